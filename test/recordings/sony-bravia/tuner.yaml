model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, tests/test_sony_tv.py and src/sony_tv_rs232/const.py
about: >-
  The tuner is one byte of data, where other inputs have two. The library reads it back as the same byte; the
  frame of that answer is filled in.
notation: hex
steps:
  - set:
      - { hears: 8C 00 02 02 01 91, says: 70 00 70 }
    send: { input: TV }
    results: ok
    state: { input: TV }
  - set:
      - { hears: 8C 00 02 03 04 01 96, says: 70 00 70 }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
  - set:
      - { hears: 83 00 02 FF FF 83, says: 70 00 02 01 73 }
    read: input
    state: { input: TV }
