model: benq-projector
evidence: reconstructed
source: https://github.com/rrooggiieerr/benqprojector.py/issues/11
about: >-
  A W1070 refuses its power read all through standby, as its owner's log shows. The time before, and the power ON
  that ends it, are ours.
notation: text
polled: true
steps:
  - set:
      - { hears: "\r*pow=?#\r", says: "*pow=?#\r\r\n*POW=ON#\r\n" }
    otherwise: "*Unsupported item#\r\n"
    wait: 5s
    state: { power: ON }
  - forget: true
    otherwise: "*pow=?#\r\r\n*Block item#\r\n"
    wait: 15s
    state: { power: null, responding: true }
  - wait: 2m
    state: { power: OFF, responding: true, last_error: null }
  - set:
      - { hears: "\r*pow=on#\r", says: "*pow=on#\r\r\n*POW=ON#\r\n" }
    send: { power: ON }
    wait: 1s
    results: ok
    state: { power_state: warming_up }
