model: viewsonic-projector
evidence: captured
source: >-
  https://github.com/ElTinmar/ViewSonicProjectorRS232, scan.json
about: >-
  An X2-4K's answers. The file names each request by its item, so the requests are those of ViewSonic's table.
notation: hex
steps:
  - set:
      - { hears: 07 14 00 05 00 34 00 00 11 00 5E, says: 05 14 00 03 00 00 00 01 18 }
    read: power
    state: { power: ON }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 13 01 61, says: 05 14 00 03 00 00 00 10 27 }
    read: input
    state: { input: Smart system }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 14 03 64, says: 05 14 00 03 00 00 00 0A 21 }
    read: volume
    state: { volume: 10 }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 14 00 61, says: 05 14 00 03 00 00 00 00 17 }
    read: mute
    state: { mute: OFF }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 12 09 68, says: 05 14 00 03 00 00 00 00 17 }
    read: screen_mute
    state: { screen_mute: OFF }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 13 00 60, says: 05 14 00 03 00 00 00 00 17 }
    read: freeze
    state: { freeze: OFF }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 12 0B 6A, says: 05 14 00 03 00 00 00 1A 31 }
    read: picture_mode
    state: { picture_mode: TV }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 12 04 63, says: 05 14 00 03 00 00 00 00 17 }
    read: aspect
    state: { aspect: Auto }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 11 10 6E, says: 05 14 00 03 00 00 00 00 17 }
    read: lamp_mode
    state: { lamp_mode: Normal }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 15 01 63, says: 05 14 00 06 00 00 00 02 00 00 00 1C }
    read: lamp_hours
    state: { lamp_hours: 2 }
  - set:
      - { hears: 07 14 00 05 00 34 00 00 15 03 65, says: 05 14 00 0A 00 00 00 83 01 00 00 00 00 00 00 A2 }
    read: temperature
    state: { temperature: 38.7 }
