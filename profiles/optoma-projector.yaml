# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Optoma
name: Projector
driver: text
protocol:
  request: "<command>\r"
  done: P
  value: OK<value>
  refused: { F: 'it cannot do that at present, or the value is already in force' }
  notices: { INFO0: off, INFO1: warming_up, INFO2: cooling_down, INFO24: on }
  skip: [INFO<any>]
timing: { timeout: 2s, gap: 250ms, warm_up: 30s, cool_down: 60s }
source: public
notes:
  Sets: >-
    Projectors whose manual lists ~XX00 for power and ~XX12 for the input. Check that first: the ZH400UST is
    reported to use the same framing with other numbers, and the old H31 has another protocol.
  Cable: >-
    Crossed (null modem), inferred from the pin-out. Some large-venue models start at 19200 baud.
  Menu: >-
    The serial port wakes the projector from either standby mode. Standby Power Mode = Active is needed only
    for its network port. Turn the security password off.
  Timing: >-
    The gap follows other drivers. The warm-up and cool-down are our own choices, and end early when the
    projector announces that it is ready.
  Sources: >-
    Optoma's manuals (EH1020, W351, TX612), nerdaxic/optoma_link, timothyh/optoma-mqtt and
    open-avc/openavc-drivers.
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
      An input is read by other numbers than it is set by, and they vary. The W351 and W501 read 5 for HDMI
      and 1 for VGA 1, so they need readings of their own.
  volume:
    type: number
    set: ~0081 <value>
    max: 10
    up: ~00140 18
    down: ~00140 17
    note: Up to 15 on some models. It cannot be read.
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
