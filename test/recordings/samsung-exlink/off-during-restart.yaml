model: samsung-exlink
evidence: reconstructed
source: home-assistant/home-assistant.io, source/_integrations/samsung_exlink.markdown
about: >-
  The source says that a TV is silent in standby. The answer while it is on is a capture, from
  NonaSuomy/SamsungTV-RS232-EX-LINK.
notation: hex
polled: true
steps:
  - set:
      - { hears: 08 22 F0 00 00 00 E6, says: 03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E }
    wait: 5s
    state: { power: ON }
  - forget: true
    restart: true
    wait: 10s
    state: { power: OFF, responding: null }
