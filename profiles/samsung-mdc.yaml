# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Samsung
name: MDC display
devices: [MD40B, QB75R, UD46A, UD55A]
driver: binary
protocol:
  request: 'AA [<command:1> <id> <length> {<command:2->}] <check>'
  checksum: sum
  done: ['AA [FF <id> <length> {41 <command:1> <value>}] <check>', 'AA [FF <id> 02 41 <command:1>] <check>']
  value: 'AA [FF <id> <length> {41 <command:1> <value>}] <check>'
  error: 'AA [FF <id> <length> {4E <command:1> <error>}] <check>'
  failed: { <any>: 'error <error>, which has no known meaning' }
  # Some old displays take 255 for the id that their menu shows as 0.
  set_ids: { min: 0, max: 255, broadcast: 254 }
timing: { timeout: 2s, gap: 200ms, guard: 500ms, warm_up: 15s, cool_down: 10s }
source: public
notes:
  Models: >-
    Commercial and signage displays with Multiple Display Control. Consumer TVs take samsung-exlink.
  Cable: >-
    Crossed (null modem), according to an owner. Only pins 2, 3 and 5 are used. To add a display, connect RS-232C OUT
    of one to RS-232C IN of the next.
  Menu: >-
    No setting is documented for the serial port in standby; network standby matters only over LAN. Set set_id to the
    number that the menu shows, usually 0 or 1. Some old displays take 255 for 0. With 254, every display gets the
    command, and none answers.
  Timing: >-
    Samsung asks for three tries at a power command, 2 s apart. The gap comes from the driver by ACA Projects. The
    warm-up and the cool-down are estimates. Refusals are common until the display has fully started.
  Limits: >-
    Each display has only some of these controls, and some depend on the input and the picture mode.
  Sources: >-
    Samsung's MDC protocol document 13.7c, the python-samsung-mdc library and its owners' reports, PlaceOS's
    driver tests and museumsvictoria/nodel-recipes.
