# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Samsung
name: DLP TV
driver: samsung
serial: { baud_rate: 19200 }
timing: { timeout: 500ms, guard: 500ms, warm_up: 20s, cool_down: 30s }
source: manual
notes:
  Models: Rear-projection DLP TVs of about 2005, probably the HL-R series.
  Cable: >-
    The manual gives no pin-out; av2mqtt probe shows whether a cable works. Do not connect or disconnect the cable
    while the TV or the computer is on.
  Menu: >-
    Choose Setup > Port Selection > RS232C, as the port is shared with Anynet and G-Link. The manual does
    not say whether the port works in standby.
  Timing: >-
    The manual allows 100 ms from the last byte of a command to the reply. The rest of the timeout is for USB and
    network latency. The manual asks for no gap, so there is none. It gives no warm-up or cool-down time, so those
    are estimates.
  Limits: >-
    Power and mute are toggles, and the TV cannot report its state. The TV acknowledges any well-formed packet, so the
    result "ok" does not prove that it has the function.
  Left out: >-
    DNIe demo, My Color's Standard and Custom, and My Color's detail controls. Their codes are not legible in the
    available copy of the manual.
  Sources: >-
    Samsung's leaflet "Procedures for Controlling a DLP DTV using an RS-232C Connection". Parts of its table are
    unreadable in the only known copy. A code that is marked as inferred is worked out from the codes before and after
    it, and is untested.
