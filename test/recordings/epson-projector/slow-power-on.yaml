model: epson-projector
evidence: reconstructed
source: https://github.com/pszafer/epson_projector/issues/1
about: >-
  An owner's projector reads 00 in standby, and takes about 35 s over power ON. The colon that ends the wait and
  the answer to the read are built from the usual framing.
notation: text
steps:
  - set:
      - { hears: "PWR?\r", says: "PWR=00\r:" }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "PWR ON\r", says: ':', after: 35s }
    send: { power: ON }
    wait: 2s
    state: { power_state: warming_up }
  - wait: 34s
    results: ok
    state: { power: ON }
    heard: { "PWR ON\r": 0 }
