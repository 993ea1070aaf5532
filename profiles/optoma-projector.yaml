# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Optoma
name: Projector
devices: [EH1020, PRO160S, UHD60, UHZ68LV, W351, W501, ZU650]
driver: text
protocol:
  request: "<command>\r"
  done: P
  value: OK<value>
  refused: { F: 'it cannot do that at present, or the value is already selected' }
  notices: { INFO0: off, INFO1: warming_up, INFO2: cooling_down, INFO24: on }
  skip: [INFO<any>]
timing: { timeout: 2s, gap: 250ms, warm_up: 30s, cool_down: 60s }
source: public
notes:
  Models: >-
    Projectors whose manual lists ~XX00 for power and ~XX12 for the input. Check that first: the ZH400UST is
    reported to use the same framing with other numbers, and the old H31 has another protocol.
  Cable: >-
    Crossed (null modem), inferred from the pin-out. Some large-venue models start at 19200 baud.
  Menu: >-
    The serial port wakes the projector from either standby mode. Standby Power Mode = Active is needed only
    for its network port. Turn the security password off.
  Timing: >-
    The gap comes from other projects. The warm-up and cool-down are estimates, and end early when the projector
    announces that it is ready.
  Limits: >-
    Each model has only some of the controls and their options, and refuses the rest. A laser's output in percent is
    left out, as ~XX326 counts up on some models and down on others.
  Sources: >-
    Optoma's RS232 Protocol Function List and manuals (EH1020, W351, TX612, W320UST, EH505), nerdaxic/optoma_link,
    timothyh/optoma-mqtt and open-avc/openavc-drivers. The lens memory, the Back key and some lamp modes come
    indirectly, from the AI4AV catalog's summaries of Optoma's lists.
controls:
  power:
    type: switch
    set: ~0000 <value>
    options: { ON: 1, OFF: 0 }
    read: ~00124 1
    readings: { 0: OFF, 1: ON, 2: OFF }
    timeout: 12s
  input:
    type: select
    set: ~0012 <value>
    options:
      HDMI 1: 1
      HDMI 2: 15
      HDMI 3: 16
      VGA 1: 5
      VGA 2: 6
      S-Video: 9
      Video: 10
      HDBaseT: 21
    read: ~00121 1
    readings: { 7: HDMI 1, 8: HDMI 2, 9: HDMI 3, 2: VGA 1, 3: VGA 2, 4: S-Video, 5: Video, 16: HDBaseT,
      0: unknown }
    note: >-
      The projector reports an input with a different number from the one that selects it, and the numbers vary by
      model. The W351 and W501 report 5 for HDMI and 1 for VGA 1, so they need their own readings in a profile.
  volume:
    type: number
    set: ~0081 <value>
    max: 10
    up: ~00140 18
    down: ~00140 17
    note: Up to 15 on some models. It cannot be queried.
  mute:
    type: switch
    set: ~0003 <value>
    options: { ON: 1, OFF: 0 }
    read: ~00356 1
  screen_mute:
    type: switch
    set: ~0002 <value>
    options: { ON: 1, OFF: 0 }
    read: ~00355 1
  lamp_hours:
    type: sensor
    read: ~00108 1
    unit: h
    note: A model that answers with two counters shows as unknown.
  key:
    type: action
    set: ~00140 <value>
    options:
      Menu: 20
      Up: 10
      Down: 14
      Left: 11
      Right: 13
      Enter: 12
      Exit: 74
      Back: 82
      Home: 81
      Source: 47
      Info: 40
    enabled: [Menu, Up, Down, Left, Right, Enter]
  lens_memory:
    type: select
    set: ~00359 <value>
    options:
      Memory 1: 1
      Memory 2: 2
      Memory 3: 3
      Memory 4: 4
      Memory 5: 5
    note: Loads a position that was saved in the menu, on models with a motorized lens. It cannot be queried.
  picture_mode:
    type: select
    set: ~0020 <value>
    options:
      Presentation: 1
      Bright: 2
      Cinema: 3
      Reference: 4
      User: 5
      Game: 12
      Sport: 20
      Vivid: 16
      HDR: 21
      HLG: 25
      ISF day: 14
      ISF night: 15
      3D: 9
      Blending: 19
    read: ~00123 1
    readings:
      1: Presentation
      2: Bright
      3: Cinema
      13: Cinema
      4: Reference
      5: User
      12: Game
      20: Sport
      14: Vivid
      21: HDR
      25: HLG
      15: ISF day
      16: ISF night
      9: 3D
      19: Blending
      0: unknown
    note: >-
      Cinema is Movie, and Reference is sRGB, on some models. Sources disagree on Vivid and the ISF modes, which follow the
      UHZ68LV. Older models, such as the HD90 and W320UST, use some of these numbers for other modes.
  lamp_mode:
    type: select
    set: ~00110 <value>
    options: { Bright: 1, Eco: 2, Eco plus: 3, Dynamic: 4, Power: 5, Constant power: 6, Constant luminance: 7 }
    note: Brightness Mode in the menu. It is not queried, because the answers are known for only two of the modes.
  aspect:
    type: select
    set: ~0060 <value>
    options:
      Auto: 7
      Native: 6
      4:3: 1
      16:9: 2
      16:10: 3
      21:9: 16
      Letterbox: 5
      Full: 19
      Vertical stretch: 20
    read: ~00127 1
    readings:
      7: Auto
      6: Native
      1: '4:3'
      2: '16:9'
      3: '16:10'
      16: '21:9'
      5: Letterbox
      19: Full
      20: Vertical stretch
      0: unknown
    note: >-
      The W351, W501 and HD37 count their answers from 0, so they show the wrong ratio without their own readings in
      a profile.
  freeze:
    type: switch
    set: ~0004 <value>
    options: { ON: 1, OFF: [0, 2] }
    show: config
    note: It cannot be queried.
  fault:
    type: sensor
    notices:
      INFO1: OK
      INFO24: OK
      INFO4: Light source
      INFO5: Thermal switch
      INFO6: Fan
      INFO7: Overheated
      INFO8: Lamp near its end
      INFO9: Cover open
      INFO10: Lamp did not light
      INFO11: Format board
      INFO12: Color wheel
      # Optoma's lists give it both meanings.
      INFO13: Power supply or overheated
      INFO14: Fan 1
      INFO15: Fan 2
      INFO16: Fan 3
      INFO17: Fan 4
      INFO18: Fan 5
      INFO26: Fan 6
      INFO27: Fan 7
      INFO20: Light source below 60%
      INFO21: Laser 1 overheated
      INFO22: Laser 2 overheated
      INFO23: Room too hot
    note: >-
      The projector announces a fault by itself, and cannot be queried for it. So the bridge misses a fault from
      before the bridge started. The next start of the projector clears it.
  temperature:
    type: sensor
    read: ~00150 18
    unit: °C
  filter_hours:
    type: sensor
    read: ~00321 1
    unit: h
    show: disabled
  serial_number:
    type: sensor
    read: ~00353 1
