# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Panasonic
name: Projector
driver: text
protocol:
  request: "\x02<command>\x03"
  start: ["\x02"]
  end: ["\x03"]
  done: <name><any>
  value: ['<command>:<value>', <value>]
  # No source shows an error after a name, but it could never be a value or a confirmation.
  refused:
    ER402: the value is not valid
    <any>ER402: the value is not valid
    <any>ER401: it cannot do that at present, or does not have this command
    # A key that is a bare number would be put first, and the simulator refuses with the first.
    <any>65535: it cannot tell its lamp hours
  busy:
    ER401: it cannot do that at present, or does not have this command
    <any>ER401: it cannot do that at present, or does not have this command
timing: { timeout: 10s, gap: 500ms, warm_up: 60s, cool_down: 90s }
source: public
notes:
  Cable: >-
    Straight: pins 2, 3 and 5.
  Menu: >-
    With STANDBY MODE = ECO the projector still takes power ON and the power read, which is all that the
    bridge sends in standby.
  Timing: >-
    The gap and the timeout are Panasonic's. The warm-up and cool-down are our own choices, and end when the
    projector says so. It may ignore commands for another 10 s after the lamp lights.
  Sources: >-
    Panasonic's command manuals (PT-VW330U, PT-VW345NZ, PT-L711, PT-CW331R, PT-D10000), its spec files
    (PT-AE2000, PT-AE8000) and acaprojects/ruby-engine-drivers.
controls:
  power:
    type: switch
    options: { ON: PON, OFF: POF }
    read: [Q$S, { code: QPW, readings: { '000': OFF, '001': ON } }]
    readings: { 0: OFF, 1: warming_up, 2: ON, 3: cooling_down }
    note: Models without Q$S, such as the PT-AE8000, are read with QPW, which knows only on and off.
  input:
    type: select
    set: IIS:<value>
    options:
      HDMI 1: HD1
      HDMI 2: HD2
      Computer 1: RG1
      Computer 2: RG2
      Video: VID
      S-Video: SVD
      HDBaseT: DL1
      HDMI 3: HD3
      Component 1: CP1
      Component 2: CP2
    read: QIN
    note: HDBaseT has one source, a driver.
  volume:
    type: number
    set: AVL:<value:3>
    max: 63
    up: AUU
    down: AUD
    read: QAV
  mute:
    type: switch
    set: AMT:<value>
    options: { ON: 1, OFF: 0 }
    note: Sources disagree on how to read it, so it is not read.
  screen_mute:
    type: switch
    set: OSH:<value>
    options: { ON: 1, OFF: 0 }
    read: QSH
    note: >-
      On the PT-CW331R, TW231R, LX26H and EZ570 the command is a toggle. For those, give it the one option
      TOGGLE in a profile of your own.
  lamp_hours:
    type: sensor
    read: Q$L
    unit: h
