# yaml-language-server: $schema=../schemas/profile.json
manufacturer: NEC
name: MultiSync display
devices: [C431, M551, P702, V422]
driver: binary
protocol:
  # A code begins with its message type: A is a command, C queries a parameter and E sets one.
  # The reply's type is the next letter.
  codes: text
  request: '01 ["0" <id+40> "0" <command:1> <length:text> {02 <command:2-> 03}] <check> 0D'
  checksum: xor
  done:
    # A parameter: its code, then its kind, maximum and value.
    - '01 ["00" <id+40> "F" <length:text> {02 "00" <command:2-5> <any> 03}] <check> 0D'
    # Power, and a key on older displays.
    - '01 ["00" <id+40> "B" <length:text> {02 "00" <command:2-9> ?? ?? 03}] <check> 0D'
    # A key.
    - '01 ["00" <id+40> "B" <length:text> {02 "C310" <command:6-9> 03}] <check> 0D'
  value:
    # A parameter: its code, then its kind, maximum and value.
    - '01 ["00" <id+40> "D" <length:text> {02 "00" <command:2-5> ?? ?? ?? ?? ?? ?? <value:4> 03}] <check> 0D'
    # Power.
    - '01 ["00" <id+40> "B" <length:text> {02 "0200" <command:4-5> ?? ?? ?? ?? ?? ?? <value:4> 03}] <check> 0D'
    # The self-test.
    - '01 ["00" <id+40> <command:1+01> <length:text> {02 "A" <command:3> <value> 03}] <check> 0D'
  unfit:
    '01 ["00" <id+40> <command:1+01> <length:text> {02 "01" <command:2-5> <any> 03}] <check> 0D': it cannot do that at present, or does not have this command
    '01 ["00" <id+40> "B" <length:text> {02 "0201" <command:4-5> <any> 03}] <check> 0D': it cannot report its power
  busy:
    '01 ["00" <id+40> "B04" 02 "BE" 03] <check> 0D': it is changing power or input, or did not understand
  set_ids: { min: 1, max: 100 }
timing: { timeout: 2s, gap: 620ms, guard: 1s, warm_up: 30s, cool_down: 15s }
source: manual
notes:
  Models: >-
    NEC and Sharp/NEC MultiSync large-format displays. Each model has only some of these controls. NEC's projectors
    take nec-projector.
  Cable: >-
    Crossed (null modem), to the DE-9.
  Menu: >-
    Where the menu offers a choice of external control, choose RS-232C and not LAN. Set set_id to the menu's Monitor
    ID, from 1 to 100. Over LAN the display takes the same packets on TCP port 7142.
  Timing: >-
    NEC asks for more than 600 ms between packets, 15 s after power ON or OFF, and 10 s after a change of input. The
    bridge sends nothing in those times. An M551 needs more than 16 s to start, and is ready after 30 s, so the
    warm-up is 30 s. The timeouts are estimates.
  Limits: >-
    Other commands wait for 10 s after a change of input, so send the input last. A display that sleeps because it
    has no signal shows as off. NEC's command to save the settings is never sent, so a display may forget a change
    when it loses mains power.
  Sources: >-
    NEC's External Control manuals (M and ME series 1.0, M751 to M981 1.1, and G3 1.2) and a log of an M551,
    all in PepperDash/epi-nec-display; the P702's user manual; and NEC's own library,
    NECDisplaySolutions/necpdsdk, which alone gives the hours. The keys are the library's, checked against
    Extron's drivers.
controls:
  power:
    type: switch
    set: AC203D6<value>
    options: { ON: '0001', OFF: '0004' }
    read: A01D6
    readings: { '0001': ON, '0002': OFF, '0003': OFF, '0004': OFF }
    timeout: 10s
    busy_for: 15s
  input:
    type: select
    busy_for: 10s
    set: E0060<value>
    options:
      HDMI 1: '0011'
      HDMI 2: '0012'
      HDMI 3: ['0082', '0013']
      HDMI 4: '0083'
      DisplayPort: '000F'
      DisplayPort 2: '0010'
      DisplayPort 3: '0080'
      DVI: '0003'
      VGA: '0001'
      RGB/HV: '0002'
      Video: '0005'
      S-Video: '0007'
      Component: '000C'
      TV: '000A'
      Option slot: '000D'
      Media player: '0087'
      Compute module: '0088'
    read: C0060
    timeout: 5s
    source: public
    note: >-
      No display has them all. The second code for HDMI 3 is the E series'. 0004 is left out, as it is DVI 2 on
      some displays and HDMI on others.
  volume:
    type: number
    set: E0062<value:4>
    max: 100
    read: C0062
  mute:
    type: switch
    set: E008D<value>
    options: { ON: '0001', OFF: '0002' }
    read: C008D
  screen_mute:
    type: switch
    set: E10B6<value>
    options: { ON: '0001', OFF: '0002' }
    read: C10B6
  key:
    type: action
    set: AC21000<value>01
    options: { Menu: 20, Up: 15, Down: 14, Left: 21, Right: 22, OK: 23, Exit: 1F }
    source: public
    note: Left, Right and OK are the remote's minus, plus and SET. The M and ME series' manuals list no keys.
  picture_mode:
    type: select
    set: E021A<value>
    options:
      Standard: '0004'
      sRGB: '0001'
      High bright: '0003'
      Cinema: '0005'
      Custom 1: '0008'
      Custom 2: '0009'
      SpectraView 1: '000D'
      SpectraView 2: '000E'
      SpectraView 3: '000F'
      SpectraView 4: '0010'
      SpectraView 5: '0011'
      Retail: '001C'
      Conferencing: '001D'
      Transportation: '001E'
      Native: '001F'
    read: C021A
    note: The M and ME series have High bright, Custom 1 and the last four.
  aspect:
    type: select
    set: E0270<value>
    options:
      Normal: '0001'
      Full: '0002'
      Wide: '0003'
      Zoom: '0004'
      Dynamic: '0006'
      1:1: '0007'
      Auto: '000B'
    read: C0270
  backlight:
    type: number
    set: E0010<value:4>
    max: 100
    read: C0010
  fault:
    type: sensor
    read: AB1
    readings:
      '00': OK
      B0: OK # no signal
      7 <any>: Power supply
      8 <any>: Fan
      9 <any>: Backlight
      A <any>: Temperature
      C0 <any>: Option board
      D0 <any>: Log nearly full
      D1 <any>: Clock
      E <any>: System
    note: If there are several faults, the first is shown. Having no signal is not a fault.
  lamp_hours:
    type: sensor
    read: C00FF
    divide_by: 2
    unit: h
    label: Operating hours
    source: public
    note: The time that the display has been on. This counter cannot pass 32,767 hours.
  temperature:
    type: sensor
    read: C0279
    divide_by: 2
    unit: °C
    show: disabled
    note: From whichever of its sensors the display has selected. Below 0 °C the value is wrong.
