model: acer-projector
evidence: printed
source: >-
  Acer's command table for the H7550BD, a CSV file in https://github.com/SparkyDan555/ESPHome-Acer-Projector
about: >-
  The table prints the answers with no acknowledgement before them. The hours are ours.
notation: text
steps:
  - set:
      - { hears: "* 0 Lamp ?\r", says: "Lamp 1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "* 0 Lamp\r", says: "0815\r" }
    read: lamp_hours
    state: { lamp_hours: 815 }
  - set:
      - { hears: "* 0 Lamp ?\r", says: "Lamp 0\r" }
    read: power
    state: { power: OFF }
