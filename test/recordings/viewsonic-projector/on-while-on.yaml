model: viewsonic-projector
evidence: captured
source: >-
  https://github.com/fraterrisus/esphome-viewsonic-pjd7820hd, the comment that opens uart_projector_switch.h
about: >-
  A PJD7820HD that is on refuses power ON.
notation: hex
steps:
  - set:
      - { hears: 07 14 00 05 00 34 00 00 11 00 5E, says: 05 14 00 03 00 00 00 01 18 }
    read: power
    state: { power: ON }
  - set:
      - { hears: 06 14 00 04 00 34 11 00 00 5D, says: 00 14 00 00 00 14 }
    send: { power: ON }
    results: unchanged
    state: { power_state: on }
