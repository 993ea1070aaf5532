model: samsung-mdc
evidence: reconstructed
source: Samsung, Multiple Display Control Protocol 13.7c, section 2.1.14
about: >-
  Inputs are set and read, one of them in the PC form that can only be read. The document gives the layouts
  and the codes. The id and the sums are filled in.
notation: hex
steps:
  - set:
      - { hears: AA 14 01 01 55 6B, says: AA FF 01 03 41 14 55 AD }
    send: { input: HDBaseT }
    results: ok
    state: { input: HDBaseT }
  - set:
      - { hears: AA 14 01 01 26 3C, says: AA FF 01 03 41 14 26 7E }
    send: { input: DisplayPort 2 }
    results: ok
    state: { input: DisplayPort 2 }
  - set:
      - { hears: AA 14 01 00 15, says: AA FF 01 03 41 14 24 7C }
    read: input
    state: { input: HDMI 2 }
  - set:
      - { hears: AA 14 01 00 15, says: AA FF 01 03 41 14 63 BB }
    read: input
    state: { input: URL Launcher }
  - set:
      - { hears: AA 14 01 00 15, says: AA FF 01 03 41 14 62 BA }
    read: input
    state: { input: USB }
