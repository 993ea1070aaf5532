model: sim2-ht305e
evidence: reconstructed
source: SIM2 HT305E RS-232C Control Specifications, revision 1.0, sections 3 and 4
about: >-
  Two operations, with the manual's two return codes. Which one fails is our choice. Our copy prints both packets
  with two zeros too many before the value, and only the 32 bytes here give the printed CRC.
notation: hex
steps:
  - set:
      - hears: BE EF 03 19 00 46 35 01 C2 09 00 00 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
        says: 06
    send: { color_temperature: 2 }
    results: ok
    state: { color_temperature: 2 }
  - set:
      - hears: BE EF 03 19 00 A3 82 01 07 08 00 00 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
        says: 15
    send: { cinema_mode: Auto }
    results: rejected
    state: { cinema_mode: null }
