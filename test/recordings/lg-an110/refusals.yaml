model: lg-an110
evidence: reconstructed
source: LG AN110B-JD owner's manual, page 37
about: >-
  The three refusals, of which only the last is worth another try. The manual numbers them 1 to 3. Their two
  digits and the commands are ours.
notation: text
steps:
  - set:
      - { hears: "kj 01 32\r", says: j 01 NG01x }
    send: { tint: 50 }
    results: rejected
    told: illegal code
  - set:
      - { hears: "ju 01 01\r", says: u 01 NG02x }
    send: { auto_adjust: Start }
    results: rejected
    told: not supported
  - set:
      - { hears: "kg 01 32\r", says: [g 01 NG03x, g 01 OK32x] }
    send: { contrast: 50 }
    results: ok
    state: { contrast: 50 }
