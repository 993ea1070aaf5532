model: lg-tv
evidence: printed
source: LG 47LBX owner's manual, page 96, https://manualsdump.com/amp/en/manuals/181081/96
about: The TV repeats power ON before it confirms it, and ends both lines with CR LF.
notation: text
steps:
  - set:
      - { hears: "ka 01 01\r", says: "ka 01 01\r\na 01 OK01x\r\n" }
    send: { power: ON }
    results: ok
    state: { power: ON }
