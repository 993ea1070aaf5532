model: samsung-hl-t
evidence: reconstructed
source: >-
  Samsung HL-T6187S service manual, section 11-2-1, and home-assistant-libs/samsung-exlink, README.md
about: >-
  The manual prints the two answers and the packet's layout, but no command. The requests are those of later
  TVs.
notation: hex
steps:
  - set:
      - { hears: 08 22 01 00 00 19 BC, says: 03 0C F1, after: 100ms }
    send: { volume: 25 }
    results: ok
    state: { volume: 25 }
  - set:
      - { hears: 08 22 0A 00 00 00 CC, says: 03 0C FF }
    send: { input: TV }
    results: rejected
    told: the packet was damaged
