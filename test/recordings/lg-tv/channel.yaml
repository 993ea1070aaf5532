model: lg-tv
evidence: printed
source: LG 43LT560H0UA owner's manual, page 39, http://www.manualowl.com/m/LG/43LT560H0UA/Manual/615438?page=39
about: >-
  The manual tunes to digital channel 1, and gives channel 1000 as 03 E8. Its examples go to every TV, so the
  id is ours, and the second is moved from satellite to antenna. The answers are filled in from its layouts.
notation: text
steps:
  - set:
      - { hears: "ma 01 00 01 10\r", says: a 01 OK000110x }
    send: { channel: 1 }
    results: ok
    state: { channel: 1 }
  - set:
      - { hears: "ma 01 03 E8 10\r", says: a 01 OK03e810x }
    send: { channel: 1000 }
    results: ok
    state: { channel: 1000 }
  - set:
      - { hears: "ma 01 00 01 10\r", says: a 01 NG00x }
    send: { channel: 1 }
    results: rejected
    told: may lack the function
