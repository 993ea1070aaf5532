model: samsung-mdc
evidence: reconstructed
source: vgavro/samsung-mdc, tests/test_commands.py
about: >-
  The panel's time, in tens of minutes, has two bytes or, on newer models, three. The tests give the id and
  the data. The frames are filled in.
notation: hex
set_id: 0
steps:
  - set:
      - { hears: AA 83 00 00 83, says: AA FF 00 04 41 83 80 00 47 }
    read: lamp_hours
    state: { lamp_hours: 5461 }
  - set:
      - { hears: AA 83 00 00 83, says: AA FF 00 05 41 83 01 00 01 CA }
    read: lamp_hours
    state: { lamp_hours: 10922 }
