# yaml-language-server: $schema=../schemas/profile.json
manufacturer: InFocus
name: Projector
devices: [IN2136]
driver: binary
serial: { baud_rate: 19200, byte_gap: 2ms }
protocol:
  codes: text
  numbers: decimal
  request: '"(" <command> ")"'
  # A command is answered only if it ends with "!", and then like a query: with the range and the value.
  done: '"(" ?? "-" <any> "," <value> ")"'
  value: '"(" ?? "-" <any> "," <value> ")"'
  unanswered: [NAV]
  unfit:
    '"?"': it did not understand
timing: { timeout: 2s, gap: 100ms, warm_up: 20s, cool_down: 10s }
source: public
notes:
  Models: >-
    The IN134ST, IN136ST, IN138HDST, IN2134, IN2136, IN2138HD, INL3148HD, INL3149WU, INL4128 and INL4129, whose
    manuals list commands such as (PWR1!). If yours has (PWR1) alone, choose infocus-legacy. Models whose commands
    begin with ~, such as the INL2156, may suit optoma-projector. The IN82 and the LP810 have other protocols.
  Cable: Crossed (null modem), as InFocus's older manuals have it.
  Menu: No setting is known to be needed. If power ON does nothing, turn off any power saving in standby.
  Timing: >-
    InFocus gives delays of 20 s after power ON, 10 s after OFF and 8 s after a change of input. The bridge sends
    nothing in those times. The pause of 2 ms between characters is InFocus's too. InFocus asks for at least 5 ms
    between commands, and the gap adds a margin.
  Limits: >-
    The projector does not report warming up or cooling down. No reply to a key is known, so a key's result is "sent",
    not "ok".
  Sources: >-
    The IN2136 manual for the serial settings, the timing, power, input and picture mute. The rest comes indirectly,
    from the AI4AV catalog's machine-made summaries of InFocus's command table. The keys are checked against Extron's
    control modules.
controls:
  power:
    type: switch
    set: PWR<value>!
    options: { ON: 1, OFF: 0 }
    read: PWR?
    busy_for: { ON: 20s, OFF: 10s }
    source: manual
  input:
    type: select
    set: SRC<value>!
    options:
      HDMI 1: 4
      HDMI 2: 5
      HDMI 3: 6
      Computer 1: 0
      Computer 2: 1
      Video: 11
      S-Video: 12
      HDBaseT: 17
    read: SRC?
    timeout: 8s
    busy_for: 8s
  volume:
    type: number
    set: VOL<value>!
    max: 10
    up: VOL+!
    down: VOL-!
    read: VOL?
  mute:
    type: switch
    set: MTE<value>!
    options: { ON: 1, OFF: 0 }
    read: MTE?
  screen_mute:
    type: switch
    set: BLK<value>!
    options: { ON: 1, OFF: 0 }
    read: BLK?
    source: manual
  key:
    type: action
    set: NAV<value>
    options: { Up: 1, Down: 2, Left: 4, Right: 5, Enter: 3, Menu: 0 }
  freeze:
    type: switch
    set: FRZ<value>!
    options: { ON: 1, OFF: 0 }
    read: FRZ?
  picture_mode:
    type: select
    set: PST<value>!
    options: { Presentation: 5, Movie: 7, Bright: 10, sRGB: 11, Blackboard: 12, User: 1 }
    read: PST?
  aspect:
    type: select
    set: ARZ<value>!
    options: { Auto: 0, Native: 1, 4:3: 2, 16:9: 3, Letterbox: 4, 16:10: 6 }
    read: ARZ?
  lamp_mode:
    type: select
    set: IPM<value>!
    options: { Normal: 0, Eco: 1 }
    read: IPM?
    note: Extron's module for the IN3130 series has these two the other way round.
  brightness:
    type: number
    set: BRT<value>!
    max: 100
    read: BRT?
  contrast:
    type: number
    set: CON<value>!
    max: 100
    read: CON?
  lamp_hours:
    type: sensor
    read: LMP?
    unit: h
