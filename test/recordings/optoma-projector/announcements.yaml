model: optoma-projector
evidence: reconstructed
source: timothyh/optoma-mqtt, optoma-mqtt.js and lookups.json
about: >-
  A projector that is worked by its remote announces each stage, and a fault is no stage. The source gives the
  numbers and their order; the closing CRs and the times are filled in.
notation: text
steps:
  - { unasked: "INFO1\r", wait: 1s, state: { power_state: warming_up } }
  - { unasked: "INFO24\r", wait: 1s, state: { power_state: on } }
  - { unasked: "INFO20\r", wait: 1s, state: { power_state: on } }
  - { unasked: "INFO2\r", wait: 1s, state: { power_state: cooling_down } }
  - { unasked: "INFO0\r", wait: 1s, state: { power_state: off } }
