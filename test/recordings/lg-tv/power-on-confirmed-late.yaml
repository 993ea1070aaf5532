model: lg-tv
evidence: reconstructed
source: https://itecnotes.com/electrical/electrical-lg-rs232-commands-partially-working/
about: >-
  An installer tells of TVs that confirm power ON only once they have started, after about 12 s, and take
  nothing until then. The bytes are filled in from LG's format.
notation: text
steps:
  - set:
      - { hears: "ka 01 01\r", says: [a 01 OK01x, ''], after: 12s }
    send: { power: ON }
    results: ok
    state: { power: ON }
