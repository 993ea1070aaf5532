# yaml-language-server: $schema=../schemas/profile.json
manufacturer: JVC
name: D-ILA projector
devices:
  [DLA-N5, DLA-N6, DLA-N7, DLA-N8, DLA-N11, DLA-N78, DLA-N88, DLA-N98, DLA-N700, DLA-N788, DLA-N799, DLA-N800,
   DLA-N888, DLA-N899, DLA-N988, DLA-N1188, DLA-NP5, DLA-NX5, DLA-NX7, DLA-NX9, DLA-NX11, DLA-NZ7, DLA-NZ8, DLA-NZ9,
   DLA-NZ500, DLA-NZ700, DLA-NZ800, DLA-NZ900, DLA-RS1000, DLA-RS1100, DLA-RS1200, DLA-RS2000, DLA-RS2100, DLA-RS2200,
   DLA-RS3000, DLA-RS3100, DLA-RS3200, DLA-RS4100, DLA-RS4200, DLA-RS4500, DLA-V5, DLA-V7, DLA-V9R, DLA-V50, DLA-V70R,
   DLA-V80R, DLA-V90R, DLA-V800R, DLA-V900R, DLA-Z1, DLA-Z5, DLA-Z7]
driver: binary
protocol:
  codes: text
  request: '21 89 01 <command> 0A'
  read: '3F 89 01 <command> 0A'
  done: '06 89 01 <command:1-2> 0A'
  value: '40 89 01 <command:1-2> <value> 0A'
serial: { baud_rate: 19200 }
timing: { timeout: 2s, gap: 100ms, warm_up: 60s, cool_down: 90s }
source: public
notes:
  Models: >-
    The native 4K models: DLA-N, NX, NP, NZ, V and Z, and RS1000 to RS4500. Each model has only some of these
    controls. For a DLA-X, a DLA-HD or any other DLA-RS, use jvc-projector-older. If you are not sure, read the control
    model_name. On those older projectors, it contains XH.
  Cable: >-
    Crossed (null modem). The projector's DE-9 is male, so the cable needs a female plug there. The bridge cannot use
    the projector's LAN socket.
  Menu: >-
    Where the Function menu has Communication Terminal, set it to RS-232C. The remote's keys are sent with remote code
    A, so leave the projector on that.
  Timing: >-
    No timings from JVC are known. The gap and the timeouts come from pyjvcprojector, except the timeout for power.
    The warm-up and cool-down times are estimates, and end when the projector reports that it has finished.
  Limits: >-
    A JVC never answers with an error. If it does not have a command, or cannot run it now, it does not answer, and the
    command's result is "timeout". It may also confirm a command and ignore it, such as power ON while it cools.
  Sources: >-
    JVC's Remote Control Guide 1.4 and its External Communication Specification for the DLA-X570R give the frames,
    power, input and keys. Both documents are older than these models. The values for these models come from
    SteveEasley/pyjvcprojector, checked against iloveicedgreentea/jvc_projector_python.
