model: samsung-exlink
evidence: reconstructed
source: home-assistant-libs/samsung-exlink, src/samsung_exlink/protocol.py and src/samsung_exlink/tv.py
about: >-
  A TV without Art Mode refuses it with the bytes that also mean a damaged packet. The request's checksum is
  filled in.
notation: hex
steps:
  - set:
      - { hears: 08 22 0B 0B 0E 01 B1, says: 03 0C FF }
    send: { art_mode: ON }
    results: rejected
    told: may lack the function
    state: { art_mode: null }
