# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Panasonic
name: Projector
devices:
  [PT-AE2000, PT-AE7000, PT-AE8000, PT-CW331R, PT-D10000, PT-DW530, PT-F100, PT-FW300, PT-JX200, PT-L711, PT-LX271U,
   PT-RW330U, PT-RZ570, PT-VW330U, PT-VW345NZ]
driver: text
protocol:
  request: "\x02<command>\x03"
  start: ["\x02"]
  end: ["\x03"]
  done: <name><any>
  value: ['<command>:<value>', LOPI2=<value>, <value>]
  # No source shows an error after a name, but it could never be a value or a confirmation.
  refused:
    ER402: the value is not valid
    <any>ER402: the value is not valid
    <any>ER401: it cannot do that at present, or does not have this command
    # A key that is a bare number would be put first, and the simulator refuses with the first.
    <any>65535: it cannot report its lamp hours
  busy:
    ER401: it cannot do that at present, or does not have this command
    <any>ER401: it cannot do that at present, or does not have this command
timing: { timeout: 10s, gap: 500ms, warm_up: 60s, cool_down: 90s }
source: public
notes:
  Cable: Straight. Only pins 2, 3 and 5 are used.
  Menu: >-
    With STANDBY MODE = ECO the projector still accepts power ON and the power query, but it may not report its
    fault.
  Timing: >-
    The gap and the timeout come from Panasonic. The warm-up and cool-down times are estimates, and end when the
    projector reports that it has finished. It may ignore commands for another 10 s after the lamp lights.
  Limits: >-
    Each model has only some of the controls and their options, and refuses the rest. The spec files of the PT-LB75
    and PT-FW300 say that any other command ends screen_mute. If a query also ends it, set poll_interval: 0.
  Sources: >-
    Panasonic's command manuals (PT-VW330U, PT-VW345NZ, PT-L711, PT-CW331R, PT-D10000, PT-FW300), its operating
    instructions (PT-DW530, PT-DW11K), its spec files (PT-AE2000, PT-AE7000, PT-AE8000),
    acaprojects/ruby-engine-drivers, the ntcontrol-connection package and dineshpannu/panasonic-projector-serial.
    The laser's controls and the faults are the PT-RQ35K's, taken indirectly from zap-syr/projector-grid.
controls:
  power:
    type: switch
    options: { ON: PON, OFF: POF }
    read: [Q$S, { code: QPW, readings: { '000': OFF, '001': ON } }]
    readings: { 0: OFF, 1: warming_up, 2: ON, 3: cooling_down }
    note: Models without Q$S, such as the PT-AE8000, are queried with QPW, which reports only on and off.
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
    note: The code for HDBaseT comes from one driver only.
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
    note: Sources disagree on how to query it, so it is not queried.
  screen_mute:
    type: switch
    set: OSH:<value>
    options: { ON: 1, OFF: 0 }
    read: QSH
    note: >-
      On the PT-CW331R, TW231R, LX26H and EZ570 the command is a toggle. For those, give it the one option TOGGLE in
      your own profile.
  lamp_hours:
    type: sensor
    read: Q$L
    unit: h
  key:
    type: action
    options: { Menu: OMN, Up: OCU, Down: OCD, Left: OCL, Right: OCR, Enter: OEN, Back: OBK }
    enabled: [Menu, Up, Down, Left, Right, Enter]
  lens_memory:
    type: select
    set: VXX:<value>
    options:
      Memory 1: [LNMI1=+00000, LMLI0=+00000]
      Memory 2: [LNMI1=+00001, LMLI0=+00001]
      Memory 3: [LNMI1=+00002, LMLI0=+00002]
      Memory 4: [LNMI1=+00003, LMLI0=+00003]
      Memory 5: [LNMI1=+00004, LMLI0=+00004]
      Memory 6: [LNMI1=+00005, LMLI0=+00005]
      Memory 7: LNMI1=+00006
      Memory 8: LNMI1=+00007
      Memory 9: LNMI1=+00008
      Memory 10: LNMI1=+00009
    note: >-
      Loads a position that was saved in the menu. It is not queried. The home cinema models have six, under the
      second code.
  picture_mode:
    type: select
    set: VPM:<value>
    options:
      Dynamic: DYN
      Standard: STD
      Natural: NAT
      Cinema: CIN
      Graphic: GRA
      DICOM SIM: DIC
      Blackboard: BBD
      Whiteboard: WBD
      User: USR
      Normal: NOR
      Rec. 709: 709
      D-cinema: DCN
      Cinema 1: CN1
      Cinema 2: CN2
      Game: GM1
    read: QPM
    note: Those from Normal on are the home cinema models'.
  lamp_mode:
    type: select
    options:
      Normal: ['OLP:0', 'VXX:OPEI1=+00000']
      Eco: ['OLP:1', 'VXX:OPEI1=+00001']
      Middle: OLP:8
    read: [QLP, { code: 'QVX:OPEI1', readings: { OPEI1=+00000: Normal, OPEI1=+00001: Eco } }]
    readings: { 0: Normal, 1: Eco, 8: Middle }
    note: >-
      Operating Mode on a laser. On old models, such as the PT-L711 and PT-D7600, 1 is the brighter one: swap Normal
      and Eco in your own profile.
  light_level:
    type: number
    set: VXX:LOPI2=+<value:5>
    min: 100
    max: 1000
    step: 50
    read: QVX:LOPI2
    icon: mdi:brightness-percent
    show: disabled
    note: A laser's output, where 1000 is all of it.
  aspect:
    type: select
    set: VSE:<value>
    options:
      Auto: 0
      4:3: 1
      16:9: 2
      Through: 5
      HV fit: 6
      H fit: 9
      V fit: 10
    read: QSE
    note: The tables of the home cinema models do not have it.
  freeze:
    type: switch
    set: OFZ:<value>
    options: { ON: 1, OFF: 0 }
    read: QFZ
    show: config
    note: On the PT-LX26 the command is a toggle, as for screen_mute.
  fault:
    type: sensor
    read: QVX:ERRS2
    readings:
      ERRS2=: OK
      ERRS2=U081<any>: Low mains voltage
      ERRS2=U090<any>: No lens
      ERRS2=U2<any>: Temperature warning
      ERRS2=U3<any>: Temperature error
      ERRS2=F011<any>: Shutter
      ERRS2=F096<any>: Lens mount
      ERRS2=F11<any>: Phosphor wheel
      ERRS2=F20<any>: Fan warning
      ERRS2=F21<any>: Fan warning
      ERRS2=F22<any>: Fan warning
      ERRS2=F25<any>: Cooling pump
      ERRS2=F30<any>: Fan
      ERRS2=F31<any>: Fan
      ERRS2=F32<any>: Fan
      ERRS2=F4<any>: Light source
      ERRS2=H001<any>: Clock battery
      ERRS2=H01<any>: Temperature sensor
      ERRS2=H02<any>: Temperature sensor
      ERRS2=U<any>: Other
      ERRS2=F<any>: Other
      ERRS2=H<any>: Other
    note: >-
      For recent large-venue models, from one source, which uses the network port. If there are several faults, the
      first is shown.
  model_name:
    type: sensor
    read: QID
  serial_number:
    type: sensor
    read: QSN
