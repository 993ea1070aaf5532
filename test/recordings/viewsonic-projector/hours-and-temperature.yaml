model: viewsonic-projector
evidence: printed
source: >-
  ViewSonic, Projector RS-232 Protocol 1.19, section 3.3 and its notes, a PDF in
  https://github.com/m-baertschi/viewsonic
about: >-
  The two worked examples of values with the low byte first.
notation: hex
steps:
  - set:
      - { hears: 07 14 00 05 00 34 00 00 15 01 63, says: 05 14 00 06 00 00 00 B8 0B 00 00 DD }
    read: lamp_hours
    state: { lamp_hours: 3000 }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 15 03 65, says: 05 14 00 0A 00 00 00 29 01 00 00 00 00 00 00 48 }
    read: temperature
    state: { temperature: 29.7 }