controls:
  power:
    type: switch
    set: 11 <value>
    options: { ON: 01, OFF: 00 }
    read: 11
  input:
    type: select
    set: 14 <value>
    options:
      HDMI 1: 21
      HDMI 2: 23
      HDMI 3: 31
      HDMI 4: 33
      DisplayPort: 25
      DVI: 18
      PC: 14
      MagicInfo: 20
      MagicInfo S: 60
      URL Launcher: 63
      HDBaseT: 55
      DisplayPort 2: 26
      DisplayPort 3: 27
      AV: 0C
      AV 2: 0D
      S-Video: 04
      Component: 08
      SCART: 0E
      BNC: 1E
      TV: 40
      Plug-in Module: 50
      Screen Mirroring: 61
      USB: 62
    read: 14
    readings:
      21: HDMI 1
      22: HDMI 1
      23: HDMI 2
      24: HDMI 2
      31: HDMI 3
      32: HDMI 3
      33: HDMI 4
      34: HDMI 4
      25: DisplayPort
      18: DVI
      1F: DVI
      14: PC
      20: MagicInfo
      60: MagicInfo S
      63: URL Launcher
      55: HDBaseT
      26: DisplayPort 2
      27: DisplayPort 3
      0C: AV
      0D: AV 2
      04: S-Video
      08: Component
      0E: SCART
      1E: BNC
      40: TV
      50: Plug-in Module
      61: Screen Mirroring
      62: USB
    note: No display has them all. One that has MagicInfo set up may refuse URL Launcher.
  volume:
    type: number
    set: 12 <value>
    max: 100
    up: 62 00
    down: 62 01
    read: 12
  mute:
    type: switch
    set: 13 <value>
    options: { ON: 01, OFF: 00 }
    read: [{ code: 13, readings: { FF: unknown } }] # a display with no audio
  screen_mute:
    type: switch
    set: F9 <value>
    options: { ON: 01, OFF: 00 }
    read: F9
  lamp_hours:
    type: sensor
    read: 83
    unit: h
    divide_by: 6
    label: Panel hours
    note: The time that the panel has been lit. The unit of its count comes from the library only.
  key:
    type: action
    set: B0 <value>
    options:
      Up: 60
      Down: 61
      Left: 65
      Right: 62
      Enter: 68
      Menu: 1A
      Back: 58
      Exit: 2D
      Home: 79
      Info: 1F
      Tools: 4B
      Input: 01
      Channel up: 12
      Channel down: 10
      Play: 47
      Pause: 4A
      Stop: 46
      Rewind: 45
      Forward: 48
      Red: 6C
      Green: 14
      Yellow: 15
      Blue: 16
      0: 11
      1: 04
      2: 05
      3: 06
      4: 08
      5: 09
      6: 0A
      7: 0C
      8: 0D
      9: 0E
    enabled: [Up, Down, Left, Right, Enter, Menu, Back]
    note: Home is Content on some models.
  backlight:
    type: number
    set: 58 <value>
    max: 100
    read: [{ code: 58, readings: { FF: unknown } }]
    note: Setting it turns Auto Lamp Control off. While that is on, it has no value.
  picture_mode:
    type: select
    set: 71 <value>
    options:
      Shop and mall video: 20
      Shop and mall text: 21
      Office and school video: 22
      Office and school text: 23
      Terminal and station video: 24
      Terminal and station text: 25
      Video wall video: 26
      Video wall text: 27
      Calibration: [16, 05]
      Dynamic: 00
      Standard: 01
      Movie: 02
      Natural: 04
      Custom: [13, 03]
      Entertain: 10
      Internet: 11
      Text: 12
      Advertisement: 14
      Information: 15
      HDR+: 30
      Off: 50
    read: 71
    note: Some displays have only the first nine. HDR+ comes from the library only.
  aspect:
    type: select
    set: 15 <value>
    options:
      16:9: [10, 01]
      4:3: [18, 0B]
      21:9: [21, 32]
      Original: 20
      Screen fit: 09
      Auto wide: 00
      Wide fit: 0C
      Wide zoom: 31
      Zoom: 04
      Zoom 1: 05
      Zoom 2: 06
      Smart view 1: 0E
      Smart view 2: 0F
      Custom: [22, 0D]
    read: 15
    note: Of two codes, the first is for a PC's signal and the second for video. It does not work in a video wall.
  contrast:
    type: number
    set: 24 <value>
    max: 100
    read: 24
  brightness:
    type: number
    set: 25 <value>
    max: 100
    read: 25
  sharpness:
    type: number
    set: 26 <value>
    max: 100
    read: 26
    show: disabled
  color_temperature:
    type: select
    set: 3E <value>
    options: { Cool 2: 00, Cool 1: 01, Standard: 02, Warm 1: 03, Warm 2: 04, Off: 50 }
    read: 3E
    show: disabled
    note: Color Tone in Samsung's menu.
  sound_mode:
    type: select
    set: 72 <value>
    options: { Standard: 00, Music: 01, Movie: 02, Speech: 03, Custom: 04, Amplify: 05, Optimized: 06 }
    read: 72
    show: disabled
    note: Optimized comes from the library only.
  key_lock:
    type: switch
    set: 5F <value>
    options: { ON: 01, OFF: 00 }
    read: 5F
    icon: mdi:lock
    show: disabled
    note: The buttons on the display.
  remote_lock:
    type: switch
    set: 36 <value>
    options: { ON: 00, OFF: 01 }
    read: 36
    icon: mdi:remote-off
    show: disabled
  fault:
    type: sensor
    read: 0D
    bytes: [1, 2, 3, 6]
    flags:
      '01000000': Backlight
      '00010000': Temperature
      '00000100': Light sensor
      '00000001': Fan
      '00000202': OK # a light sensor that works, and a display with no fan
  temperature:
    type: sensor
    read: 0D
    bytes: [5]
    unit: °C
  signal:
    type: sensor
    read: 0D
    bytes: [4]
    readings: { 00: Signal, 01: No signal, 02: App }
  model_name:
    type: sensor
    read: 8A
    ascii: true
  serial_number:
    type: sensor
    read: 0B
    ascii: true
