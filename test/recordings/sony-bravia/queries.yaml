model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, tests/test_sony_tv.py and tests/conftest.py
about: >-
  Power and volume are read. The tests give the requests and the data, and leave the sum of the volume's
  answer to code.
notation: hex
steps:
  - set:
      - { hears: 83 00 00 FF FF 81, says: 70 00 02 01 73 }
    read: power
    state: { power: ON }
  - set:
      - { hears: 83 00 05 FF FF 86, says: 70 00 03 01 40 B4 }
    read: volume
    state: { volume: 64 }
