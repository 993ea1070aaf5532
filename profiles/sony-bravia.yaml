# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Sony
name: Bravia
devices:
  [BZ35F, KDL-40XBR5, KDL-40XBR7, KDL-46XBR5, KDL-46XBR8, KDL-46XBR10, KDL-52XBR5, KDL-52XBR10, KDL-55XBR8,
   KDL-70XBR7, KDS-Z60XBR5, KDS-Z70XBR5, KJ-43X8300D, XBR-46HX909, XBR-52HX909]
driver: binary
protocol:
  request: '[8C 00 <command:1> <length> {<command:2->] <check>}'
  read: '[83 00 <command:1> FF FF] <check>'
  checksum: sum
  # Some TVs add data to every answer.
  done: ['[70 00] <check>', '[70 00 <length> {<any>] <check>}']
  value: '[70 00 <length> {<value>] <check>}'
  error: ['[70 <error>] <check>', '[70 <error> <length> {<any>] <check>}']
  refused: { 01: the value is above its limit, 02: the value is below its limit }
  unfit: { 03: 'it cancelled the command, which is not available in this state' }
  garbled: { 04: it could not parse the packet }
timing: { timeout: 2s, gap: 500ms, warm_up: 20s, cool_down: 5s }
standby_enable: 01 01
optional_reads: true
source: public
notes:
  Cable: >-
    Crossed (null modem) to the DE-9 of older TVs, inferred from the pin-out. Professional displays have a 3.5 mm
    jack.
  Menu: >-
    On professional displays, turn on serial control in the menu. Turn the TV on once with its remote, while the
    bridge runs. The bridge then sends "standby enable", a set-up command without which power ON does not work. It
    repeats this whenever it finds the TV on, and before it turns it off.
  Timing: >-
    Sony asks for a wait of 20 s after power ON. The gap comes from two other projects. The timeout and the cool-down
    are estimates.
  Limits: >-
    Many consumer TVs do not answer queries. Until a TV has answered one, the bridge shows an assumed state, based
    on the commands that the TV has confirmed. Only power, input, volume and mute are ever queried. A picture
    setting's range is that of the menu, which may end below 100.
  Sources: >-
    Sony's Bravia RS-232C pages and XBR5 manual, the sony-tv-rs232 library, futomi/node-bravia-serial-control,
    PepperDash/epi-sony-bravia and Just Add Power's list of codes. The keys and the picture's settings come from
    Sony indirectly, through those sources.
controls:
  power:
    type: switch
    set: 00 <value>
    options: { ON: 01, OFF: 00 }
    read: 00
  input:
    type: select
    set: 02 <value>
    options:
      HDMI 1: 04 01
      HDMI 2: 04 02
      HDMI 3: 04 03
      HDMI 4: 04 04
      Video 1: 02 01
      Video 2: 02 02
      Component 1: 03 01
      Component 2: 03 02
      PC: 05 01
      TV: 01
      HDMI 5: 04 05
      Video 3: 02 03
      Component 3: 03 03
      Shared Input: 07 01
    read: [{ code: 02, readings: { 01 <any>: TV } }]
    note: >-
      TV is the tuner, whose code comes from the two libraries. A TV may confirm an input that it does not have.
  volume:
    type: number
    set: 05 01 <value>
    max: 100
    up: 05 00 00
    down: 05 00 01
    read: 05
    bytes: [2]
  mute:
    type: switch
    set: 06 01 <value>
    options: { ON: 01, OFF: 00 }
    read: 06
    bytes: [2]
  screen_mute:
    type: switch
    set: 0D 01 <value>
    options: { ON: 00, OFF: 01 }
    show: disabled
    note: Its code comes from futomi's library. It cannot be queried.
  key:
    type: action
    set: 67 <value>
    options:
      Up: 01 74
      Down: 01 75
      Left: 01 34
      Right: 01 33
      OK: 01 65
      Home: 01 60
      Back: 97 23
      Menu: 97 36
      Info: 01 3A
      Input: 01 25
      Channel up: 01 10
      Channel down: 01 11
      Previous channel: 01 3B
      Subtitles: A4 10
      Dot: 97 1D
      0: 01 09
      1: 01 00
      2: 01 01
      3: 01 02
      4: 01 03
      5: 01 04
      6: 01 05
      7: 01 06
      8: 01 07
      9: 01 08
    show: config
    enabled: [Up, Down, Left, Right, OK, Home, Back, Menu]
    note: Menu is the remote's Options or Action Menu.
  picture_mode:
    type: select
    set: 20 01 <value>
    options: { Vivid: 00, Standard: 01, Cinema: 02, Custom: 03, Game: 08, Graphics: 09 }
    note: Game and Graphics are on newer TVs. The sources disagree on Cinema 2 and Sports, which are left out.
  aspect:
    type: select
    set: 44 01 <value>
    options: { Wide zoom: 00, Full: 01, Zoom: 02, Normal: 03, PC normal: 05, PC full 1: 06, PC full 2: 07 }
    note: Wide Mode in Sony's menu.
  sound_mode:
    type: select
    set: 30 01 <value>
    options:
      Standard: 01
      Cinema: 04
      Sports: 05
      Music: 06
      Game: 07
      Dynamic: 00
      Custom: 02
      Clear voice: 03
    note: The last three are on older TVs.
  contrast:
    type: number
    set: 23 01 <value>
    max: 100
    up: 23 00 00
    down: 23 00 01
    note: Picture in the menu of older TVs.
  brightness:
    type: number
    set: 24 01 <value>
    max: 100
    up: 24 00 00
    down: 24 00 01
  sharpness:
    type: number
    set: 28 01 <value>
    max: 100
    up: 28 00 00
    down: 28 00 01
  speakers:
    type: switch
    set: 36 01 <value>
    options: { ON: 00, OFF: 01 }
    icon: mdi:speaker
    show: config
    note: OFF leaves the sound to an audio system.
  sleep_timer:
    type: action
    set: 0C 01 <value>
    options: { Off: 00, 15 min: 0F, 30 min: 1E, 45 min: 2D, 60 min: 3C, 90 min: 5A, 120 min: 78 }
    icon: mdi:timer-outline
    show: disabled
