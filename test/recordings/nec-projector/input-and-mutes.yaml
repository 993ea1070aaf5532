model: nec-projector
evidence: reconstructed
source: PlaceOS/drivers, drivers/nec/np_series_spec.cr
about: >-
  The input and both mutes are read from answers whose other bytes are not zero. Every byte is the test's.
notation: hex
steps:
  - set:
      - hears: 00 85 00 00 01 02 88
        says: 20 85 00 10 10 00 02 01 06 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 4C
    read: input
    state: { input: HDMI 1 }
  - set:
      - hears: 00 85 00 00 01 03 89
        says: 20 85 00 10 10 00 00 00 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 47
    read: mute
    state: { mute: OFF }
  - read: screen_mute
    state: { screen_mute: OFF }
