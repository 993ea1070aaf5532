# yaml-language-server: $schema=../schemas/profile.json
manufacturer: SIM2
name: HT305E
devices: [HT305E]
kind: projector
driver: sim2
serial: { baud_rate: 19200 }
timing: { timeout: 1s, gap: 40ms, warm_up: 30s, cool_down: 90s }
source: manual
notes:
  Cable: >-
    Straight, with pins 2, 3 and 5. The projector's DE-9 is female, so the cable needs a male plug there. Switch the
    projector and the computer off before you connect it.
  Menu: The manual names no setting. The port works in standby.
  Timing: >-
    The 40 ms gap is from the manual of the FDP-DLPHD10, which has the same packets. The timeout, warm-up and
    cool-down are estimates.
  Probe: >-
    av2mqtt probe sends a packet that is too short, and looks for the error code. Only the FDP's manual
    promises one. SIM2's manual for the HTL40 says that such a packet may be ignored, so probe may miss a
    projector that works.
  Limits: >-
    The manual lists no queries, so the bridge sends none. It shows an assumed state, based on the commands that the
    projector has confirmed. Brightness and similar settings can only be stepped up and down.
  Sources: >-
    The maker's RS-232C control specification. Its long packets are incomplete in the available copy. They are worked
    out from their printed checksums, which only one packet fits.
