model: samsung-exlink
evidence: reconstructed
source: >-
  rmweiss/html_dispay, config/nixos/modules/html-display-tv-src/internal/control/control.go and docs/exlink.md
about: >-
  HDMI 3 and 4 read as 3B and 3C in the numbering that starts at 39. The source maps those two, but saw only 4A,
  on a Frame of 2022. The frames are filled in.
notation: hex
steps:
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 3C 00 00 D3 }
    read: input
    state: { input: HDMI 4 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 3B 00 00 D4 }
    read: input
    state: { input: HDMI 3 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 4A 00 00 C5 }
    read: input
    state: { input: HDMI 4 }
