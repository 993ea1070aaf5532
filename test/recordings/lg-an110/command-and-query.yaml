model: lg-an110
evidence: reconstructed
source: LG AN110B-JD owner's manual, page 37
about: >-
  A command gets its data back, and FF reads. The manual gives the layouts, the letters and the ranges, but no
  example, so the values are ours.
notation: text
steps:
  - set:
      - { hears: "kg 01 64\r", says: g 01 OK64x }
    send: { contrast: 100 }
    results: ok
    state: { contrast: 100 }
  - set:
      - { hears: "kh 01 FF\r", says: h 01 OK32x }
    read: brightness
    state: { brightness: 50 }
