model: optoma-projector
evidence: reconstructed
source: timothyh/optoma-mqtt, optoma-mqtt.js
about: The peer takes a power reading of 2 for off, as it does 0. No log shows it; the exchange is built from that.
notation: text
steps:
  - set:
      - { hears: "~00124 1\r", says: "Ok2\r" }
    read: power
    state: { power: OFF }
