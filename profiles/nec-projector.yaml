# yaml-language-server: $schema=../schemas/profile.json
manufacturer: NEC
name: Projector
devices: [LT75Z, M311X, NP-UM361X, NP-V260X, P350X, P420X, P474W, PA550W, PA653UL, VT695]
driver: binary
protocol:
  request: '[<command:1-2> 00 00 <length> {<command:3->}] <check>'
  checksum: sum
  # A success frame can still carry a result, and only 00 is good.
  done:
    - '[<command:1+20> <command:2> ?? ?? 00] <check>'
    - '[<command:1+20> <command:2> ?? ?? 01 00] <check>'
    - '[<command:1+20> <command:2> ?? ?? 02 00 00] <check>'
    - '[<command:1+20> <command:2> ?? ?? 02 <command:3> 00] <check>'
  value: '[<command:1+20> <command:2> ?? ?? <length> {<value>}] <check>'
  error: '[<command:1+A0> <command:2> ?? ?? <length> {<error>}] <check>'
  refused:
    00 00: the command is not known
    00 01: this model does not have the command
    01 00: the value is not valid
    01 01: it has no such input
    01 02: it has no such language
    02 00: it could not reserve memory
    02 08: it is showing a test pattern or files from a card
    02 0A: a memory operation failed
    02 0F: there is no authority for the operation
    03 00: the number of the adjustment is wrong
    03 01: the adjustment is not available
    03 02: the adjustment failed
    <any>: error <error>
    '[23 <command:2=04> ?? ?? <length> {FF <any>}] <check>': this model does not have the adjustment
    '[23 <command:2=05> ?? ?? <length> {FF <any>}] <check>': this model does not have the adjustment
  unfit:
    02 0D: the power is off, or turning it off is inhibited
    02 02: its memory is in use
    02 03: the value cannot be set at present
    02 04: its forced on-screen mute is on
    02 07: there is no signal
  failed:
    02 0E: the command failed
    '[<command:1+20> <command:2> ?? ?? <length> {<any>}] <check>': the command did not take effect
serial: { baud_rate: 38400 }
timing: { timeout: 2s, gap: 600ms, warm_up: 30s, cool_down: 90s }
source: public
notes:
  Models: >-
    NEC and Sharp NEC projectors. Each model has only some of these controls, and refuses the rest. Lens memory and
    the shutter are only on some of the PA, PH and PX series.
  Cable: Crossed (null modem).
  Menu: >-
    Set STANDBY MODE to NORMAL; in power-saving standby most commands fail. The baud rate is set in the menu
    too, and older models start at 19200.
  Timing: >-
    No timings from NEC are known. Two other projects give a gap, and this model uses the longer one. The warm-up and
    cool-down times are estimates, and end when the projector reports that it has finished.
  Limits: >-
    The codes of the aspect ratios, and the ranges of the picture's settings, differ by model. They are left
    out: use the Aspect and Picture keys.
  Sources: >-
    NEC's control command manuals, chiefly revision 7.1 with its appendixes, acaprojects/ruby-engine-drivers,
    open-avc/openavc-drivers and matteasterday/companion-module-NEC-Projectors. The volume's range comes from
    the first two drivers. One recording follows PlaceOS's driver tests, and one is PebcakCity/cave's capture of
    an M311X.
