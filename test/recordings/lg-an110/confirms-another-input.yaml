model: lg-an110
evidence: reconstructed
source: LG BX220-JD owner's manual, page 30, https://manualsdump.com/en/manuals/lg_electronics-bx220-jd/129789/30
about: >-
  The BX220, a close relative, confirms RGB DTV (50) as RGB PC (60). The frames are filled in from its layouts.
  Whether the AN110 does the same is not known.
notation: text
steps:
  - set:
      - { hears: "xb 01 50\r", says: b 01 OK60x }
    send: { input: RGB DTV }
    results: ok
    state: { input: RGB PC }
