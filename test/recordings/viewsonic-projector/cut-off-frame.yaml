model: viewsonic-projector
evidence: reconstructed
source: >-
  ViewSonic, Projector RS-232 Protocol 1.19, section 3.3, a PDF in https://github.com/m-baertschi/viewsonic
about: >-
  A long value is cut off, and a whole acknowledgement follows it. The requests and the acknowledgement are printed.
  The cut-off frame is ours, and no device is known to have sent it.
notation: hex
steps:
  - set:
      - { hears: 02 14 00 04 00 34 02 04 0F 61, says: 05 14 00 1C 00 00 00 15 03 14 00 00 00 14 }
    send: { key: Menu }
    results: ok
    heard: { 02 14 00 04 00 34 02 04 0F 61: 1 }
  - set:
      - { hears: 06 14 00 04 00 34 14 00 01 61, says: 05 14 00 1C 00 00 00 15 03 14 00 00 00 14 }
    send: { mute: ON }
    results: ok
    state: { mute: ON }
    heard: { 06 14 00 04 00 34 14 00 01 61: 1 }
