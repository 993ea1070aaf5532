model: samsung-exlink
evidence: reconstructed
source: rmweiss/html_dispay, docs/exlink.md
about: >-
  A Frame of 2022 only acknowledges most reads that it does not know, and marks a few with FF. Neither means
  standby. Which reads fail is our choice, and so are the data and the checksum after FF.
notation: hex
steps:
  - set:
      - { hears: 08 22 F0 00 00 00 E6, says: 03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E }
    read: power
  - set:
      - { hears: 08 22 F0 0C 00 00 DA, says: 03 0C F1 }
    read: brightness
    state: { power: ON, brightness: null }
  - set:
      - { hears: 08 22 F0 0A 00 00 DC, says: 03 0C F1 03 0C F5 08 F0 0A 00 00 FF 00 00 00 FB }
    read: backlight
    state: { power: ON, backlight: null }
