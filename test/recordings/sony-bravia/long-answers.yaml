model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, src/sony_tv_rs232/tv.py and tests/test_sony_tv.py
about: >-
  Some TVs answer a command in the long form of a query, with the value in it. The library says so and takes
  any status in that form, but prints no such answer. The requests are its tests', and the answers are filled
  in.
notation: hex
steps:
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 00 03 01 1E 92 }
    send: { volume: 30 }
    results: ok
    state: { volume: 30 }
    heard: { 8C 00 05 03 01 1E B3: 1 }
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 00 03 01 1E 92 }
    send: { volume: 30 }
    results: ok
    state: { volume: 30 }
    heard: { 8C 00 05 03 01 1E B3: 1 }
  - set:
      - { hears: 8C 00 02 03 04 01 96, says: 70 00 03 04 01 78 }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 03 03 01 1E 95 }
    send: { volume: 30 }
    results: rejected
    told: cancelled
