model: fdp-dlphd10
evidence: printed
source: FDP-DLPHD10 RS-232c Protocol Control Specifications, section 5
about: The manual's three examples. Key 1 turns the projector on and chooses input 1.
notation: hex
steps:
  - set:
      - { hears: BEEF02060080E5490100000000, says: 06 }
    send: { input: Input 1 }
    results: ok
    state: { power: ON, input: Input 1 }
  - set:
      - { hears: BEEF02060023E75A0100000000, says: 06 }
    send: { key: Menu }
    results: ok
  - set:
      - { hears: BEEF0206009DF5840100000000, says: 06 }
    send: { aspect: Anamorphic }
    results: ok
    state: { aspect: Anamorphic }
