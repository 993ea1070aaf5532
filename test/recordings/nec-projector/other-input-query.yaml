model: nec-projector
evidence: reconstructed
source: matteasterday/companion-module-NEC-Projectors, src/nec/protocol.ts
about: >-
  Some models tell their input only in the basic information, whose answer the source gives. The refusal of the
  usual read is built from NEC's layout.
notation: hex
steps:
  - set:
      - { hears: 00 85 00 00 01 02 88, says: A0 85 01 10 02 00 01 39 }
      - { hears: 00 BF 00 00 01 02 C2, says: 20 BF 01 10 10 02 04 00 01 06 FF 00 00 00 00 00 00 00 00 00 00 0C }
    read: input
    state: { input: HDMI 1 }
