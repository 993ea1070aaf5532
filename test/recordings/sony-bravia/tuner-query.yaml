model: sony-bravia
evidence: reconstructed
source: futomi/node-bravia-serial-control, lib/bravia-serial-control.js
about: >-
  On its tuner, a KJ-43X8300D gives the input as 01 and a second byte of unknown meaning. The source gives no
  value for that byte, so two are filled in, with the frames.
notation: hex
steps:
  - set:
      - { hears: 83 00 02 FF FF 83, says: 70 00 03 01 00 74 }
    read: input
    state: { input: TV }
  - set:
      - { hears: 83 00 02 FF FF 83, says: 70 00 03 04 01 78 }
    read: input
    state: { input: HDMI 1 }
  - set:
      - { hears: 83 00 02 FF FF 83, says: 70 00 03 01 07 7B }
    read: input
    state: { input: TV }
