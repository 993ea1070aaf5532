model: sharp-aquos
evidence: reconstructed
source: LC-46D64U operation manual, page 63, http://www.manualowl.com/m/Sharp/LC-46D64U/Manual/212512?page=63
about: >-
  The TV takes power ON only after RSPW1, so that goes before power OFF if the TV is on. The manual prints the
  commands and OK; the order and the answer to the query are ours.
notation: text
steps:
  - set:
      - { hears: "POWR?   \r", says: "1\r" }
      - { hears: "RSPW1   \r", says: "OK\r" }
      - { hears: "POWR0   \r", says: "OK\r" }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
    heard: { "RSPW1   \r": 1, "POWR0   \r": 1 }
  - set:
      - { hears: "POWR1   \r", says: "OK\r" }
    send: { power: ON }
    results: ok
    state: { power: ON }
