model: epson-projector
evidence: reconstructed
source: https://github.com/amosyuen/ha-epson-projector-link/issues/278
about: The owner switches the mains and sends power ON together. The times and the bytes are ours.
notation: text
polled: true
steps:
  - wait: 25s
    state: { responding: false }
    told: the device is not responding
  - send: { power: ON }
    wait: 45s
    results: timeout
  - wait: 1m
  - send: { power: ON, input: HDMI 1 }
    wait: 3s
  - set:
      - { hears: "PWR?\r", says: "PWR=00\r:" }
      - { hears: "PWR ON\r", says: ':', after: 35s }
    wait: 30s
    state: { responding: true }
  - set:
      - { hears: "PWR?\r", says: "PWR=01\r:" }
      - { hears: "SOURCE 30\r", says: ':' }
    wait: 12s
    results: [ok, ok]
