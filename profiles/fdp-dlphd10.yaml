# yaml-language-server: $schema=../schemas/profile.json
manufacturer: FDP
name: DLPHD10
devices: [FDP-DLPHD10]
kind: projector
driver: sim2
serial: { baud_rate: 19200 }
timing: { timeout: 1s, gap: 40ms, warm_up: 30s, cool_down: 90s }
source: manual
notes:
  Models: The FDP-DLPHD10 projector. Its manual names no maker, and its packets are SIM2's.
  Cable: >-
    Straight. The projector's DE-9 is female, so the cable needs a male plug there. The projector sends on pin 2 and
    receives on pin 3. Switch the projector and the computer off before you connect it.
  Menu: The manual names no setting. The port works in standby.
  Timing: >-
    The 40 ms gap comes from the manual. The manual gives no timeout, warm-up or cool-down, so those are estimates.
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
    options:
      Input 1: 0149
      Input 2: 014A
      Input 3: 014B
      Input 4: 014C
      Input 5: 014D
      Input 6: 014E
      Input 7: 014F
      Input 8: 0150
      Input 9: 0151
      RI2 1: 0175
      RI2 2: 0176
      RI2 3: 0177
      RI2 4: 0178
      RI2 5: 0179
      RI2 6: 017A
      RI2 7: 017B
      RI2 8: 017C
      RI2 9: 017D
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
      Dual mode: 015C
      4:3 mode: 0173
      16:9 mode: 0174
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
    set: set 0828 <value>
    options: { High: 00, Medium: 02, Low: 03, User: 04 }
  gamma:
    type: select
    set: set 0827 <value>
    options: { Film: 00, Video: 01, Graphics: 02 }
  user_red:
    type: action
    options: { Up: increment 0829, Down: decrement 0829 }
    show: disabled
    icon: mdi:palette
  user_green:
    type: action
    options: { Up: increment 082A, Down: decrement 082A }
    show: disabled
    icon: mdi:palette
  user_blue:
    type: action
    options: { Up: increment 082B, Down: decrement 082B }
    show: disabled
    icon: mdi:palette
  panel_mode:
    type: select
    set: set 0820 <value>
    options: { 4:3: 00, 16:9: 01 }
    show: disabled
    icon: mdi:aspect-ratio
    note: >-
      4:3 is 800x600, and 16:9 is 848x480.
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
