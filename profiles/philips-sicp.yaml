# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Philips
name: SICP display
driver: binary
protocol:
  request: '[{<length> <id> 00 <command>] <check>}'
  checksum: xor
  # The third byte is the group. A reply has 00 or 01 there, whatever was sent.
  done: '[06 <id> ?? 00 06] <check>'
  value: '[{<length> <id> ?? <command:1> <value>] <check>}'
  error: '[06 <id> ?? 00 <error>] <check>'
  # SICP 2.03 gives 15 for an unknown command and 18 for a bad checksum, and 2.10 the reverse.
  unfit:
    18: it cannot do that at present, or does not have this command
    15: it does not have this command, or the packet was damaged
  set_ids: { min: 1, max: 255, broadcast: 0 }
timing: { timeout: 1s, gap: 100ms, guard: 500ms, warm_up: 20s, cool_down: 10s }
busy_in_standby: true
source: manual
notes:
  Models: >-
    Philips signage displays (BDL) with SICP 1.86 or later, and not Philips TVs. Each model has only some of these
    controls. Some Philips displays frame their packets as iiyama's do: if yours is silent, try iiyama-display.
  Cable: >-
    Crossed (null modem), with pins 2, 3 and 5. The display's DE-9 is male, so the cable needs a female plug there. A
    display with a 2.5 mm jack comes with an adapter.
  Menu: >-
    Set RS232 Routing to RS232, if the display has it. Set set_id to the menu's Monitor ID, from 1 to 255; with 0,
    every display gets the command, and none answers. A Group ID of Off selects an older packet, so choose a number.
    Power Save, APM and Eco mode decide whether the display can be woken over LAN, on TCP port 5000.
  Timing: >-
    Philips says to wait 500 ms for a reply, and the timeout adds a margin. The gap comes from the driver by ACA
    Projects. The warm-up and the cool-down are estimates.
  Limits: >-
    A display in standby may refuse any command, so a power query that it keeps refusing counts as off. There are no
    remote keys: their code in SICP 2.10, FE, is reserved for colour calibration in 2.03. Brightness and contrast
    are left out, as before 2.09 one cannot be set without overwriting six other settings.
  Sources: >-
    Philips's SICP Commands Document 2.10, in bobisaperson1/Philips-SICP-Control, and a transcript of 2.03 in
    arturormk/philips-sicp-client. Power, input and volume are checked against acaprojects/ruby-engine-drivers.
    The other framing is reported by gl0wa/philips-sicp-esphome-component.
controls:
  power:
    type: switch
    set: 18 <value>
    options: { ON: 02, OFF: 01 }
    read: 19
  input:
    type: select
    set: AC <value> 00 01 00
    options:
      HDMI 1: 0D
      HDMI 2: 06
      HDMI 3: 0F
      HDMI 4: 19
      DisplayPort: 0A
      DisplayPort 2: 07
      USB-C: 1F
      USB-C 2: 25
      DVI: 0E
      VGA: 05
      Video: 01
      S-Video: 02
      Component: 03
      OPS: 0B
      Card DVI: 09
      USB: 0C
      USB 2: 08
      Browser: 10
      SmartCMS: 11
      Media server: 12
      Internal storage: 13
      Media player: 16
      PDF player: 17
      Custom: 18
      Whiteboard: 1C
      CMND and Play: 1D
      Home: 1E
      Kiosk: 20
      Smart Info: 21
      TV: 22
      Google Cast: 23
      Interact: 24
    read: AD
    bytes: [1]
    note: No display has them all.
  volume:
    type: number
    set: 44 <value> <value>
    max: 100
    read: 45
    bytes: [1]
    note: >-
      Changes both the speakers and the audio output. The state shows the level of the speakers. Up to 60 on the
      BDLxx70EL, xx90VL, xx30QL and xx35QL. The Eagle and Himalaya 1 platforms take one level only: for those, use
      `set: 44 <value>` in your own profile.
  mute:
    type: switch
    set: 47 <value>
    options: { ON: 01, OFF: 00 }
    read: 46
    note: From SICP 2.00.
  screen_mute:
    type: switch
    set: 72 <value>
    options: { ON: 01, OFF: 00 }
    read: 71
    note: Turns the backlight off. From SICP 2.03.
  freeze:
    type: switch
    set: 77 <value>
    options: { ON: 01, OFF: 00 }
    read: 76
    note: From SICP 2.06.
  picture_mode:
    type: select
    set: 66 <value>
    options:
      High bright: 00
      sRGB: 01
      Vivid: 02
      Natural: 03
      Standard: 04
      Video: 05
      Static signage: 06
      Text: 07
      Energy saving: 08
      Soft: 09
      User: 0A
    read: 65
  aspect:
    type: select
    set: 3A <value>
    options:
      4:3: 00
      Custom: 01
      1:1: 02
      Full: 03
      21:9: 04
      Dynamic: 05
      16:9: 06
    read: 3B
  color_temperature:
    type: select
    set: 34 <value>
    options:
      Native: 01
      3000 K: 0D
      4000 K: 0A
      5000 K: 09
      6500 K: 06
      7500 K: 05
      9300 K: 04
      10000 K: 03
      User 1: 00
      User 2: 12
    read: 35
    note: Many displays take it only while they show an external input.
  signal:
    type: sensor
    read: 59
    readings: { 00: No signal, 01: Signal }
    note: From SICP 2.03.
  lamp_hours:
    type: sensor
    read: 0F 02
    bytes: [1, 2]
    unit: h
    label: Operating hours
  temperature:
    type: sensor
    read: 2F
    bytes: [1]
    unit: °C
    show: disabled
    note: The first of its sensors.
  model_name:
    type: sensor
    read: A1 00
    ascii: true
    show: disabled
  serial_number:
    type: sensor
    read: 15
    ascii: true
    show: disabled
