model: samsung-mdc
evidence: reconstructed
source: PlaceOS/drivers, drivers/samsung/displays/mdc_protocol_spec.cr
about: >-
  A display with id 0 tells whether its panel is lit, and confirms three commands. Every byte is the test's.
notation: hex
set_id: 0
steps:
  - set:
      - { hears: AA F9 00 00 F9, says: AA FF 00 03 41 F9 00 3C }
    read: screen_mute
    state: { screen_mute: OFF }
  - set:
      - { hears: AA 12 00 01 18 2B, says: AA FF 00 03 41 12 18 6D }
    send: { volume: 24 }
    results: ok
    state: { volume: 24 }
  - set:
      - { hears: AA 14 00 01 21 36, says: AA FF 00 03 41 14 21 78 }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
  - set:
      - { hears: AA F9 00 01 01 FB, says: AA FF 00 03 41 F9 01 3D }
    send: { screen_mute: ON }
    results: ok
    state: { screen_mute: ON }
