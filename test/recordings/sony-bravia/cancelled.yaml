model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, tests/test_protocol.py and tests/test_sony_tv.py
about: A volume is cancelled in the short form, which is final.
notation: hex
steps:
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 03 73 }
    send: { volume: 30 }
    results: rejected
    heard: { 8C 00 05 03 01 1E B3: 1 }
    told: cancelled
