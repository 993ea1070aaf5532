model: sim2-ht305e
evidence: printed
source: SIM2 HT305E RS-232C Control Specifications, revision 1.0, sections 3 and 4
about: Key 0 turns the projector on and STAND BY turns it off. Each key gets the return code 06.
notation: hex
steps:
  - set:
      - { hears: BE EF 02 06 00 6B E6 52 01 00 00 00 00, says: 06 }
      - { hears: BE EF 02 06 00 62 E4 4B 01 00 00 00 00, says: 06 }
    send: { power: ON, input: Input 3 }
    results: [ok, ok]
    state: { power: ON, input: Input 3 }
  - set:
      - { hears: BE EF 02 06 00 51 E4 48 01 00 00 00 00, says: 06 }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
