model: sim2-ht305e
evidence: printed
source: >-
  SIM2 HT305E RS-232C Control Specifications, section 4, and the HT5000's, page 6,
  https://sim2.manymanuals-pt.com/projectors/ht5000/user-manual-43414/6
about: >-
  On an HT5000 that is on, key 0 opens the source menu. It is sent all the same, as the remote may have turned
  the projector off.
notation: hex
steps:
  - set:
      - { hears: BE EF 02 06 00 6B E6 52 01 00 00 00 00, says: 06 }
    send: { power: ON }
    wait: 60s
    results: ok
    state: { power_state: on }
  - send: { power: ON }
    results: ok
    heard: { BE EF 02 06 00 6B E6 52 01 00 00 00 00: 1 }
    state: { power: ON }