controls:
  power:
    type: switch
    set: key <value>
    options: { ON: 0152, OFF: 0148 }
    note: >-
      ON is the remote's key 0, which returns to the last input. On a projector that is already on it may open the
      source menu, as the manuals of SIM2's HT5000 and C3X Link say. The bridge still sends it, because the assumed
      state may be wrong.
  input:
    type: select
    set: key <value>
    options: { Input 1: 0149, Input 2: 014A, Input 3: 014B, Input 4: 014C, Input 5: 014D }
    turns_on: true
    note: In standby, choosing an input also turns the projector on.
  key:
    type: action
    set: key <value>
    options:
      Menu: 015A
      Menu left: 0159
      Up: 0155
      Down: 0158
      Left: 0156
      Right: 0157
      Esc: 0154
      Freeze: 015B
      Info: 015E
      Auto: 0160
      Zoom: 015D
      Focus: 015F
      VCR: 0162
      F1: 018F
      F2: 0190
      6: 014E
      7: 014F
      8: 0150
      9: 0151
      Go to brightness: 017E
      Go to contrast: 017F
      Go to color: 0180
      Go to tint: 0181
    enabled: [Menu, Up, Down, Left, Right, Esc]
    note: >-
      Menu is the manual's MENU RIGHT (+), which opens the menu. Keys that turn the projector on or choose
      an input are under power and input, so that the state follows them.
  aspect:
    type: select
    set: key <value>
    options:
      Normal: 0183
      Anamorphic: 0184
      Letterbox: 0185
      Panoramic: 0186
      Pixel to pixel: 0187
      User 1: 0188
      User 2: 0189
      User 3: 018A
  brightness:
    type: action
    options: { Up: increment 0800, Down: decrement 0800 }
  contrast:
    type: action
    options: { Up: increment 0801, Down: decrement 0801 }
  color:
    type: action
    options: { Up: increment 0802, Down: decrement 0802 }
  tint:
    type: action
    options: { Up: increment 0803, Down: decrement 0803 }
  sharpness:
    type: action
    options: { Up: increment 0804, Down: decrement 0804 }
  color_temperature:
    type: select
    set: set 09C2 <value>
    options:
      1: 00
      2: 01
      3: 02
      4: 03
      5: 04
      6: 05
      7: 06
      8: 07
      9: 08
      10: 09
      11: 0A
      12: 0B
      13: 0C
      14: 0D
      15: 0E
      16: 0F
      17: 10
      18: 11
      19: 12
      20: 13
      21: 14
      22: 15
      23: 16
      24: 17
      25: 18
      26: 19
      27: 1A
      28: 1B
      29: 1C
      30: 1D
      31: 1E
      32: 1F
      33: 20
      34: 21
      35: 22
      36: 23
  gamma:
    type: select
    set: set 0827 <value>
    options: { 1: 06, 2: 08, 3: 07, 4: 0B, 5: 0C, 6: 0D, 7: 0E, 8: 0F, 9: 10, 10: 11, 11: 12, 12: 13 }
  recall_memory:
    type: action
    set: set 0927 <value> target 01
    options: { 1: 01, 2: 02, 3: 03 }
    show: config
    icon: mdi:folder-open
  save_memory:
    type: action
    set: set 0927 <value>
    options: { 1: 01, 2: 02, 3: 03 }
    show: disabled
    icon: mdi:content-save
    note: Overwrites the memory with the current settings.
  reset_memory:
    type: action
    set: set 0928 01 target <value>
    options: { 1: 01, 2: 02, 3: 03 }
    show: disabled
    icon: mdi:restore
    note: Overwrites the memory with the initial settings.
  input_3_signal:
    type: select
    set: set 0882 <value>
    options:
      YCrCb AutoSync: 14
      YCrCb 15kHz: 08
      YCrCb 32kHz: 10
      RGB AutoSync: 18
      RGB 15kHz: 04
      RGB 32kHz: 0C
    show: disabled
    icon: mdi:video-input-component
  cinema_mode:
    type: select
    set: set 0807 <value>
    options: { Off: 00, Auto: 01 }
    show: config
    icon: mdi:filmstrip
  sharpness_mode:
    type: select
    set: set 0260 <value>
    options: { Video: 00, Graphics: 01 }
    show: disabled
    icon: mdi:image-filter-center-focus
  video_type:
    type: select
    set: set 0806 <value>
    options: { Normal: 00, VCR: 01 }
    show: disabled
    icon: mdi:video-vintage
  language:
    type: select
    set: set 2405 <value>
    options: { English: 00, Italiano: 01, Francais: 02, Deutsch: 03, Espanol: 04, Portugues: 05 }
    show: disabled
    icon: mdi:translate
  sharpness_filter:
    type: action
    options: { Up: increment 0809, Down: decrement 0809 }
    show: disabled
    icon: mdi:image-filter-center-focus
  position_horizontal:
    type: action
    options: { Up: increment 0821, Down: decrement 0821 }
    show: disabled
    icon: mdi:arrow-left-right
  position_vertical:
    type: action
    options: { Up: increment 0822, Down: decrement 0822 }
    show: disabled
    icon: mdi:arrow-up-down
  keystone_horizontal:
    type: action
    options: { Up: increment 081E, Down: decrement 081E }
    show: disabled
    icon: mdi:perspective-more
  keystone_vertical:
    type: action
    options: { Up: increment 081C, Down: decrement 081C }
    show: disabled
    icon: mdi:perspective-more
  magnification:
    type: action
    options: { Up: increment 082C, Down: decrement 082C }
    show: disabled
    icon: mdi:magnify
  pan_horizontal:
    type: action
    options: { Up: increment 082D, Down: decrement 082D }
    show: disabled
    icon: mdi:pan-horizontal
  pan_vertical:
    type: action
    options: { Up: increment 082E, Down: decrement 082E }
    show: disabled
    icon: mdi:pan-vertical
  frequency:
    type: action
    options: { Up: increment 0824, Down: decrement 0824 }
    show: disabled
    icon: mdi:sine-wave
  phase:
    type: action
    options: { Up: increment 0825, Down: decrement 0825 }
    show: disabled
    icon: mdi:sine-wave
  yc_delay:
    type: action
    label: Y/C delay
    options: { Up: increment 0826, Down: decrement 0826 }
    show: disabled
    icon: mdi:sine-wave
  osd_position_horizontal:
    type: action
    label: OSD position horizontal
    options: { Up: increment 0861, Down: decrement 0861 }
    show: disabled
    icon: mdi:arrow-left-right
  osd_position_vertical:
    type: action
    label: OSD position vertical
    options: { Up: increment 0862, Down: decrement 0862 }
    show: disabled
    icon: mdi:arrow-up-down