controls:
  power:
    type: switch
    options: { TOGGLE: 00 00 00 00 }
    note: >-
      This code is probably a toggle. Samsung's table has only one code for power, and later TVs toggle on the same
      code.
  input:
    type: select
    set: 0A 00 00 <value>
    options:
      TV: 00
      AV 1: 01
      AV 2: 02
      S-Video 1: 03
      S-Video 2: 04
      Component 1: 05
      Component 2: 06
      PC: 07
      HDMI 1: 08
      HDMI 2: 09
  volume:
    type: number
    set: 01 00 00 <value>
    max: 100
  mute:
    type: switch
    options: { TOGGLE: 02 00 00 00 }
  picture_mode:
    type: select
    set: 0B 00 00 <value>
    options: { Dynamic: 00, Standard: 01, Movie: 02, Custom: 03 }
  contrast:
    type: number
    set: 0B 00 01 <value>
    max: 100
  brightness:
    type: number
    set: 0B 00 02 <value>
    max: 100
    source: inferred
  sharpness:
    type: number
    set: 0B 00 03 <value>
    max: 100
    source: inferred
  color:
    type: number
    set: 0B 00 04 <value>
    max: 100
    source: inferred
  tint:
    type: number
    set: 0B 00 05 <value>
    max: 100
    source: inferred
  color_temperature:
    type: select
    set: 0B 00 06 <value>
    options: { Cool 2: 00, Cool 1: 01, Normal: 02, Warm 1: 03, Warm 2: 04 }
    show: disabled
    source: inferred
    note: Samsung's table is unclear here. Each code may be one higher.
  picture_reset:
    type: action
    options: { Reset: 0B 00 07 00 }
    icon: mdi:restore
    show: disabled
    source: inferred
  aspect:
    type: select
    set: 0B 01 00 <value>
    options: { 16:9: 00, 4:3: 01, Zoom 1: 02, Zoom 2: 03, Panorama: 04 }
    show: disabled
    source: inferred
  noise_reduction:
    type: switch
    set: 0B 02 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:blur
    show: disabled
    source: inferred
  my_color:
    type: select
    set: 0B 04 00 <value>
    options: { Red: 00, Green: 01, Blue: 02, Yellow: 03, Pink: 04 }
    icon: mdi:palette
    show: disabled
  film_mode:
    type: switch
    set: 0B 05 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:filmstrip
    show: disabled
    source: inferred
  pip:
    type: switch
    set: 0B 06 00 <value>
    options: { ON: 01, OFF: 00 }
    label: PIP
    icon: mdi:picture-in-picture-top-right
    show: disabled
    source: inferred
  pip_source:
    type: select
    set: 0B 06 01 <value>
    options:
      TV: 00
      AV 1: 01
      AV 2: 02
      S-Video 1: 03
      S-Video 2: 04
      Component 1: 05
      Component 2: 06
    label: PIP source
    icon: mdi:import
    show: disabled
    source: inferred
  pip_swap:
    type: action
    options: { Swap: 0B 06 02 00 }
    label: PIP swap
    icon: mdi:swap-horizontal
    show: disabled
    source: inferred
  pip_size:
    type: select
    set: 0B 06 03 <value>
    options: { Small: 00, Large: 01, Double: 02, Double wide: 03 }
    label: PIP size
    icon: mdi:resize
    show: disabled
    source: inferred
  pip_position:
    type: select
    set: 0B 06 04 <value>
    options: { Lower right: 00, Upper right: 01, Upper left: 02, Lower left: 03 }
    label: PIP position
    icon: mdi:arrow-all
    show: disabled
    source: inferred
  pip_antenna:
    type: select
    set: 0B 06 05 <value>
    options: { Air: 00, Cable: 01 }
    label: PIP antenna
    icon: mdi:antenna
    show: disabled
    source: inferred
  sound_mode:
    type: select
    set: 0C 00 00 <value>
    options: { Standard: 00, Music: 01, Movie: 02, Speech: 03, Custom: 04 }
    source: inferred
  balance:
    type: number
    set: 0C 01 00 <value>
    max: 20
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
    note: Samsung's table is unclear here. The codes of balance and the five equalizer bands may each be one higher.
  equalizer_100hz:
    type: number
    set: 0C 01 01 <value>
    max: 20
    label: Equalizer 100 Hz
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
  equalizer_300hz:
    type: number
    set: 0C 01 02 <value>
    max: 20
    label: Equalizer 300 Hz
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
  equalizer_1khz:
    type: number
    set: 0C 01 03 <value>
    max: 20
    label: Equalizer 1 kHz
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
  equalizer_3khz:
    type: number
    set: 0C 01 04 <value>
    max: 20
    label: Equalizer 3 kHz
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
  equalizer_10khz:
    type: number
    set: 0C 01 05 <value>
    max: 20
    label: Equalizer 10 kHz
    icon: mdi:tune-vertical
    show: disabled
    source: inferred
  surround:
    type: select
    set: 0C 02 00 <value>
    options: { Off: 00, 3D Mono: 01, Stereo: 02 }
    label: SRS TSXT
    icon: mdi:surround-sound
    show: disabled
    source: inferred
  audio_language:
    type: select
    set: 0C 03 00 <value>
    options: { English: 00, Spanish: 01, French: 02 }
    icon: mdi:translate
    show: config
  multi_track_sound:
    type: select
    set: 0C 03 01 <value>
    options: { Mono: 00, Stereo: 01, SAP: 02 }
    label: Multi-track sound
    icon: mdi:speaker-multiple
    show: disabled
    source: inferred
  auto_volume:
    type: switch
    set: 0C 04 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:volume-equal
    show: disabled
    source: inferred
  internal_mute:
    type: switch
    set: 0C 05 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:speaker-off
    show: disabled
    source: inferred
  digital_output:
    type: select
    set: 0C 06 00 <value>
    options: { Dolby Digital: 00, PCM: 01 }
    icon: mdi:toslink
    show: disabled
    source: inferred
  sound_select:
    type: select
    set: 0C 07 00 <value>
    options: { Main: 00, Sub: 01 }
    icon: mdi:speaker
    show: disabled
    source: inferred
  subwoofer:
    type: switch
    set: 0C 08 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:speaker
    show: disabled
    source: inferred
  subwoofer_volume:
    type: number
    set: 0C 08 01 <value>
    max: 100
    icon: mdi:speaker
    show: disabled
    source: inferred
  subwoofer_frequency:
    type: number
    set: 0C 08 02 <value>
    min: 50
    max: 200
    unit: Hz
    icon: mdi:sine-wave
    show: disabled
    source: inferred
  melody:
    type: switch
    set: 0C 09 00 <value>
    options: { ON: 01, OFF: 00 }
    icon: mdi:music-note
    show: disabled
    source: inferred
