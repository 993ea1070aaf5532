# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Panasonic
name: TH display
devices: [TH-55LFV60U, TH-55LFV70, TH-55SF1H]
driver: text
protocol:
  request: "\x02<command>\x03"
  start: ["\x02"]
  end: ["\x03"]
  # No source shows whether the parameter comes back with the name.
  done: <name><any>
  # QAV gets QAV:050, and QPC:BLT gets QPC:BLT050.
  value: ['<command>:<value>', <command><value>]
  refused:
    ER401: it cannot do that at present, or does not have this command
  busy:
    ER401: it cannot do that at present, or does not have this command
timing: { timeout: 2s, gap: 200ms, warm_up: 15s, cool_down: 10s }
silent_in_standby: true
source: manual
notes:
  Models: >-
    Panasonic's professional LCD displays, whose names begin with TH. Each model has only some of these controls. If
    the manual gives the volume as 00 to 63, as for the plasmas, choose panasonic-plasma. Viera TVs are not covered.
  Cable: Straight. Only pins 2, 3 and 5 are used.
  Menu: >-
    If the display has Control I/F Select, choose RS-232C. Leave the Serial ID function off, as the bridge sends
    no id.
  Timing: >-
    Panasonic suggests a timeout of 10 s, and the bridge uses that for power and input. Other commands have 2 s, so
    that power ON does not wait long behind a query to a silent display. The gap, the warm-up and the cool-down are
    estimates.
  Limits: >-
    The manuals say that a display in standby answers only power ON. The command lists say that it answers the power
    query too. In both cases it shows as off. The codes for the menu keys are not known, nor is the format of the
    answer that gives the hours.
  Sources: >-
    Panasonic's command lists (TH-55LFV70, TH-65SF2) and manuals (TH-55SF1H, TH-47LF30, TH-70LF50, TH-55CQ1,
    TH-86CQ1U), and indirectly the list of the TH-86SQ1H, from ai4av.net. The answers are checked against Extron's
    drivers and museumsvictoria/nodel-recipes. HDMI 3, USB-C and Whiteboard are Extron's. Fit width and Fit height
    are from ai4av.net.
controls:
  power:
    type: switch
    options: { ON: PON, OFF: POF }
    read: QPW
    readings: { 0: OFF, 1: ON }
    timeout: 10s
  input:
    type: select
    set: IMS:<value>
    options:
      HDMI 1: HM1
      HDMI 2: HM2
      HDMI 3: HM3
      DisplayPort: DP1
      USB-C: UC1
      HDBaseT: DL1
      DVI: DV1
      DVI 2: DV2
      PC: PC1
      Video: [VD1, AV1]
      Component: [YP1, AV2]
      Slot: SL1
      Slot A: S1A
      Slot B: S1B
      TV: TV1
      USB: UD1
      Network: NW1
      Memory viewer: MV1
      Whiteboard: WB1
    # Some displays add the kind of signal, or the input of a DIGITAL LINK switcher.
    read: [{ code: QMI, readings: { AV2 <any>: Component, DV1 <any>: DVI, DL1 <any>: HDBaseT } }]
    timeout: 10s
    source: public
    note: No display has them all. Panasonic calls HDBaseT DIGITAL LINK.
  volume:
    type: number
    set: AVL:<value:3>
    max: 100
    up: AUU
    down: AUD
    read: QAV
  mute:
    type: switch
    set: AMT:<value>
    options: { ON: 1, OFF: 0 }
    read: QAM
  screen_mute:
    type: switch
    set: VMT:<value>
    options: { ON: 1, OFF: 0 }
    read: QVM
  picture_mode:
    type: select
    set: VPC:MEN<value>
    options:
      Standard: STD
      Dynamic: DYN
      Cinema: CNM
      Vivid signage: VIV
      Natural signage: NAT
      Surveillance: SUV
      Graphic: GRH
      DICOM: DCM
    read: QPC:MEN
  aspect:
    type: select
    set: DAM:<value>
    options:
      Full: FULL
      Normal: NORM
      Native: NATV
      Zoom: ZOOM
      Zoom 2: ZOM2
      Fit width: HFIT
      Fit height: VFIT
    read: QAS
    source: public
  backlight:
    type: number
    set: VPC:BLT<value:3>
    max: 100
    read: QPC:BLT
    note: Up to 50 on some displays. It needs Power save to be off.
  contrast:
    type: number
    set: VPC:PIC<value:3>
    max: 100
    read: QPC:PIC
  brightness:
    type: number
    set: VPC:BLK<value:3>
    max: 100
    read: QPC:BLK
    note: The black level.
  fault:
    type: sensor
    read: QST:TO
    readings: { 0: OK, 1: Temperature }
    source: public
    show: disabled
    note: Only the temperature warning. The code comes indirectly, from the TH-86SQ1H's list.
