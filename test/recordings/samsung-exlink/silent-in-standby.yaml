model: samsung-exlink
evidence: reconstructed
source: home-assistant/home-assistant.io, source/_integrations/samsung_exlink.markdown
about: >-
  A TV that answers reads stops doing so when the remote turns it off. The source gives no bytes, so the power
  read is filled in.
notation: hex
polled: true
steps:
  - set:
      - { hears: 08 22 F0 00 00 00 E6, says: 03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E }
    wait: 30s
    state: { power: ON }
  - forget: true
    wait: 90s
    state: { power: OFF }
