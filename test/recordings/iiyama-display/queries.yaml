model: iiyama-display
evidence: printed
source: >-
  iiyama, RS232 Serial Interface Communication Protocol 3.2, application note for the ProLite LHxx42UHS and
  LHxx52UHS, sections 4.1, 5.2, 6.1.5, 6.2, 7.1 and 8.1
about: >-
  The printed reads and their answers. That of the colour temperature is printed with a wrong checksum, 10,
  which is mended here.
notation: hex
steps:
  - set:
      - { hears: A6 01 00 00 00 03 01 19 BC, says: 21 01 00 00 04 01 19 02 3E }
    read: power
    state: { power: ON }
  - set:
      - { hears: A6 01 00 00 00 03 01 AD 08, says: 21 01 00 00 07 01 AD 0E 00 01 00 84 }
    read: input
    state: { input: DVI }
  - set:
      - { hears: A6 01 00 00 00 03 01 45 E0, says: 21 01 00 00 05 01 45 4D 4D 61 }
    read: volume
    state: { volume: 77 }
  - set:
      - { hears: A6 01 00 00 00 03 01 3B 9E, says: 21 01 00 00 04 01 3B 03 1D }
    read: aspect
    state: { aspect: Full }
  - set:
      - { hears: A6 01 00 00 00 03 01 35 90, says: 21 01 00 00 04 01 35 01 11 }
    read: color_temperature
    state: { color_temperature: Native }
  - set:
      - { hears: A6 01 00 00 00 04 01 0F 02 AF, says: 21 01 00 00 05 01 0F 4D 00 66 }
    read: lamp_hours
    state: { lamp_hours: 19712 }
