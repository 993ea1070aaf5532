# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Epson
name: ESC/VP21 projector
devices:
  [EB-2040, EB-G7900U, EH-LS500, EH-LS11000, EH-TW420, EH-TW450, EH-TW2800, EH-TW3000, EH-TW3200, EH-TW3600,
   EH-TW3800, EH-TW4000, EH-TW4400, EH-TW4500, EH-TW5000, EH-TW5500, EH-TW6000, EH-TW8000, EH-TW9000,
   Home Cinema 705HD, Home Cinema 1080, Home Cinema 8100, Home Cinema 8345, Home Cinema 8350, Home Cinema 8500UB,
   Pro Cinema 9350, Pro Cinema 9500UB]
driver: text
protocol:
  request: "<command>\r"
  end: ["\r:", ':']
  done: ''
  value: <name>=<value>
  # One word stands for both, so it is in both lists.
  refused: { ERR: 'it is not ready, or does not have this command' }
  busy:
    ERR: it is not ready, or does not have this command
    # No source shows this form, but it could never be a value.
    <name>=ERR: it is not ready, or does not have this command
  skip: [IMEVENT=<any>]
timing: { timeout: 4s, warm_up: 30s, cool_down: 30s }
source: public
notes:
  Cable: Crossed (null modem).
  Menu: >-
    Epson documents no setting for the serial port. But some old models accept only power ON in standby, unless you
    set Standby Mode to Communication On. That setting also keeps the network port on. If yours does not answer in
    standby, set `silent_in_standby: true` in your own profile.
  Timing: >-
    Epson allows 100 s for power ON to answer, 130 s for OFF, 5 s for an input and 3 s for the rest; the timeouts add
    a margin. There is no gap, as Epson allows the next command after the colon that ends a reply. The warm-up and
    cool-down times are estimates, and end when the projector reports that it has finished.
  Limits: >-
    There is no mute for the sound alone: screen_mute blanks both. A projector with a fault may answer nothing. Each
    model has only some of the controls and their options, and refuses the rest. An LS11000 refuses most queries
    while its menu is open.
  Sources: >-
    Epson's ESC/VP21 guide, its command guide for business projectors (revision W) and its manuals, openHAB's
    epsonprojector binding, PlaceOS's driver tests, pszafer/epson_projector and its owners' reports,
    amosyuen/ha-epson-projector-link, and an LS11000's logs in mvppsu/epsonprojectorbroker. The LS12000's table
    comes indirectly, from mvdwetering/epson-projector-tools.
