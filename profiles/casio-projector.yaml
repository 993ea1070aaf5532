# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Casio
name: Projector
devices: [XJ-A257, XJ-M151, XJ-M246, XJ-M256, XJ-V1]
driver: binary
serial: { baud_rate: 19200 }
protocol:
  codes: text
  numbers: decimal
  request: '"(" <command> ")"'
  value: '"(" ?? "-" <any> "," <value> ")"'
  unfit:
    '"?"': it did not recognise the command
timing: { timeout: 2s, gap: 500ms, warm_up: 15s, cool_down: 10s }
source: manual
notes:
  Models: >-
    The XJ series. Each model has only some of these controls and inputs, and ignores a value that it does not
    support.
  Cable: >-
    Crossed (null modem). Some models need Casio's YK-60 adapter too. Models with the YK-5 adapter take a
    straight cable.
  Menu: >-
    No menu setting is known to be needed. In standby the projector accepts only power ON and the queries for power
    and hours, and Casio asks that nothing else be sent.
  Timing: >-
    All timings are estimates. A model with a lamp must cool down before power ON, and run for a minute before power
    OFF: give it a warm_up of 60s, and a longer cool_down.
  Limits: >-
    The manuals describe no reply to a command, so a command's result is "sent", not "ok". The next query shows
    whether it worked. The projector does not report warming up or cooling down. Picture mute and aspect ratio need a
    signal.
  Sources: >-
    Casio's manuals (XJ-M150, XJ-M151, XJ-M250, XJ-V1, XJ-UT, XJ-S400U and the YK-5's). Mute, keys, faults and the
    later inputs, ratios and light modes come indirectly, from Extron's control modules for the XJ-F and XJ-S400
    series, and the AI4AV catalog's machine-made summaries of the XJ-M246 and YK-5 manuals.
controls:
  power:
    type: switch
    set: PWR<value>
    options: { ON: 1, OFF: 0 }
    read: PWR?
  input:
    type: select
    set: SRC<value>
    options:
      HDMI 1: 7
      HDMI 2: 14
      Computer 1: 6
      RGB 1: 0
      Component 1: 1
      Computer 2: 10
      RGB 2: 3
      Component 2: 4
      Video: 2
      S-Video: 9
      Network: 8
      USB: 5
      File viewer: 11
      USB display: 12
      USB tool: 13
      Template: 15
    read: SRC?
    source: public
    note: RGB and Component choose a computer socket and fix its kind of signal. Computer lets the projector detect it.
  volume:
    type: number
    set: VOL<value>
    max: 30
    read: VOL?
    note: Up to 50 on some older models. For those, raise max in your own profile.
  mute:
    type: switch
    set: MUT<value>
    options: { ON: 1, OFF: 0 }
    read: MUT?
    source: public
  screen_mute:
    type: switch
    set: BLK<value>
    options: { ON: 1, OFF: 0 }
    read: BLK?
  key:
    type: action
    set: KEY<value>
    options: { Up: 1, Down: 2, Left: 3, Right: 4, Enter: 5, Menu: 11, Esc: 6 }
    source: public
  freeze:
    type: switch
    set: FRZ<value>
    options: { ON: 1, OFF: 0 }
    read: FRZ?
    show: config
  picture_mode:
    type: select
    set: PST<value>
    options: { Standard: 3, Graphics: 1, Theater: 2, Blackboard: 4, Game or natural: 5, Presentation: 0 }
    read: PST?
    note: The XJ-A and XJ-M series have Game where the XJ-V1 has Natural. Only older models have Presentation.
  aspect:
    type: select
    set: ARZ<value>
    options: { Normal PC: 0, Normal video: 2, 16:9: 1, 16:10: 7, 4:3: 6, Letterbox: 3, Full: 4, True size: 5 }
    read: ARZ?
    source: public
    note: The signal decides which of these the projector takes. The XJ-M151's manual calls Normal video 4:3.
  lamp_mode:
    type: select
    set: PMD<value>
    options: { Bright: 0, Normal: 1, Auto: 2, Eco 1: 3, Eco 2: 4, Eco 3: 5, Eco 4: 6, Eco 5: 7, Eco 6: 8, Eco 7: 9 }
    read: PMD?
    source: public
    note: The XJ-S400 series calls Eco 1 to 7 Light Output 7 to 1. Older models end at Eco 5.
  lamp_hours:
    type: sensor
    read: LMP?
    unit: h
    label: Light hours
  fault:
    type: sensor
    read: STS?
    in_standby: false
    readings: { 0: OK, 1: Fan, 2: Temperature, 7: Light, 16: Other }
    source: public
