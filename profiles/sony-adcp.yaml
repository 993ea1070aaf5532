# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Sony
name: VPL projector (ADCP)
devices: [VPL-VW270ES, VPL-VW290ES, VPL-VW295ES, VPL-VW715ES, VPL-XW5000ES]
kind: projector
driver: text
protocol:
  request: "<command>\r\n"
  end: ["\r\n", "\r", "\n"]
  done: ok
  value: ['"<value>"', <value>]
  refused:
    err_cmd: it has no such command
    err_option: it has no such choice
    err_val: the value is out of range, or does not fit the signal
    err_inactive: it cannot do that in standby, or without a signal
    err_internal1: an error inside the projector
    err_internal2: an error inside the projector
  busy:
    err_inactive: it cannot do that in standby, or without a signal
serial: { baud_rate: 38400, parity: even }
timing: { timeout: 2s, warm_up: 60s, cool_down: 150s }
source: public
notes:
  Models: >-
    Home cinema projectors from about 2016, which have Sony's text protocol ADCP. Each model has only some of these
    controls, and refuses the rest. Some are also listed under sony-projector. Try sony-adcp first, as it confirms power
    commands. If yours does not answer, try sony-projector.
  Cable: Crossed (null modem), as on Sony's earlier projectors. The parity is even, so set that on a serial server too.
  Menu: >-
    Set Standby Mode to Standard, or Network Management to On. In the deeper standby, the projector may refuse the first
    command, or be silent for up to 10 s.
  Timing: >-
    Sony gives 30 ms to 1 s for a reply. In an owner's log, a VPL-VW295ES still reports standby for 10 s after power
    ON, is on after 21 s, and cools down for 128 s. The warm-up and cool-down end when the projector reports that it
    has finished.
  Limits: >-
    The projector refuses picture settings while it has no signal. The bridge cannot log in, so the network port works
    only with ADCP authentication off.
  Sources: >-
    The codes come indirectly from Sony's two protocol manuals, through johnmschoonover/sony-adcp and
    kennymc-c/ucr-integration-sonyADCP. The first has logs of a VPL-VW295ES. They are from the network port, which has
    the same text.
controls:
  power:
    type: switch
    set: power "<value>"
    options: { ON: on, OFF: off }
    read: power_status ?
    readings:
      standby: OFF
      startup: warming_up
      on: ON
      cooling1: cooling_down
      cooling2: cooling_down
      saving_cooling1: cooling_down
      saving_cooling2: cooling_down
      saving_standby: OFF
  input:
    type: select
    set: input "<value>"
    options: { HDMI 1: hdmi1, HDMI 2: hdmi2 }
    read: input ?
  screen_mute:
    type: switch
    set: blank "<value>"
    options: { ON: on, OFF: off }
    read: blank ?
  picture_mode:
    type: select
    set: picture_mode "<value>"
    options:
      Cinema Film 1: cinema_film1
      Cinema Film 2: cinema_film2
      Reference: reference
      TV: tv
      Photo: photo
      Game: game
      Bright Cinema: brt_cinema
      Bright TV: brt_tv
      User: user
      User 1: user1
      User 2: user2
      User 3: user3
    read: picture_mode ?
  lens_memory:
    type: select
    set: pic_pos_sel "<value>"
    options:
      1.85:1: 1.85_1
      2.35:1: 2.35_1
      Custom 1: custom1
      Custom 2: custom2
      Custom 3: custom3
      Custom 4: custom4
      Custom 5: custom5
    read: pic_pos_sel ?
    note: Picture Position in the menu.
  lamp_mode:
    type: select
    set: lamp_control "<value>"
    options: { Low: low, High: high }
    read: lamp_control ?
    note: Not on the lasers.
  light_output:
    type: number
    set: light_output_val <value>
    max: 1000
    read: light_output_val ?
    icon: mdi:lightbulb-on-50
    show: disabled
    note: Only on the lasers.
  key:
    type: action
    set: key "<value>"
    options:
      Up: up
      Down: down
      Left: left
      Right: right
      Enter: enter
      Menu: menu
      Lens shift up: lens_shift_up
      Lens shift down: lens_shift_down
      Lens shift left: lens_shift_left
      Lens shift right: lens_shift_right
      Focus far: lens_focus_far
      Focus near: lens_focus_near
      Zoom in: lens_zoom_up
      Zoom out: lens_zoom_down
    enabled: [Up, Down, Left, Right, Enter, Menu]
  aspect:
    type: select
    set: aspect "<value>"
    options:
      Normal: normal
      V Stretch: v_stretch
      1.85:1 Zoom: 1.85_1_zoom
      2.35:1 Zoom: 2.35_1_zoom
      Stretch: stretch
      Squeeze: squeeze
      Full 1: full1
      Full 2: full2
      Aspect Ratio Scaling: aspect_ratio_scaling
    read: aspect ?
  low_latency:
    type: switch
    set: input_lag_red "<value>"
    options: { ON: on, OFF: off }
    read: input_lag_red ?
    icon: mdi:gamepad-variant
    show: config
    note: Input Lag Reduction in the menu.
  motion_smoothing:
    type: select
    set: motionflow "<value>"
    options:
      Off: off
      Smooth High: smooth_high
      Smooth Low: smooth_low
      Impulse: impulse
      Combination: combination
      True Cinema: true_cinema
    read: motionflow ?
    label: Motionflow
    icon: mdi:motion-play-outline
    show: config
  hdr:
    type: select
    set: hdr "<value>"
    options:
      Off: off
      On: on
      Auto: auto
      HDR10: hdr10
      HDR Reference: hdr_reference
      HLG: hlg
    read: hdr ?
    label: HDR
    icon: mdi:hdr
    show: disabled
  iris:
    type: select
    set: iris_dyn_cont "<value>"
    options: { Off: off, Full: full, Limited: limited }
    read: iris_dyn_cont ?
    icon: mdi:camera-iris
    show: disabled
  mode_3d:
    type: select
    set: 2d3d_sel "<value>"
    options: { Auto: auto, 3D: 3d, 2D: 2d }
    read: 2d3d_sel ?
    show: disabled
  contrast:
    type: number
    set: contrast <value>
    max: 100
    read: contrast ?
  brightness:
    type: number
    set: brightness <value>
    max: 100
    read: brightness ?
  tint:
    type: number
    set: hue <value>
    max: 100
    read: hue ?
  sharpness:
    type: number
    set: sharpness <value>
    max: 100
    read: sharpness ?
  lamp_hours:
    type: sensor
    read: timer ?
    reply: '[<any>{"light_src":<value>}<any>]'
    unit: h
  operating_hours:
    type: sensor
    read: timer ?
    reply: '[<any>{"operation":<value>}<any>]'
    unit: h
    icon: mdi:timer-outline
    show: disabled
  fault:
    type: sensor
    read: error ?
    reply: '["<value>"<any>]'
    readings:
      no_err: OK
      err_power: Power supply
      err_power2: DC power supply
      err_system3: System
      err_system4: System
      err_system5: System
      err_cover: Cover
      err_light_src: Light source
      err_lens_cover: Lens cover
      err_shock: Shock
      err_nolens: No lens
      err_attitude: Angle
      err_temp: Temperature
      err_fan: Fan
      err_wheel: Wheel
      err_light_over: Luminance
      err_assy: Assembly
      err_ballast_update: Ballast
    note: If there are several, this is the first.
  signal:
    type: sensor
    read: signal ?
    note: Such as 3840x2160/60p, or Invalid if there is none.
  model_name:
    type: sensor
    read: modelname ?