controls:
  power:
    type: switch
    set: PWR <value>
    options: { ON: ON, OFF: OFF }
    read: PWR?
    readings: { 00: OFF, 01: ON, 02: warming_up, 03: cooling_down, 04: OFF, 05: OFF, 07: OFF, 09: OFF }
    timeout: 135s
  input:
    type: select
    set: SOURCE <value>
    options:
      HDMI 1: 30
      HDMI 2: A0
      Computer: [11, 10]
      Component: 14
      Video: 41
      S-Video: 42
      HDBaseT: 80
      LAN: 53
      HDMI 3: C0
    read: SOURCE?
    timeout: 6s
    note: HDMI 2 is DVI-D on some models. HDMI 3 comes only from the owner of an LS500, and its name is inferred.
  volume:
    type: number
    set: VOL <value>
    max: 255
    step: 13
    up: VOL INC
    down: VOL DEC
    read: VOL?
    note: >-
      The protocol uses 0 to 255, and the menu has 20 or 40 steps, so the reported value may differ from the one
      sent. Up and down move by 13 if the value has just been queried, and otherwise by one of the menu's steps.
  screen_mute:
    type: switch
    set: MUTE <value>
    options: { ON: ON, OFF: OFF }
    read: MUTE?
  lamp_hours:
    type: sensor
    read: LAMP?
    unit: h
  key:
    type: action
    set: KEY <value>
    # The remote and the control panel have a code each for a key.
    options:
      Menu: [3C, 03]
      Up: [35, 58]
      Down: [36, 59]
      Left: [37, 5A]
      Right: [38, 5B]
      Enter: [16, 49]
      Esc: [3D, 05]
      Home: [30, 04]
      Source search: [67, 48]
    enabled: [Menu, Up, Down, Left, Right, Enter, Esc]
    note: Home is Help on older models.
  lens_memory:
    type: select
    set: POPLP <value>
    options:
      Memory 1: 01
      Memory 2: 02
      Memory 3: 03
      Memory 4: 04
      Memory 5: 05
      Memory 6: 06
      Memory 7: 07
      Memory 8: 08
      Memory 9: 09
      Memory 10: 0A
    timeout: 30s
    note: Loads a position that was saved in the menu. It cannot be queried. The timeout is an estimate.
  picture_memory:
    type: select
    set: POPMEM 02 <value>
    options:
      Memory 1: 01
      Memory 2: 02
      Memory 3: 03
      Memory 4: 04
      Memory 5: 05
      Memory 6: 06
      Memory 7: 07
      Memory 8: 08
      Memory 9: 09
      Memory 10: 0A
    timeout: 10s
    note: Loads settings that were saved in the menu. It cannot be queried. The timeout is an estimate.
  picture_mode:
    type: select
    set: CMODE <value>
    options:
      Dynamic: 06
      Vivid: 23
      Bright cinema: 0C
      Cinema: 15
      Natural: 07
      Digital cinema: 22
      B&W cinema: 20
      THX: 13
      Game: 0D
      Auto: 00
      Theatre: 05
      Theatre black 1: 09
      Theatre black 2: 0A
      x.v.Color: 0B
      Adobe RGB: 21
      3D cinema: 17
      3D dynamic: 18
      3D THX: 19
      Presentation: 04
      sRGB: 01
      BT.709: 0E
      Sports: 08
      Photo: 14
      DICOM SIM: 0F
      Blackboard: 11
      Whiteboard: 12
      Multi-projection: 1A
      Custom: 10
    read: CMODE?
    note: Color Mode in the menu. Bright cinema is Living Room on older models.
  lamp_mode:
    type: select
    set: LUMINANCE <value>
    options: { Normal: 00, Eco: 01, Medium: 02, Auto: 03, Extended: 04, Custom: 05 }
    read: LUMINANCE?
    note: Some menus say High for Normal, and Quiet for Eco. The LS11000 and LS12000 have light_level instead.
  light_level:
    type: number
    set: LUMLEVEL <value>
    max: 255
    read: LUMLEVEL?
    icon: mdi:brightness-percent
    show: config
    note: >-
      A laser's output. The protocol uses 0 to 255, and the menu has fewer steps, so the reported value may differ
      from the one sent. Some business models have five levels instead.
  aspect:
    type: select
    set: ASPECT <value>
    options:
      Auto: 30
      Normal: 00
      4:3: 10
      16:9: 20
      Full: 40
      Zoom: 50
      Native: 60
      Wide: 70
      Anamorphic wide: 80
      Horizontal squeeze: 90
      Vertical zoom: A0
    read: ASPECT?
    readings:
      30: Auto
      00: Normal
      10: '4:3'
      20: '16:9'
      40: Full
      50: Zoom
      60: Native
      70: Wide
      80: Anamorphic wide
      90: Horizontal squeeze
      A0: Vertical zoom
      # Auto is reported as the ratio that it chose, and then 30.
      00 30: Auto
      10 30: Auto
      20 30: Auto
      30 30: Auto
      40 30: Auto
      50 30: Auto
      60 30: Auto
  freeze:
    type: switch
    set: FREEZE <value>
    options: { ON: ON, OFF: OFF }
    read: FREEZE?
    show: config
  fault:
    type: sensor
    read: ERR?
    readings:
      00: OK
      01: Fan
      03: Lamp did not light
      04: Overheated
      06: Lamp
      07: Lamp cover open
      08: Cinema filter
      09: Capacitor disconnected
      0A: Auto iris
      0B: Subsystem
      0C: Low air flow
      0D: Air flow sensor
      0E: Ballast
      0F: Shutter
      10: Peltier cooler
      11: Cooling pump
      12: Static iris
      13: Ballast mismatch
      14: Exhaust shutter
      15: Obstacle detected
      16: Interface board
      17: Stack communication
      18: I2C bus
      1A: Lens shift
      1B: Polarizer
      1C: No lens
      1D: Subsystem 2
      1E: Supply voltage
      1F: Other
    note: Epson's tables for business models do not list this query, and an LS11000 refuses it.
  signal:
    type: sensor
    read: SIGNAL?
    readings: { 00: No signal, 01: Signal, FF: Unsupported }
  serial_number:
    type: sensor
    read: SNO?