controls:
  power:
    type: switch
    set: PW<value>
    options: { ON: 1, OFF: 0 }
    read: PW
    readings: { 0: OFF, 1: ON, 2: cooling_down, 3: warming_up, 4: OFF }
    timeout: 10s
    source: manual
    note: >-
      A projector that reports an error shows as OFF. The warming-up state comes from other projects, and is not in
      JVC's documents.
  input:
    type: select
    set: IP<value>
    options: { HDMI 1: 6, HDMI 2: 7 }
    read: IP
    timeout: 10s
    source: manual
  picture_mode:
    type: select
    set: PMPM<value>
    options:
      Film: 00
      Cinema: 01
      Natural: 03
      HDR10: 04
      THX: 06
      Frame Adapt HDR: 0B
      Frame Adapt HDR 2: 18
      Frame Adapt HDR 3: 19
      HLG: 14
      HDR10+: 15
      Pana PQ: 16
      Filmmaker: 17
      Vivid: 1B
      Natural LL: 1C
      HDR10 LL: 1D
      HLG LL: 1E
      User 1: 0C
      User 2: 0D
      User 3: 0E
      User 4: 0F
      User 5: 10
      User 6: 11
    read: PMPM
    timeout: 10s
    note: On the NZ500 and NZ700, User 1 to 4 are SDR 1, SDR 2, HDR 1 and HDR 2.
  lens_memory:
    type: select
    set: INML<value>
    options:
      Memory 1: 0
      Memory 2: 1
      Memory 3: 2
      Memory 4: 3
      Memory 5: 4
      Memory 6: 5
      Memory 7: 6
      Memory 8: 7
      Memory 9: 8
      Memory 10: 9
    read: INML
    timeout: 30s
    note: Installation Mode in the menu. The NZ500 and NZ700 have five.
  lamp_mode:
    type: select
    set: PMLP<value>
    options: { Low: 0, Medium: 2, High: 1 }
    read: PMLP
    note: Only lasers have Medium.
  key:
    type: action
    set: RC73<value>
    options:
      Up: 01
      Down: 02
      Left: 36
      Right: 34
      OK: 2F
      Menu: 2E
      Back: 03
      Hide: 1D
      Info: 74
      Lens control: 30
      Picture adjust: 72
      Advanced menu: 73
    enabled: [Up, Down, Left, Right, OK, Menu, Back]
    source: manual
    note: Hide blanks the picture, or brings it back.
  aspect:
    type: select
    set: ISAS<value>
    options: { Zoom: 2, Auto: 3, Native: 4 }
    read: ISAS
  anamorphic:
    type: select
    set: INVS<value>
    options: { Off: 0, A: 1, B: 2, C: 3, D: 4 }
    read: INVS
    icon: mdi:arrow-expand-horizontal
    show: config
  low_latency:
    type: switch
    set: PMLL<value>
    options: { ON: 1, OFF: 0 }
    read: PMLL
    icon: mdi:gamepad-variant
    show: config
  content_type:
    type: select
    set: PMCT<value>
    options: { Auto: 0, SDR: 1, HDR10+: 2, HDR10: 3, HLG: 4 }
    read: PMCT
    timeout: 10s
    icon: mdi:hdr
    show: config
  motion_smoothing:
    type: select
    set: PMCM<value>
    options: { Off: 0, Low: 3, High: 4, Inverse telecine: 5 }
    read: PMCM
    label: Clear Motion Drive
    icon: mdi:motion-play-outline
    show: disabled
    note: Not with low latency on. The NZ500 and NZ700 take 7 for Low and 6 for High, in your own profile.
  e_shift:
    type: switch
    set: PMUS<value>
    options: { ON: 1, OFF: 0 }
    read: PMUS
    label: E-shift
    icon: mdi:grid
    show: disabled
  iris:
    type: select
    set: PMDI<value>
    options: { Off: 0, Auto 1: 1, Auto 2: 2 }
    read: PMDI
    icon: mdi:camera-iris
    show: disabled
    note: The lamp models' automatic lens aperture.
  mode_3d:
    type: select
    set: IS3D<value>
    options: { Off: 0, Auto: 1, Side by side: 3, Top and bottom: 4 }
    read: IS3D
    show: disabled
  signal:
    type: sensor
    read: SC
    readings: { 0: No signal, 1: Signal, "\0": No signal }
    poll: often
    source: manual
  hdr_signal:
    type: sensor
    read: IFHR
    readings: { 0: SDR, 1: HDR, 2: ST 2084, 3: HLG, 4: HDR10+, F: None }
    label: HDR signal
    icon: mdi:hdr
    note: An NX5 does not answer this without a signal.
  lamp_hours:
    type: sensor
    read: IFLT
    unit: h
    label: Light source hours
  fault:
    type: sensor
    read: PW
    readings: { 0: OK, 1: OK, 2: OK, 3: OK, 4: Error }
    source: manual
    note: The projector does not say which error.
  model_name:
    type: sensor
    read: MD
    ascii: true
    show: disabled
    source: manual
    note: JVC's code for the series, such as ILAFPJ -- B5A1 for an NZ9.
