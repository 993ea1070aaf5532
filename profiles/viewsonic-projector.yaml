# yaml-language-server: $schema=../schemas/profile.json
manufacturer: ViewSonic
name: Projector
devices: [LS920WU, PJD5111, PJD7820HD, X2-4K]
driver: binary
serial: { baud_rate: 115200 }
protocol:
  # A code begins with its kind: 06 for a setting, 02 for a key.
  request: '<command:1> [14 00 <length:2> {34 <command:2->}] <check>'
  read: '07 [14 00 <length:2> {34 00 00 <command>}] <check>'
  checksum: sum
  done: 03 14 00 00 00 14
  value: '05 [14 00 <length:2> {00 00 <value>}] <check>'
  unfit:
    00 14 00 00 00 14: the function is greyed out, as many are without a picture signal, or it is on already
    00 00 00 00 00 00: it is in standby
timing: { timeout: 3s, gap: 900ms, warm_up: 60s, cool_down: 60s }
source: public
notes:
  Models: >-
    Projectors whose manual lists codes that begin with 06 14 00. Each model has only some of these controls. Those
    whose codes begin with BE EF, such as the PJL9371, take the model hitachi-projector.
  Cable: >-
    Crossed (null modem). The projector's DE-9 is usually male, and takes a female plug. On some models it is female.
  Menu: >-
    ViewSonic's default is 115200 baud, and the menu offers others: set baud_rate to match, or let av2mqtt probe
    find it.
  Timing: >-
    ViewSonic gives no times, but asks for no commands during warm-up and cool-down. The gap is from
    Payton1394/ha-viewsonic-projector: a PJD7820HD loses replies when it is asked every 220 ms, but not at 900 ms.
    With this gap, it takes about 40 s to query every setting. If your projector is faster, give the device a shorter
    gap. The warm-up and cool-down follow ElTinmar's library, and end when the projector reports that it has finished.
  Limits: >-
    In standby only the power works, and most settings are refused without a picture signal. Some models refuse
    power ON while on, and OFF while off. Older models report only on and off. The error block is meant for service
    staff, and is not queried. Never write to item 15 01: that resets the lamp's hours.
  Sources: >-
    ViewSonic's RS-232 protocol 1.19 and V1.5, and its tables for the LS920WU and PX701-4K;
    ElTinmar/ViewSonicProjectorRS232, with its scan of an X2-4K; fraterrisus/esphome-viewsonic-pjd7820hd and
    m-baertschi/viewsonic. The volume's range comes from nfeuerhelm/ha-proj-viewsonic.
controls:
  power:
    type: switch
    options: { ON: 06 11 00 00, OFF: 06 11 01 00 }
    read: 11 00
    readings: { 00: OFF, 01: ON, 02: warming_up, 03: cooling_down }
  input:
    type: select
    set: 06 13 01 <value>
    options:
      HDMI 1: 03
      HDMI 2: 07
      HDMI 3: 09
      HDMI 4: 0E
      USB-C: 0F
      HDBaseT: 0C
      DVI: 0A
      VGA 1: 00
      VGA 2: 08
      Component: 0B
      Video: 05
      S-Video: 06
      USB 1: 1A
      USB 2: 1E
      USB display: 1C
      Network: 1B
      Smart system: 10
    read: 13 01
  volume:
    type: number
    set: 06 13 2A <value>
    max: 20
    up: 06 14 01 00
    down: 06 14 02 00
    read: 14 03
    note: >-
      ViewSonic gives no range. The code for a number dates from 2017: on an older model, use the keys Volume up
      and Volume down.
  mute:
    type: switch
    set: 06 14 00 <value>
    options: { ON: 01, OFF: 00 }
    read: 14 00
  screen_mute:
    type: switch
    set: 06 12 09 <value>
    options: { ON: 01, OFF: 00 }
    read: 12 09
    note: The old PJD5111 has only a toggle for this and for freeze, with other codes.
  key:
    type: action
    options:
      Menu: 02 02 04 0F
      Up: 02 02 04 0B
      Down: 02 02 04 0C
      Left: 02 02 04 0D
      Right: 02 02 04 0E
      Enter: 02 02 04 15
      Exit: 02 02 04 13
      Input: 02 02 04 04
      Auto: 02 02 04 08
      My button: 02 02 04 11
      Volume up: 06 14 01 00
      Volume down: 06 14 02 00
    enabled: [Menu, Up, Down, Left, Right, Enter, Exit]
  freeze:
    type: switch
    set: 06 13 00 <value>
    options: { ON: 01, OFF: 00 }
    read: 13 00
    show: config
  picture_mode:
    type: select
    set: 06 12 0B <value>
    options:
      Brightest: 00
      Movie: 01
      Standard: 04
      sRGB: 05
      Dynamic: 08
      Rec. 709: 09
      DICOM: 0A
      Sports: 11
      Gaming: 12
      Photo: 13
      Presentation: 14
      Vivid: 15
      ISF day: 16
      ISF night: 17
      User 1: 18
      User 2: 19
      TV: 1A
    read: 12 0B
    note: Models from before late 2017 may have Movie and Dynamic the other way round, and other names.
  aspect:
    type: select
    set: 06 12 04 <value>
    options:
      Auto: 00
      4:3: 02
      16:9: 03
      16:10: 04
      Anamorphic: 05
      Wide: 06
      2.35:1: 07
      Panorama: 08
      Native: 09
      16:6: 0A
    read: 12 04
  lamp_mode:
    type: select
    set: 06 11 10 <value>
    options:
      Normal: 00
      Eco: 01
      Dynamic eco: 02
      Super eco: 03
      Custom 20: 04
      Custom 40: 05
      Custom 60: 06
      Custom 80: 07
      Custom 100: 08
      Dynamic black 1: 09
      Dynamic black 2: 0A
    read: 11 10
  mode_3d:
    type: select
    set: 06 12 20 <value>
    options:
      Off: 00
      Auto: 01
      Frame sequential: 02
      Frame packing: 03
      Top and bottom: 04
      Side by side: 05
    read: 12 20
  lamp_hours:
    type: sensor
    read: 15 01
    bytes: [4, 3, 2, 1]
    unit: h
  temperature:
    type: sensor
    read: 15 03
    bytes: [4, 3, 2, 1]
    divide_by: 10
    unit: °C
    show: disabled
