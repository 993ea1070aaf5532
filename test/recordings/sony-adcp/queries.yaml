model: sony-adcp
evidence: captured
source: https://github.com/johnmschoonover/sony-adcp/blob/1af3fa974133180bdccdb82c89f7fe1fbfef7014/docs/hardware/15-on-signal-reads.log
about: >-
  A VPL-VW295ES reports words in quotes, and numbers without. The log is from the network port, and leaves out the
  line ends.
notation: text
steps:
  - set:
      - { hears: "power_status ?\r\n", says: "\"on\"\r\n" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "signal ?\r\n", says: "\"3840x2160/60p\"\r\n" }
    read: signal
    state: { signal: 3840x2160/60p }
  - set:
      - { hears: "input ?\r\n", says: "\"hdmi1\"\r\n" }
    read: input
    state: { input: HDMI 1 }
  - set:
      - { hears: "picture_mode ?\r\n", says: "\"cinema_film2\"\r\n" }
    read: picture_mode
    state: { picture_mode: Cinema Film 2 }
  - set:
      - { hears: "brightness ?\r\n", says: "41\r\n" }
    read: brightness
    state: { brightness: 41 }
  - set:
      - { hears: "hue ?\r\n", says: "50\r\n" }
    read: tint
    state: { tint: 50 }
  - set:
      - { hears: "aspect ?\r\n", says: "\"normal\"\r\n" }
    read: aspect
    state: { aspect: Normal }
  - set:
      - { hears: "lamp_control ?\r\n", says: "\"high\"\r\n" }
    read: lamp_mode
    state: { lamp_mode: High }
  - set:
      - { hears: "hdr ?\r\n", says: "\"auto\"\r\n" }
    read: hdr
    state: { hdr: Auto }
  - set:
      - { hears: "input_lag_red ?\r\n", says: "\"off\"\r\n" }
    read: low_latency
    state: { low_latency: OFF }
  - set:
      - { hears: "motionflow ?\r\n", says: "\"true_cinema\"\r\n" }
    read: motion_smoothing
    state: { motion_smoothing: True Cinema }
