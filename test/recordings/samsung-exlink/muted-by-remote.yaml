model: samsung-exlink
evidence: reconstructed
source: home-assistant-libs/samsung-exlink, its tests
about: Mute is a toggle that can be read. The answer for OFF is the source's, and that for ON is built from it.
notation: hex
steps:
  - set:
      - { hears: 08 22 F0 02 00 00 E4, says: 03 0C F1 03 0C F5 08 F0 02 00 00 F1 00 00 00 11 }
    read: mute
    state: { mute: OFF }
  - set:
      - { hears: 08 22 F0 02 00 00 E4, says: 03 0C F1 03 0C F5 08 F0 02 00 00 F1 01 00 00 10 }
    send: { mute: ON }
    results: unchanged
    state: { mute: ON }
    heard: { 08 22 02 00 00 00 D4: 0 }
  - set:
      - { hears: 08 22 02 00 00 00 D4, says: 03 0C F1 }
    send: { mute: OFF }
    results: ok
    heard: { 08 22 02 00 00 00 D4: 1 }
  - forget: true
    send: { mute: ON }
    results: state_unknown
    heard: { 08 22 02 00 00 00 D4: 0 }
