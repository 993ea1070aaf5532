# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Hitachi
name: Projector
devices:
  [3M X90w, CP-D10, CP-WX410, CP-X253, CP-X275, CP-X440, CP-X445, CP-X600, Christie LW650, Christie LX750,
   Dukane ImagePro 8782, LP-WU6600, ViewSonic PJL9371]
driver: binary
serial: { baud_rate: 19200 }
protocol:
  # A code is an action, an item and a value, two bytes each with the low one first.
  request: '[BE EF 03 06 00 <check> <command>]'
  checksum: crc16
  done: '06'
  value: 1D <value:2>
  # 15 answers a damaged packet as well as an unknown one.
  busy:
    '15': it did not understand, or this model does not have the function
  refused:
    '15': it did not understand, or this model does not have the function
    1F 04 00: its network port asks for a password, so turn authentication off
  unfit:
    1C ?? ??: it cannot do that at present
timing: { timeout: 2s, gap: 100ms, warm_up: 45s, cool_down: 90s }
source: public
notes:
  Models: >-
    Projectors whose manual lists codes that begin with BE EF 03 06 00, among them Christie's LW650, LX750 and DS
    series and ViewSonic's PJL9371. Each model has only some of these controls. The old CP-S845 and CP-S860 have
    another protocol.
  Cable: Crossed (null modem).
  Menu: >-
    Where the menu has COMMUNICATION TYPE, it must not be NETWORK BRIDGE, which gives the port to another device.
    If a projector in standby does not answer, try its normal standby mode in place of the saving one.
  Timing: >-
    Hitachi asks for 40 ms after a reply, and the gap of 100 ms comes from the driver by ACA Projects. The projector
    accepts no command while it warms up. Hitachi does not say how long that takes, so the warm-up and cool-down times
    are estimates. The cool-down ends when the projector reports that it has finished.
  Limits: >-
    The projector does not report warming up. A reply has no checksum, and the projector sends stray bytes when
    mains power returns and when the lamp lights, so the bridge can mistake one of those for an answer. There are no
    menu keys. In your own profile, beware of codes that begin with 06: most reset a setting or a counter.
  Sources: >-
    Pages of Hitachi's manuals (CP-X253, CP-X445, CP-X600, CP-X275, CP-A200, CP-WX410, CP-D10) and of the PJL9371's,
    acaprojects/ruby-engine-drivers and the libhitachiprojector library. The volume, the lens memory, and the newer
    inputs, modes and faults come indirectly, from vesalaasanen/ai4av's summaries of Hitachi's and Christie's manuals.
controls:
  power:
    type: switch
    set: 01 00 00 60 <value> 00
    options: { ON: 01, OFF: 00 }
    read: 02 00 00 60 00 00
    bytes: [1]
    readings: { 00: OFF, 01: ON, 02: cooling_down }
    timeout: 5s
  input:
    type: select
    set: 01 00 00 20 <value> 00
    options:
      HDMI 1: 03
      HDMI 2: 0D
      DisplayPort: 13
      HDBaseT: 11
      SDI: 12
      DVI-D: 09
      Computer 1: 00
      Computer 2: 04
      BNC: 07
      Component: 05
      Video: 01
      Video 2: 0A
      S-Video: 02
      USB type A: 06
      USB type B: 0C
      Network: 0B
    read: 02 00 00 20 00 00
    bytes: [1]
    note: HDMI 1 is DVI on the CP-X445, and Computer 2 is BNC on the LP-WU6600.
  volume:
    type: action
    options:
      Up: [04 00 50 20 00 00, 04 00 01 20 00 00]
      Down: [05 00 50 20 00 00, 05 00 01 20 00 00]
    note: >-
      Models that keep only a volume for each input, such as the ED-A100, refuse this. Give that input's codes in
      your own profile.
  volume_level:
    type: sensor
    read: [02 00 50 20 00 00, 02 00 01 20 00 00]
    bytes: [1]
    icon: mdi:volume-high
  mute:
    type: switch
    set: 01 00 02 20 <value> 00
    options: { ON: 01, OFF: 00 }
    read: 02 00 02 20 00 00
    bytes: [1]
  screen_mute:
    type: switch
    options:
      ON: [01 00 20 30 01 00, 01 00 A0 20 01 00]
      OFF: [01 00 20 30 00 00, 01 00 A0 20 00 00]
    read: [02 00 20 30 00 00, 02 00 A0 20 00 00]
    bytes: [1]
    readings: { 00: OFF, 01: ON }
    note: If the projector refuses BLANK, the bridge sends AV MUTE, which stops the sound too.
  freeze:
    type: switch
    set: 01 00 02 30 <value> 00
    options: { ON: 01, OFF: 00 }
    read: 02 00 02 30 00 00
    bytes: [1]
  picture_mode:
    type: select
    set: 01 00 BA 30 <value> 00
    options:
      Normal: 00
      Standard: 06
      Cinema: 01
      Dynamic: 04
      Sports: 03
      Photo: 05
      Daytime: 40
      Blackboard: 20
      Greenboard: 21
      Whiteboard: 22
      DICOM: 41
      High bright: 50
      Presentation: 51
      Video: 52
      HDR cinema: 60
      HDR broadcast: 61
      User 1: 10
      User 2: 11
      User 3: 12
    read: 02 00 BA 30 00 00
    bytes: [1]
    note: Newer models call Normal Natural, and older ones call User 1 Custom.
  picture_memory:
    type: action
    set: 01 00 14 20 <value> 00
    options: { 1: 00, 2: 01, 3: 02, 4: 03 }
    show: disabled
    note: Loads one of the menu's MY MEMORY settings.
  aspect:
    type: select
    set: 01 00 08 20 <value> 00
    options:
      Normal: 10
      4:3: 00
      16:9: 01
      16:10: 0A
      14:9: 09
      2.35:1: 0D
      Letterbox: 06
      Native: 08
      Small: 02
      Full: 20
      Zoom: 30
    read: 02 00 08 20 00 00
    bytes: [1]
  lamp_mode:
    type: select
    set: 01 00 00 33 <value> 00
    options: { Normal: 00, Eco: 01 }
    read: 02 00 00 33 00 00
    bytes: [1]
    note: >-
      Older models call these Bright and Normal. Laser models have further modes, whose numbers differ by model.
  lens_memory_slot:
    type: select
    set: 01 00 07 24 <value> 00
    options: { 1: 00, 2: 01, 3: 02 }
    icon: mdi:numeric
    show: disabled
    note: For models with a motorised lens. Choosing a slot moves nothing.
  lens_memory:
    type: action
    options: { Start: 06 00 08 24 00 00 }
    icon: mdi:camera-control
    show: disabled
    note: Moves the lens to the slot that was chosen last.
  lamp_hours:
    type: sensor
    read: 02 00 90 10 00 00
    bytes: [2, 1]
    unit: h
  filter_hours:
    type: sensor
    read: 02 00 A0 10 00 00
    bytes: [2, 1]
    unit: h
  fault:
    type: sensor
    read: 02 00 20 60 00 00
    bytes: [1]
    readings:
      00: OK
      01: Cover
      02: Fan
      03: Lamp
      04: Temperature
      05: Air flow
      06: Lamp time
      07: Cold
      08: Filter
      09: Filter missing
      0C: Lens door
      0F: Shutter
      10: Inner sensor or lens shift
