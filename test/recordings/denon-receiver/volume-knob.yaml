model: denon-receiver
evidence: captured
source: https://github.com/openhab/openhab1-addons/issues/5175
about: >-
  An AVR-3808 announces each half step of its volume, and follows it with its limit. The log is from the network port.
  The CRs and the power query are filled in.
notation: text
steps:
  - set:
      - { hears: "ZM?\r", says: "ZMON\r" }
    read: power
  - { unasked: "MV36\rMVMAX 83\r", wait: 100ms, state: { volume: 36 } }
  - { unasked: "MV355\rMVMAX 83\r", wait: 100ms, state: { volume: 35.5 } }
  - { unasked: "MV35\r", wait: 100ms, state: { volume: 35 } }
