# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Epson
name: ESC/VP21 projector
driver: text
protocol:
  request: "<command>\r"
  end: ["\r:", ':']
  done: ''
  value: <name>=<value>
  # One word stands for both, so it is in both lists.
  refused: { ERR: 'it is not ready, or does not have this command' }
  busy:
    ERR: it is not ready, or does not have this command
    # No source shows this form, but it could never be a value.
    <name>=ERR: it is not ready, or does not have this command
  skip: [IMEVENT=<any>]
timing: { timeout: 4s, warm_up: 30s, cool_down: 30s }
source: public
notes:
  Cable: Crossed (null modem).
  Menu: >-
    Standby Mode = Communication On keeps the network port alive. No such setting is documented for the
    serial port, but some old models take only power ON in standby without it. For one that stays silent there,
    give silent_in_standby in a profile of your own.
  Timing: >-
    Epson allows 100 s for power ON to answer, 130 s for OFF, 5 s for an input and 3 s for the rest; the
    timeouts add a margin. The warm-up and cool-down are our own choices, and end when the projector says
    so.
  Limits: >-
    There is no mute for the sound alone: screen_mute blanks both. A projector with a fault answers nothing.
  Sources: >-
    Epson's ESC/VP21 guide and projector manuals, openHAB's epsonprojector binding, PlaceOS's driver
    tests, and owners' reports to pszafer/epson_projector.
controls:
  power:
    type: switch
    set: PWR <value>
    options: { ON: ON, OFF: OFF }
    read: PWR?
    readings: { 00: OFF, 01: ON, 02: warming_up, 03: cooling_down, 04: OFF, 05: OFF, 07: OFF, 09: OFF }
    timeout: 135s
  input:
    type: select
    set: SOURCE <value>
    options:
      HDMI 1: 30
      HDMI 2: A0
      Computer: [11, 10]
      Component: 14
      Video: 41
      S-Video: 42
      HDBaseT: 80
      LAN: 53
      HDMI 3: C0
    read: SOURCE?
    timeout: 6s
    note: HDMI 2 is DVI-D on some models. HDMI 3 has one source, an LS500's owner, and its name is inferred.
  volume:
    type: number
    set: VOL <value>
    max: 255
    step: 13
    up: VOL INC
    down: VOL DEC
    read: VOL?
    note: >-
      The wire has 0 to 255, and the menu 20 or 40 steps, so the value read back may differ from the one
      sent. Up and down move by 13 from a value just read, and otherwise by one of the menu's steps.
  screen_mute:
    type: switch
    set: MUTE <value>
    options: { ON: ON, OFF: OFF }
    read: MUTE?
  lamp_hours:
    type: sensor
    read: LAMP?
    unit: h
