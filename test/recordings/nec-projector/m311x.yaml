model: nec-projector
evidence: captured
source: PebcakCity/cave, Docs/nec_wireshark.txt
about: >-
  An M311X in standby answers NEC's own software, over its network port, which takes the same frames. The
  serial number is overwritten, and its checksum corrected. Every other byte is the capture's. Its
  owner read 1432 hours from both counters, and notes that eco mode was off.
notation: hex
steps:
  - set:
      - hears: 00 85 00 00 01 04 8A
        says: 20 85 01 40 20 4D 33 31 31 58 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 40
    read: model_name
    state: { model_name: M311X }
  - set:
      - hears: 00 BF 00 00 02 01 06 C8
        says: 20 BF 01 40 12 01 06 78 78 78 78 78 78 78 78 78 00 00 00 00 00 00 00 71
    read: serial_number
    state: { serial_number: xxxxxxxxx }
  - set:
      - { hears: 03 96 00 00 02 00 01 9C, says: 23 96 01 40 06 00 01 F4 AD 4E 00 F0 }
    read: lamp_hours
    state: { lamp_hours: 1432 }
  - set:
      - { hears: 03 95 00 00 00 98, says: 23 95 01 40 08 F4 AD 4E 00 00 97 49 01 D1 }
    read: filter_hours
    state: { filter_hours: 1432 }
  - set:
      - { hears: 00 88 00 00 00 88, says: 20 88 01 40 0C 00 00 00 00 00 00 00 00 00 00 00 00 F5 }
    read: fault
    state: { fault: OK }
  - set:
      - hears: 00 BF 00 00 01 02 C2
        says: 20 BF 01 40 10 02 00 01 01 06 FF 00 00 FF 00 00 00 00 00 00 00 38
    read: signal
    state: { signal: No signal }
  - read: freeze
    state: { freeze: OFF }
  - set:
      - hears: 00 85 00 00 01 03 89
        says: 20 85 01 40 10 00 00 FF FF FF FF 00 00 00 00 00 00 00 00 00 00 F2
    read: mute
    state: { mute: OFF }
  - set:
      - { hears: 03 B0 00 00 01 07 BB, says: 23 B0 01 40 02 07 00 1D }
    read: lamp_mode
    state: { lamp_mode: Eco off }
