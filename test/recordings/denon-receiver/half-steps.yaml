model: denon-receiver
evidence: printed
source: Denon's FY21 AVR control protocol, version 02, sheet Volume_CMD
about: >-
  A third digit is a half step, so 055 is 5.5 and not 55. The receiver confirms a command with the same line, and a
  step with the new volume.
notation: text
steps:
  - set:
      - { hears: "MV?\r", says: "MV055\r" }
    read: volume
    state: { volume: 5.5 }
  - set:
      - { hears: "MVUP\r", says: "MV06\r" }
    send: { volume: up }
    results: ok
    state: { volume: 6 }
  - set:
      - { hears: "MV00\r", says: "MV00\r" }
    send: { volume: 0 }
    results: ok
    state: { volume: 0 }
  - set:
      - { hears: "MV005\r", says: "MV005\r" }
    send: { volume: 0.5 }
    results: ok
    state: { volume: 0.5 }
  - set:
      - { hears: "MV01\r", says: "MV01\r" }
    send: { volume: 1 }
    results: ok
    state: { volume: 1 }
  - set:
      - { hears: "MV805\r", says: "MV805\r" }
    send: { volume: 80.5 }
    results: ok
    state: { volume: 80.5 }
  - set:
      - { hears: "MV98\r", says: "MV98\r" }
    send: { volume: 98 }
    results: ok
    state: { volume: 98 }
