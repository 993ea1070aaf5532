model: sony-bravia
evidence: captured
source: >-
  PepperDash/epi-sony-bravia, documentation/2022.02.16 17.17.44 - Sony-Bravia-Control-Testing-4 - Plain.txt
about: A TV, whose model is not named, reports its power and its input, and confirms HDMI 1. Every byte is the log's.
notation: hex
steps:
  - set:
      - { hears: 83 00 00 FF FF 81, says: 70 00 02 01 73, after: 56ms }
    read: power
    state: { power: ON }
  - set:
      - { hears: 83 00 02 FF FF 83, says: 70 00 03 04 01 78, after: 75ms }
    read: input
    state: { input: HDMI 1 }
  - set:
      - { hears: 8C 00 02 03 04 01 96, says: 70 00 70, after: 155ms }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
