model: epson-projector
evidence: printed
source: Epson EMP-S3 User's Guide, page 69, https://manualsbrain.com/en/manuals/1218547/?page=73
about: A command ends in CR, and a colon alone says that it ran.
notation: text
steps:
  - set:
      - { hears: "SOURCE 41\r", says: ':' }
      - { hears: "MUTE ON\r", says: ':' }
    send: { input: Video, screen_mute: ON }
    results: [ok, ok]
    state: { input: Video, screen_mute: ON }
