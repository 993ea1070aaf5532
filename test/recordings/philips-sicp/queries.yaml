model: philips-sicp
evidence: printed
source: >-
  Philips, The SICP Commands Document 2.10, in bobisaperson1/Philips-SICP-Control, sections 3.3 to 3.6, 4.5,
  5.1, 6.1, 6.3, 8.1, 8.9, 8.11 and 8.14
about: >-
  The printed reads and their answers. The volume comes with two levels, and on older platforms with one.
notation: hex
steps:
  - set:
      - { hears: 05 01 00 45 41, says: 07 01 01 45 16 0A 5E }
    read: volume
    state: { volume: 22 }
  - set:
      - { hears: 05 01 00 45 41, says: 06 01 01 45 64 27 }
    read: volume
    state: { volume: 100 }
  - set:
      - { hears: 05 01 00 46 42, says: 06 01 01 46 01 41 }
    read: mute
    state: { mute: ON }
  - set:
      - { hears: 05 01 00 71 75, says: 06 01 01 71 01 76 }
    read: screen_mute
    state: { screen_mute: ON }
  - set:
      - { hears: 05 01 00 76 72, says: 06 01 01 76 00 70 }
    read: freeze
    state: { freeze: OFF }
  - set:
      - { hears: 05 01 00 65 61, says: 06 01 01 65 00 63 }
    read: picture_mode
    state: { picture_mode: High bright }
  - set:
      - { hears: 05 01 00 3B 3F, says: 06 01 01 3B 03 3E }
    read: aspect
    state: { aspect: Full }
  - set:
      - { hears: 05 01 00 35 31, says: 06 01 01 35 01 32 }
    read: color_temperature
    state: { color_temperature: Native }
  - set:
      - { hears: 05 01 00 59 5D, says: 06 01 01 59 00 5F }
    read: signal
    state: { signal: No signal }
  - set:
      - { hears: 06 01 00 0F 02 0A, says: 07 01 01 0F 4D 00 45 }
    read: lamp_hours
    state: { lamp_hours: 19712 }
  - set:
      - { hears: 05 01 00 2F 2B, says: 07 01 01 2F 1C 1F 2B }
    read: temperature
    state: { temperature: 28 }
  - set:
      - { hears: 05 01 00 15 11, says: 13 01 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 77 }
    read: serial_number
    state: { serial_number: HA1A0917123456 }
