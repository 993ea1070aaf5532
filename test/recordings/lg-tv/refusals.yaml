model: lg-tv
evidence: reconstructed
source: >-
  LG 42LN5700 owner's manual, page 46, https://manualsdump.com/amp/en/manuals/180983/46, and
  home-assistant-libs/lg-rs232-tv, tests/test_protocol.py
about: >-
  Newer TVs have the one refusal NG00, for whatever they cannot do. The library expects NGff to a read of the
  volume. The choice of commands is ours.
notation: text
steps:
  - set:
      - { hears: "ka 01 FF\r", says: a 01 OK01x }
    read: power
  - set:
      - { hears: "kf 01 14\r", says: f 01 NG00x }
    send: { volume: 20 }
    results: rejected
    told: may lack the function
  - set:
      - { hears: "kf 01 FF\r", says: f 01 NGffx }
    read: volume
    state: { power: ON, volume: null }
