# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Sony
name: VPL projector
devices:
  [VPL-HW45ES, VPL-HW60, VPL-HW65, VPL-HW68, VPL-VW260ES, VPL-VW270ES, VPL-VW285ES, VPL-VW295ES, VPL-VW300ES,
   VPL-VW315, VPL-VW320, VPL-VW328, VPL-VW350ES, VPL-VW365, VPL-VW385ES, VPL-VW500ES, VPL-VW515, VPL-VW520, VPL-VW528,
   VPL-VW550ES, VPL-VW570ES, VPL-VW600ES, VPL-VW665, VPL-VW675ES, VPL-VW695ES, VPL-VW760ES, VPL-VW870ES, VPL-VW885ES,
   VPL-VW995ES]
driver: binary
protocol:
  request: 'A9 [<command:1-2> 00 <command:3-4>] <check> 9A'
  read: 'A9 [<command> 01 00 00] <check> 9A'
  checksum: or
  done: 'A9 [00 00 03 ?? ??] <check> 9A'
  value: 'A9 [<command:1-2> 02 <value:2>] <check> 9A'
  error: 'A9 [<error> 03 ?? ??] <check> 9A'
  refused:
    01 01: it has no such command
    01 04: the data has the wrong size
    01 05: it has no such choice
    01 06: the value is out of range
  unfit: { 01 0A: it does not apply now }
  garbled:
    F0 10: the checksum was wrong
    F0 20: a framing error
    F0 30: a parity error
    F0 40: an overrun
    F0 50: an error on the serial line
  unanswered: [17, 19, 1B]
serial: { baud_rate: 38400, parity: even }
timing: { timeout: 3500ms, gap: 50ms, warm_up: 60s, cool_down: 90s }
silent_in_standby: true
on_twice: true
source: public
notes:
  Models: >-
    Home cinema models whose only inputs are two HDMI: VPL-VW260 to VW995, HW45ES and HW60 to HW68. Each model has
    only some of these controls, and refuses the rest. If yours has a component input, use sony-projector-older.
    If yours is from 2016 or later, try sony-adcp first.
  Cable: >-
    Crossed (null modem). The projector's DE-9 is female, so the cable needs a male plug there. The parity is even, so
    set that on a serial server too.
  Menu: >-
    Set Standby Mode to Standard if you can. In Low, the projector accepts only its power key, and needs it twice.
    If the projector does not answer, it shows as off. If it does not start, the bridge sends power ON again.
  Timing: >-
    Sony gives 50 to 200 ms for a reply, more for some commands, and 45 ms after a key. The gap covers those 45 ms,
    and is the same in the driver by ACA Projects. The timeout comes from openHAB. The warm-up and cool-down times are
    estimates, and end when the projector reports that it has finished.
  Limits: >-
    Power and the keys imitate the remote and get no reply, so their result is "sent", not "ok". The next query shows
    the power state. This is Sony's 8-byte protocol, and not ADCP, the text protocol that newer models have.
  Sources: >-
    Pages of Sony's protocol manuals for the VPL-VW85, HW15, VW60 and CX61 give the frames, states and faults. These
    models' values come indirectly, from openHAB's sonyprojector binding and kennymc-c/pySDCP-extended. The binding
    follows Sony's manuals for the VW315 to VW365, VW515 to VW528, VW665 and HW60 to HW68, and assumes the rest.
controls:
  power:
    type: switch
    options: { ON: 17 2E 00 00, OFF: 17 2F 00 00 }
    read: 01 02
    readings:
      00 00: OFF
      00 01: warming_up
      00 02: warming_up
      00 03: ON
      00 04: cooling_down
      00 05: cooling_down
      00 06: cooling_down
      00 07: cooling_down
      00 08: OFF
    source: manual
  input:
    type: select
    set: 00 01 <value>
    options: { HDMI 1: 00 02, HDMI 2: 00 03 }
    read: 00 01
  screen_mute:
    type: switch
    set: 00 30 <value>
    options: { ON: 00 01, OFF: 00 00 }
    read: 00 30
    source: manual
  picture_mode:
    type: select
    set: 00 02 <value>
    options:
      Cinema Film 1: 00 00
      Cinema Film 2: 00 01
      Reference: 00 02
      TV: 00 03
      Photo: 00 04
      Game: 00 05
      Bright Cinema: 00 06
      Bright TV: 00 07
      User: 00 08
    read: 00 02
  lens_memory:
    type: select
    set: 00 66 <value>
    options:
      1.85:1: 00 00
      2.35:1: 00 01
      Custom 1: 00 02
      Custom 2: 00 03
      Custom 3: 00 04
    read: 00 66
    note: Picture Position in the menu, from the VW385 up.
  lamp_mode:
    type: select
    set: 00 1A <value>
    options: { Low: 00 00, High: 00 01 }
    read: 00 1A
    source: manual
    note: Not on the lasers.
  key:
    type: action
    set: <value> 00 00
    options:
      Up: 17 35
      Down: 17 36
      Left: 17 34
      Right: 17 33
      Enter: 17 5A
      Menu: 17 29
      Lens shift up: 17 72
      Lens shift down: 17 73
      Lens shift left: 19 02
      Lens shift right: 19 03
      Focus far: 17 74
      Focus near: 17 75
      Zoom in: 17 77
      Zoom out: 17 78
    enabled: [Up, Down, Left, Right, Enter, Menu]
  aspect:
    type: select
    set: 00 20 <value>
    options:
      Normal: 00 01
      V Stretch: 00 0B
      1.85:1 Zoom: 00 0C
      2.35:1 Zoom: 00 0D
      Stretch: 00 0E
      Squeeze: 00 0F
    read: 00 20
  low_latency:
    type: switch
    set: 00 99 <value>
    options: { ON: 00 01, OFF: 00 00 }
    read: 00 99
    icon: mdi:gamepad-variant
    show: config
    note: Input Lag Reduction in the menu.
  motion_smoothing:
    type: select
    set: 00 59 <value>
    options:
      Off: 00 00
      Smooth High: 00 01
      Smooth Low: 00 02
      Impulse: 00 03
      Combination: 00 04
      True Cinema: 00 05
    read: 00 59
    label: Motionflow
    icon: mdi:motion-play-outline
    show: config
  hdr:
    type: select
    set: 00 7C <value>
    options: { Off: 00 00, On: 00 01, Auto: 00 02 }
    read: 00 7C
    label: HDR
    icon: mdi:hdr
    show: disabled
  iris:
    type: select
    set: 00 1D <value>
    options: { Off: 00 00, Full: 00 02, Limited: 00 03 }
    read: 00 1D
    icon: mdi:camera-iris
    show: disabled
  mode_3d:
    type: select
    set: 00 60 <value>
    options: { Auto: 00 00, 3D: 00 01, 2D: 00 02 }
    read: 00 60
    show: disabled
  contrast:
    type: number
    set: 00 10 00 <value>
    max: 100
    read: 00 10
    source: manual
  brightness:
    type: number
    set: 00 11 00 <value>
    max: 100
    read: 00 11
    source: manual
  tint:
    type: number
    set: 00 13 00 <value>
    max: 100
    read: 00 13
    source: manual
  sharpness:
    type: number
    set: 00 14 00 <value>
    max: 100
    read: 00 14
    source: manual
  lamp_hours:
    type: sensor
    read: 01 13
    unit: h
    source: manual
  fault:
    type: sensor
    read: 01 01
    bytes: [2]
    flags:
      '01': Lamp
      '02': Fan
      '04': Cover
      '08': Temperature
      '10': 5 V supply
      '20': Power supply
      '40': Temperature warning
      '80': Memory
    source: manual