controls:
  power:
    type: switch
    options: { ON: 02 00, OFF: 02 01 }
    read:
      - 00 85 01
      - code: 00 BF 02 # for the models that lack 00 85
        bytes: [2]
        readings:
          00: OFF
          01: warming_up
          02: warming_up
          03: warming_up
          04: ON
          05: cooling_down
          06: OFF
          0F: OFF
          10: OFF
    bytes: [3, 4, 5] # on, cooling, changing; FF where a model does not report it
    readings:
      00 00 00: OFF
      01 00 00: ON
      00 00 01: warming_up
      01 00 01: warming_up
      00 01 00: cooling_down
      00 01 01: cooling_down
      01 01 00: cooling_down
      01 01 01: cooling_down
      00 FF FF: OFF
      01 FF FF: ON
      00 FF 00: OFF
      01 FF 00: ON
      00 00 FF: OFF
      01 00 FF: ON
      00 01 FF: cooling_down
      01 01 FF: cooling_down
  input:
    type: select
    set: 02 03 01 <value>
    options:
      HDMI 1: [A1, 1A]
      HDMI 2: A2
      DisplayPort: A6
      HDBaseT: BF
      Computer: 01
      Video: 06
      S-Video: 0B
    read: [00 85 02, { code: 00 BF 02, bytes: [4, 5] }]
    bytes: [3, 4]
    readings:
      01 21: HDMI 1
      01 06: HDMI 1
      02 21: HDMI 2
      01 22: DisplayPort
      01 27: HDBaseT
      01 01: Computer
      01 02: Video
      01 03: S-Video
    note: >-
      If the projector refuses the code A1 for HDMI 1, the bridge sends 1A. On such a model, the code 1B is HDMI 2 or
      DisplayPort, so add that input in your own profile. Changing the input clears both mutes.
  volume:
    type: number
    set: 03 10 05 00 00 <value> 00
    max: 63
    up: 02 0F 84 00
    down: 02 0F 85 00
    read: 03 05 05 00 00
    bytes: [9, 8]
  mute:
    type: switch
    options: { ON: 02 12, OFF: 02 13 }
    read: [00 85 03, { code: 00 BF 02, bytes: [8] }]
    bytes: [2]
    readings: { 00: OFF, 01: ON }
  screen_mute:
    type: switch
    options: { ON: 02 10, OFF: 02 11 }
    read: [00 85 03, { code: 00 BF 02, bytes: [7] }]
    bytes: [1]
    readings: { 00: OFF, 01: ON }
  lamp_hours:
    type: sensor
    read: 03 96 00 01
    unit: h
    bytes: [6, 5, 4, 3]
    divide_by: 3600
  key:
    type: action
    set: 02 0F <value> 00
    options:
      Menu: 06
      Up: 07
      Down: 08
      Left: 0A
      Right: 09
      Enter: 0B
      Exit: 0C
      Help: 0D
      Input: D7
      Picture: 29
      Aspect: A3
      Magnify up: 0F
      Magnify down: 10
    show: config
    enabled: [Menu, Up, Down, Left, Right, Enter, Exit]
  freeze:
    type: switch
    set: 01 98 <value>
    options: { ON: 01, OFF: 02 }
    read: 00 BF 02
    bytes: [10]
    readings: { 00: OFF, 01: ON }
    note: The NP4100, PX620X and PX550W always report OFF.
  lamp_mode:
    type: select
    set: 03 B1 07 <value>
    options: { Eco off: 00, Eco on: 01, Eco 1: 02, Eco 2: 03, Long life: 04, Boost: 05 }
    read: 03 B0 07
    bytes: [2]
    note: >-
      No model has them all. Where the menu has AUTO ECO, that is Eco on, and its NORMAL and ECO are Eco 1 and
      Eco 2.
  lens_memory:
    type: action
    options: { Recall: 02 1E 00, Recall reference: 02 1F 00 }
    note: Store the positions in the projector's menu. The reference is that of the chosen lens_memory_slot.
  lens_memory_slot:
    type: select
    set: 02 27 <value>
    options: { Profile 1: 00, Profile 2: 01 }
    read: 02 28
    bytes: [1]
    icon: mdi:camera-control
    show: disabled
    note: Chooses one of the two reference positions, for lens_memory to recall.
  shutter:
    type: switch
    options: { ON: 02 16, OFF: 02 17 }
    icon: mdi:circle-slice-8
    show: disabled
    note: ON closes it. It cannot be queried.
  auto_adjust:
    type: action
    options: { Start: 02 0F 05 00 }
    icon: mdi:auto-fix
    show: disabled
    note: For the Computer input.
  fault:
    type: sensor
    read: 00 88
    bytes: [1, 2, 3, 4, 9]
    flags:
      '0100000000': Cover
      '0200040000': Temperature
      '1800000000': Fan
      '2000000000': Power supply
      '4000000000': Lamp
      '8000000000': Lamp due for replacement
      '0001000000': Lamp past its limit
      '0002000008': Formatter
      '0004000000': Lamp 2
      '0080000000': OK # only points to byte 9
      '0000020000': FPGA
      '0000080000': Lamp missing
      '0000100000': Lamp data
      '0000200000': Mirror cover
      '0000400000': Lamp 2 due for replacement
      '0000800000': Lamp 2 past its limit
      '0000000100': Lamp 2 missing
      '0000000200': Lamp 2 data
      '0000000400': Temperature from dust
      '0000000800': Foreign matter sensor
      '0000001000': Pump
      '0000002000': Ballast
      '0000004000': Iris
      '0000008000': Lens not fitted
      '0000000001': Portrait cover side up
      '0000000002': Interlock open
      '0000000004': Second processor
  filter_hours:
    type: sensor
    read: [{ code: 03 95, readings: { FF FF FF FF: unknown } }]
    unit: h
    bytes: [4, 3, 2, 1]
    divide_by: 3600
  signal:
    type: sensor
    read: 00 BF 02
    bytes: [3]
    readings:
      00: Signal
      01: No signal
      02: Viewer
      03: Test pattern
      04: Network
      05: Test pattern
      10: Changing
  model_name:
    type: sensor
    read: 00 85 04
    ascii: true
  serial_number:
    type: sensor
    read: 00 BF 01 06
    ascii: true
