model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, tests/test_protocol.py
about: A volume is confirmed in the short form.
notation: hex
steps:
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 00 70 }
    send: { volume: 30 }
    results: ok
    state: { volume: 30 }
