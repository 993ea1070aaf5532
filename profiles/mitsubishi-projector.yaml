# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Mitsubishi
name: Projector
devices: [EW331U-ST, EX320U, FL7000U, WD3300U, WD8700U, XD8100U]
driver: text
protocol:
  request: "00<command>\r"
  done: 00<command>
  value: 00<command><value>
  refused:
    00<command>:N: it cannot do that at present, or does not have this command
  busy:
    00<command>:N: it cannot do that at present, or does not have this command
timing: { timeout: 2s, gap: 400ms, warm_up: 60s, cool_down: 60s }
source: manual
notes:
  Models: >-
    Models whose RS-232C guide has the status query vST or the refusal :N, such as the FL7000U, FD630U, XD250U,
    EX320U, WD380U, UD740U and XD8100U. If yours takes commands but does not report its power state, choose
    mitsubishi-legacy. The SE1U and the HC9000D have other protocols.
  Cable: Crossed (null modem). Some models have an 8-pin mini-DIN socket, with RXD on 1, ground on 4 and TXD on 7.
  Menu: >-
    No setting is known to be needed for the serial port. If power ON does nothing, try a Standby Mode other than Low.
    Turn the password lock off, as a locked projector refuses commands.
  Timing: >-
    The gap, the warm-up and the cool-down come from Mitsubishi: for a minute after a change of power, the opposite
    command does nothing. Commands can be refused for up to 2 minutes after power ON, and while the input changes.
  Limits: >-
    The numbers of aspect ratios and picture modes differ in meaning from model to model, so neither is offered. A
    projector that has shut down with a fault shows as off.
  Sources: >-
    Mitsubishi's RS-232C guides (FL7000U, FD630U, XD250U, EX320U, EW331U-ST, WD380U-EST, WD3300U, WD8700U,
    XD8100U, HC6000). The arrow keys and freeze are from Extron's control modules, and the volume ranges from the
    manual of JED's T440 controller.
controls:
  power:
    type: switch
    options: { ON: '!', OFF: '"' }
    read: [vST, { code: vP, readings: { 0: OFF, 1: ON } }]
    readings: { 0: OFF, 1: warming_up, 2: ON, 3: cooling_down, 4: OFF, 5: ON, 6: ON }
    note: Models that refuse vST are queried with vP, which reports only on and off.
  input:
    type: select
    set: _<value>
    options:
      HDMI 1: d1
      HDMI 2: d2
      Computer 1: r1
      Computer 2: r2
      Component: c1
      Video: v1
      S-Video: v2
    read: vI
    note: >-
      On some models HDMI 1 or HDMI 2 is the DVI socket. Some models do not change the input while the picture is
      muted, and some do not report it while there is no signal.
  volume:
    type: number
    set: VL<value:2>
    max: 31
    up: r06
    down: r07
    read: VL
    note: >-
      The maximum is 21, 31, 60 or 100, depending on the model. Set max in your own profile. The EX320U takes only
      steps.
  screen_mute:
    type: switch
    set: MUTE<value>
    options: { ON: 1, OFF: 0 }
    read: MUTE
    note: It mutes the sound too.
  key:
    type: action
    options: { Up: r53, Down: r2b, Left: r4f, Right: r59, Enter: r10, Menu: r54, Auto position: r09, Freeze: ra4 }
    enabled: [Up, Down, Left, Right, Enter, Menu]
  freeze:
    type: switch
    set: FRZ<value>
    options: { ON: 1, OFF: 0 }
    source: public
    note: No source shows how to query it. Models without it have the Freeze key.
  lamp_mode:
    type: select
    set: LM<value>
    options: { Standard: 0, Low: 1 }
    read: LM
  lamp_hours:
    type: sensor
    read: [vLE, vLE1L]
    divide_by: 100
    unit: h
    note: Counted as hours in the Low mode. On a model with two lamps, this is the first.
  fault:
    type: sensor
    read: vER
    flags:
      '800': Fan
      '400': Lamp
      '200': Lamp life over
      '100': Lamp life ending
      '080': Temperature
      '040': Temperature warning
      '020': Lamp cover
      '010': Filter cover
      '008': Other part
  signal:
    type: sensor
    read: vSM
    readings: { 0: No signal, 1: Signal }
  filter_hours:
    type: sensor
    read: vFLTT
    unit: h
    show: disabled
  model_name:
    type: sensor
    read: vMDL
