model: sharp-aquos
evidence: reconstructed
source: https://github.com/j2deen/hass-sharp-aquos/blob/25eecef953d654824253c66a7a8eacaf442d79a6/docs/PROTOCOL.md
about: >-
  A TV that shows its wallpaper reads as off, and refuses other reads. After power ON it still reads as off for 15 s.
  The source describes this in words, for the network port. The exchanges are built from that description.
notation: text
polled: true
steps:
  - set:
      - { hears: "POWR?   \r", says: "0\r" }
    otherwise: "ERR\r"
    wait: 10s
    state: { power_state: off }
  - set:
      - { hears: "POWR1   \r", says: "OK\r", after: 70ms }
      - { hears: "VOLM?   \r", says: "18\r" }
    send: { power: ON }
    wait: 15s
    results: ok
    state: { power: ON, power_state: warming_up }
    heard: { "POWR1   \r": 1 }
  - set:
      - { hears: "POWR?   \r", says: "1\r" }
    wait: 20s
    state: { power_state: on, volume: 18 }
