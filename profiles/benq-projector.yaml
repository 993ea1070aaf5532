# yaml-language-server: $schema=../schemas/profile.json
manufacturer: BenQ
name: Projector
devices:
  [HT3550, HT4550i, MS521P, MW519, MX613ST, TH585, TK700STi, TK800m, W700, W1000, W1070, W1100, W1110, W1140, W1250,
   W2000, W4000i, W4100i, W6000L, X3000i]
driver: text
serial: { baud_rate: 115200 }
protocol:
  request: "\r*<command>#\r"
  start: ['*', '>']
  end: ["#\r\n", '#', "\r", "\n"]
  echo: true
  # A key is confirmed by its name alone.
  done: <name><any>
  value: <name>=<value>
  refused:
    Unsupported item: this model does not have the function
    Illegal format: it did not understand, or the value is already selected
    <name>=<any>Unsupported item: this model does not have the function
    <name>=<any>Illegal format: it did not understand, or the value is already selected
  busy:
    Block item: it cannot do that at present
    <name>=<any>Block item: it cannot do that at present
timing: { timeout: 5s, gap: 100ms, warm_up: 100s, cool_down: 100s }
busy_in_standby: true
off_twice: true
source: public
notes:
  Cable: Crossed (null modem).
  Menu: >-
    The baud rate is set in the projector's menu, and differs by model: set baud_rate to match, or let av2mqtt probe
    find it. BenQ says that serial control depends on the 0.5 W standby setting. Its name in the menu differs by
    model.
  Timing: >-
    No timings from BenQ are known, so the gap is an estimate. The warm-up and cool-down times are estimates, from
    reports of 14 s to 100 s, and end when the projector accepts commands again. A projector can refuse power OFF for
    5 minutes, according to one owner. If yours does that, raise warm_up.
  Limits: >-
    While the projector warms up or cools down, it answers only "Block item". Some models give that answer during all
    of standby, so the power shows as unknown until the cool-down time has passed, and then as off. Some need power
    OFF twice, so the bridge sends a second one unless the projector reports that it is off. Each model has only some
    of the controls and their options. There is no fault sensor, because no description of the reply to error=report
    is known.
  Sources: >-
    BenQ's RS-232 guides, the benqprojector library with its captures, openHAB's benqprojector binding, and an
    owner's log of a TK700STi. The W5850's guide comes indirectly, from the AI4AV catalog.
controls:
  power:
    type: switch
    set: pow=<value>
    options: { ON: on, OFF: off }
    read: pow=?
  input:
    type: select
    set: sour=<value>
    options:
      HDMI 1: hdmi
      HDMI 2: hdmi2
      Computer 1: RGB
      Computer 2: RGB2
      Component: ypbr
      Video: vid
      S-Video: svid
      DVI-D: dvid
      DisplayPort: dp
      HDBaseT: hdbaset
      Network: network
      HDMI 3: hdmi3
      HDMI 4: hdmi4
      Smart system: smartsystem
    read: sour=?
  volume:
    type: action
    set: vol=<value>
    options: { Up: +, Down: '-' }
    note: Only some models take a number, so the bridge moves the volume up or down one step at a time.
  volume_level:
    type: sensor
    read: vol=?
    icon: mdi:volume-high
  mute:
    type: switch
    set: mute=<value>
    options: { ON: on, OFF: off }
    read: mute=?
  screen_mute:
    type: switch
    set: blank=<value>
    options: { ON: on, OFF: off }
    read: blank=?
  lamp_hours:
    type: sensor
    read: ltim=?
    unit: h
  key:
    type: action
    options:
      Menu: menu=on
      Up: up
      Down: down
      Left: left
      Right: right
      Enter: enter
      Back: back
      Exit: menu=off
    show: config
    note: Menu opens the menu, and Exit closes it. Older models have no Back.
  lens_memory:
    type: select
    set: lensload=<value>
    options:
      Memory 1: m1
      Memory 2: m2
      Memory 3: m3
      Memory 4: m4
      Memory 5: m5
      Memory 6: m6
      Memory 7: m7
      Memory 8: m8
      Memory 9: m9
      Memory 10: m10
    note: Loads a position that was saved in the menu. It is not queried, because no source shows the answer.
  picture_mode:
    type: select
    set: appmod=<value>
    options:
      Bright: bright
      Bright cinema: brightcine
      Cinema: cine
      Filmmaker: filmmaker
      Living room: livingroom
      Game: game
      Sport: sport
      Football: football
      Football bright: footballbt
      Vivid: vivid
      Standard: std
      Dynamic: dynamic
      Presentation: preset
      Infographic: infographic
      sRGB: srgb
      DICOM: dicom
      DCI-P3: dci-p3
      THX: thx
      Silence: silence
      AI cinema: aicine
      HDR10: [hdr, hdr10]
      HLG: hlg
      HDR filmmaker: filmmakerhdr
      HDR AI cinema: hdraicine
      ISF day: isfday
      ISF night: isfnight
      3D: threed
      User 1: user1
      User 2: user2
      User 3: user3
    read: appmod=?
  lamp_mode:
    type: select
    set: lampm=<value>
    options:
      Normal: lnor
      Eco: eco
      SmartEco: seco
      SmartEco 2: seco2
      SmartEco 3: seco3
      Dimming: dimming
      Custom: custom
    read: lampm=?
  aspect:
    type: select
    set: asp=<value>
    options:
      Auto: AUTO
      Real: REAL
      4:3: '4:3'
      16:9: '16:9'
      16:10: '16:10'
      16:6: '16:6'
      2.35:1: '2.35'
      2.4:1: ['2.4', '2.4:1']
      Letterbox: LBOX
      Wide: WIDE
      Anamorphic: ANAM
      Anamorphic 2.35:1: ANAM2.35
      Anamorphic 16:9: 'ANAM16:9'
    read: asp=?
  color_temperature:
    type: select
    set: ct=<value>
    options: { Warmer: warmer, Warm: warm, Normal: normal, Cool: cool, Cooler: cooler, Native: native }
    read: ct=?
  mode_3d:
    type: select
    set: 3d=<value>
    options:
      Off: off
      Auto: auto
      Side by side: sbs
      Top and bottom: tb
      Frame packing: fp
      Frame sequential: fs
      2D to 3D: 2d3d
    read: 3d=?
  freeze:
    type: switch
    set: freeze=<value>
    options: { ON: on, OFF: off }
    read: freeze=?
  model_name:
    type: sensor
    read: modelname=?
    note: The W700 and W6000L answer with the name alone, which the bridge does not understand.
