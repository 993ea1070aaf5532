model: samsung-exlink
evidence: reconstructed
source: rmweiss/html_dispay, docs/exlink.md and config/nixos/modules/html-display-tv-src/internal/control/control.go
about: >-
  A Frame of 2022 may not acknowledge power ON in standby, so the source reads the power before it gives up. The
  order and the timing are ours.
notation: hex
polled: true
steps:
  - set:
      - { hears: 08 22 00 00 00 02 D4, says: '' }
      - { hears: 08 22 F0 00 00 00 E6, says: 03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E }
    send: { power: ON }
    wait: 10s
    results: timeout
    state: { power: ON }
