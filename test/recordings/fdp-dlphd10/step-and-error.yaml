model: fdp-dlphd10
evidence: reconstructed
source: FDP-DLPHD10 RS-232c Protocol Control Specifications, sections 3 and 4
about: >-
  A step is confirmed, and the next gets the error code, which does not prove that nothing ran. Our copy cuts the
  packet short, so its last zeros are filled in.
notation: hex
steps:
  - set:
      - hears: BE EF 03 19 00 AB 7E 03 00 08 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
        says: [06, 15, 06]
    send: { brightness: Up }
    results: ok
  - send: { brightness: Up }
    results: rejected
