model: nec-projector
evidence: printed
source: NEC, VT695 control commands, page 13, https://manualshive.com/en/manual/nec/vt695/3901456?page=13
about: Power ON is confirmed with no data. The model code, 40, and the answer's sum are filled in.
notation: hex
steps:
  - set:
      - { hears: 02 00 00 00 00 02, says: 22 00 01 40 00 63 }
    send: { power: ON }
    results: ok
    state: { power: ON }
