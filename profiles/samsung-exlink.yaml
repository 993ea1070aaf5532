# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Samsung
name: Ex-Link TV
devices: [LS03B, Q60, Q70, UN58H5203]
driver: samsung
timing: { timeout: 1s, gap: 100ms, guard: 500ms, warm_up: 15s, cool_down: 5s }
silent_in_standby: true
optional_reads: true
source: public
notes:
  Models: >-
    TVs from about 2009 with an EX-LINK jack, or with Samsung's own USB dongle. Signage displays take
    samsung-mdc.
  Cable: >-
    A 3.5 mm plug: tip to pin 2 of the computer, ring to pin 3, sleeve to pin 5.
  Menu: >-
    The strongest power-saving setting can switch the port off in standby; choose a weaker one. The service option
    RS-232 Jack must be UART, not Debug. The USB dongle needs the service options EXT Link Support and USB Serial.
    Some TVs from 2009 cannot be turned on through this port.
  Timing: >-
    No timings from Samsung are known, so all are estimates. One other driver has a longer gap, of 300 ms.
  Limits: >-
    Some TVs do not answer queries. Until a TV has answered one, the bridge shows an assumed state, based on the
    commands that the TV has confirmed. After that, silence means standby. Whether power ON is acknowledged in
    standby is not known, so it may report a timeout and still work. A TV that lacks a function may refuse it just
    as it does a damaged packet, or acknowledge it and do nothing.
  Sources: >-
    Samsung's RS-232 worksheet and command workbook, as reported by the samsung-exlink library and by
    NonaSuomy/SamsungTV-RS232-EX-LINK, which also has captures. The input readings 3B and 3C are from
    rmweiss/html_dispay, which shows no capture of them.
controls:
  power:
    type: switch
    set: 00 00 00 <value>
    options: { ON: 02, OFF: 01 }
    read: F0 00 00 00
    bytes: [1]
    readings: { 05: ON, 04: OFF, 08: OFF, 00: OFF }
  input:
    type: select
    set: 0A 00 <value>
    options:
      TV: 00 00
      HDMI 1: 05 00
      HDMI 2: 05 01
      HDMI 3: 05 02
      HDMI 4: 05 03
      AV 1: 01 00
      AV 2: 01 01
      AV 3: 01 02
      S-Video 1: 02 00
      S-Video 2: 02 01
      S-Video 3: 02 02
      Component 1: 03 00
      Component 2: 03 01
      Component 3: 03 02
      PC 1: 04 00
      PC 2: 04 01
      PC 3: 04 02
      DVI 1: 06 00
      DVI 2: 06 01
      DVI 3: 06 02
      RVU: 07 00
    read: F0 04 00 00
    bytes: [1]
    readings:
      00: TV
      47: HDMI 1
      48: HDMI 2
      49: HDMI 3
      4A: HDMI 4
      39: HDMI 1
      3A: HDMI 2
      1C: AV 1
      29: Component 1
      3B: HDMI 3
      3C: HDMI 4
    note: >-
      TVs of different years report their input with different codes. A code that the bridge does not know shows as
      unknown, and is logged.
  volume:
    type: number
    set: 01 00 00 <value>
    max: 100
    up: 01 00 01 00
    down: 01 00 02 00
    read: F0 01 00 00
    bytes: [1]
  mute:
    type: switch
    options: { TOGGLE: 02 00 00 00 }
    read: F0 02 00 00
    bytes: [1]
    readings: { 00: OFF, 01: ON }
  key:
    type: action
    set: 0D 00 00 <value>
    options:
      Up: 60
      Down: 61
      Left: 65
      Right: 62
      Enter: 68
      Enter 2018: 2E
      Menu: 1A
      Back: 58
      Exit: 2D
      Home: 76
      Smart Hub: 79
      Info: 1F
      Tools: 4B
      Guide: 4F
      Source: 01
      TV: 1B
      HDMI: 8B
      Volume up: 07
      Volume down: 0B
      Channel up: 12
      Channel down: 10
      Previous channel: 13
      Channel list: 6B
      Red: 6C
      Green: 14
      Yellow: 15
      Blue: 16
      Play: 47
      Pause: 4A
      Stop: 46
      Record: 49
      Rewind: 45
      Forward: 48
      Caption: 25
      Subtitle: 59
      Sleep: 03
      E-manual: 3F
      Dash: 23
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
    enabled: [Up, Down, Left, Right, Enter, Menu]
    note: >-
      TVs from 2018 on take Enter 2018 in place of Enter. The service keys are left out, and so are the power and
      mute keys, which have controls.
  picture_mode:
    type: select
    set: 0B 00 00 <value>
    options:
      Dynamic: 00
      Standard: 01
      Movie: 02
      Natural: 03
      CAL-Night: 04
      CAL-Day: 05
      BD Wise: 06
      Relax: 07
    read: F0 07 00 00
    bytes: [1]
    readings: { 00: Dynamic, 01: Standard, 02: Movie, 07: Natural, 05: CAL-Night, 06: CAL-Day }
  backlight:
    type: number
    set: 0B 01 00 <value>
    max: 50
    read: F0 0A 00 00
    bytes: [1]
    note: Up to 20 on TVs until 2018.
  contrast:
    type: number
    set: 0B 02 00 <value>
    max: 100
    read: F0 0B 00 00
    bytes: [1]
  brightness:
    type: number
    set: 0B 03 00 <value>
    max: 100
    read: F0 0C 00 00
    bytes: [1]
    note: For TVs until 2017. Later ones have a range of -5 to 5, whose encoding is not known.
  sharpness:
    type: number
    set: 0B 04 00 <value>
    max: 100
    read: F0 0D 00 00
    bytes: [1]
  color:
    type: number
    set: 0B 05 00 <value>
    max: 100
    read: F0 0E 00 00
    bytes: [1]
  tint:
    type: number
    set: 0B 06 00 <value>
    max: 100
    read: F0 0F 00 00
    bytes: [1]
    note: Up to 30 on TVs from 2019.
  color_temperature:
    type: select
    set: 0B 0A 00 <value>
    options: { Cool: 00, Standard: 01, Warm 1: 02, Warm 2: 03 }
    read: F0 2B 00 00
    bytes: [1]
    readings: { 01: Cool, 02: Standard, 03: Warm 1, 04: Warm 2 }
  aspect:
    type: select
    set: 0B 0A 01 <value>
    options: { 16:9: 00, Zoom 1: 01, Zoom 2: 02, Wide fit: 03, 4:3: 04, Screen fit: 05 }
    read: F0 05 00 00
    bytes: [1]
    readings: { 00: '16:9', 04: '4:3' }
  sound_mode:
    type: select
    set: 0C 00 00 <value>
    options: { Standard: 00, Music: 01, Movie: 02, Clear voice: 03, Amplify: 04 }
    show: disabled
    note: For TVs until 2018. From 2019 each code is one higher.
  art_mode:
    type: switch
    set: 0B 0B 0E <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:image-frame
    show: disabled
  ambient_mode:
    type: switch
    set: 0B 0B 10 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:weather-night
    show: disabled
