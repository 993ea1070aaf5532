model: denon-receiver
evidence: printed
source: Denon's control protocol for the AVR-2106, page 4, and for the AVR-2803, page 11
about: >-
  An old receiver reports its lowest volume as 99, in both zones.
notation: text
steps:
  - set:
      - { hears: "MV?\r", says: "MV99\r" }
    read: volume
    state: { volume: 0 }
  - { unasked: "Z299\r", wait: 100ms, state: { zone2_volume: 0 } }
