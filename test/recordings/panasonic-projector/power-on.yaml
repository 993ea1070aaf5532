model: panasonic-projector
evidence: printed
source: RS-232C Control Specifications, PT-FW100NT/F100NT/F100, section 2.1, https://www.manualsbase.com/manual/393888/projector/panasonic/pt-f100
about: Power ON is answered with its own bytes.
notation: hex
steps:
  - set:
      - { hears: 02 50 4F 4E 03, says: 02 50 4F 4E 03 }
    send: { power: ON }
    results: ok
    state: { power: ON }
