model: viewsonic-projector
evidence: captured
source: >-
  https://github.com/fraterrisus/esphome-viewsonic-pjd7820hd, the comment that opens uart_projector_switch.h
about: >-
  A PJD7820HD in standby tells its power, and answers power OFF with six zeros.
notation: hex
steps:
  - set:
      - { hears: 07 14 00 05 00 34 00 00 11 00 5E, says: 05 14 00 03 00 00 00 00 17 }
    read: power
    state: { power: OFF }
  - set:
      - { hears: 06 14 00 04 00 34 11 01 00 5E, says: 00 00 00 00 00 00 }
    send: { power: OFF }
    results: unchanged
    state: { power_state: off }
