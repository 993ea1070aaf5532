model: nec-projector
evidence: reconstructed
source: matteasterday/companion-module-NEC-Projectors, src/main.ts and src/nec/constants.ts
about: The source tries HDMI's other code after "no such input". The frames are built from NEC's layouts.
notation: hex
steps:
  - set:
      - { hears: 02 03 00 00 02 01 A1 A9, says: A2 03 01 10 02 01 01 BA }
      - { hears: 02 03 00 00 02 01 1A 22, says: 22 03 01 10 01 00 37 }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
  - send: { input: HDMI 1 }
    results: ok
    heard: { 02 03 00 00 02 01 A1 A9: 0 }
