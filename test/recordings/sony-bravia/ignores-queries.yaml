model: sony-bravia
evidence: reconstructed
source: home-assistant-libs/sony-tv-rs232, README.md
about: >-
  A consumer TV confirms commands and ignores queries. It is on by its remote, and must get standby enable before
  that turns it off again.
notation: hex
polled: true
steps:
  - set:
      - { hears: 8C 00 05 03 01 1E B3, says: 70 00 70 }
      - { hears: 8C 00 01 02 01 90, says: 70 00 70 }
    send: { volume: 30 }
    wait: 1m
    results: ok
    heard: { 8C 00 01 02 01 90: 1 }
  - wait: 4m
    heard: { 83 00 00 FF FF 81: 0 }
    state: { volume: 30, responding: true }
  - restart: true
    wait: 10m
    state: { volume: 30, responding: null, last_error: null }
