model: marantz-receiver
evidence: printed
source: Marantz's NR, SR and AV control protocol of 2015, sheet Command List
about: >-
  The receiver confirms each setting with the same line.
notation: text
steps:
  - set:
      - { hears: "ZMON\r", says: "ZMON\r" }
    send: { power: ON }
    results: ok
    state: { power: ON }
  - set:
      - { hears: "SIMXPORT\r", says: "SIMXPORT\r" }
    send: { input: M-XPort }
    results: ok
    state: { input: M-XPort }
  - set:
      - { hears: "MV795\r", says: "MV795\r" }
    send: { volume: 79.5 }
    results: ok
    state: { volume: 79.5 }
  - set:
      - { hears: "MSPURE DIRECT\r", says: "MSPURE DIRECT\r" }
    send: { sound_mode: Pure Direct }
    results: ok
    state: { sound_mode: Pure Direct }
  - set:
      - { hears: "PSDYNVOL LIT\r", says: "PSDYNVOL LIT\r" }
    send: { dynamic_volume: Light }
    results: ok
    state: { dynamic_volume: Light }
