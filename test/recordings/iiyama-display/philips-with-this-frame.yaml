model: iiyama-display
evidence: reconstructed
source: gl0wa/philips-sicp-esphome-component, README.md and tests/test_protocol.py
about: >-
  A Philips display that uses iiyama's frame. Its volume has one byte. The answers are captured, and the
  requests are filled in. The last step was never captured: the refusal was the answer to a query for the
  temperature, which this model lacks, and here it answers a command.
notation: hex
steps:
  - set:
      - { hears: A6 01 00 00 00 03 01 19 BC, says: 21 01 00 00 04 01 19 02 3E }
    read: power
    state: { power: ON }
  - set:
      - { hears: A6 01 00 00 00 03 01 45 E0, says: 21 01 00 00 04 01 45 32 52 }
    read: volume
    state: { volume: 50 }
  - set:
      - { hears: A6 01 00 00 00 03 01 3B 9E, says: 21 01 00 00 04 01 3B 00 1E }
    read: aspect
    state: { aspect: '4:3' }
  - set:
      - { hears: A6 01 00 00 00 04 01 0F 02 AF, says: 21 01 00 00 05 01 0F 64 7B 34 }
    read: lamp_hours
    state: { lamp_hours: 25723 }
  - set:
      - { hears: A6 01 00 00 00 04 01 34 01 97, says: 21 01 00 00 04 01 00 03 26 }
    send: { color_temperature: Native }
    results: rejected
    told: does not have this command
