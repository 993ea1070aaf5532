model: samsung-exlink
evidence: reconstructed
source: home-assistant-libs/samsung-exlink, README.md and src/samsung_exlink/tv.py
about: >-
  The library's example packets, each with its acknowledgement. It also tells of TVs that send 08 22 packets
  themselves. Which one, and when, is our choice.
notation: hex
steps:
  - set:
      - { hears: 08 22 01 00 00 19 BC, says: 03 0C F1 }
      - { hears: 08 22 0A 00 05 00 C7, says: 08 22 0D 00 00 1A AF 03 0C F1 }
      - { hears: 08 22 0D 00 00 1A AF, says: 03 0C F1 }
    send: { volume: 25, input: HDMI 1, key: Menu }
    results: [ok, ok, ok]
    state: { volume: 25, input: HDMI 1 }
  - set:
      - { hears: 08 22 00 00 00 01 D5, says: 03 0C F1 }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
