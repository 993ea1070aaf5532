model: epson-projector
evidence: captured
source: https://github.com/openhab/openhab-addons/issues/9788
about: >-
  An EH-TW3200 behind ser2net tells its power and its input, each in about 100 ms. The log drops the closing CR
  and colon, which are filled in.
notation: text
steps:
  - set:
      - { hears: "PWR?\r", says: "PWR=01\r:", after: 104ms }
    read: power
    state: { power: ON }
  - set:
      - { hears: "SOURCE?\r", says: "SOURCE=30\r:", after: 102ms }
    read: input
    state: { input: HDMI 1 }
