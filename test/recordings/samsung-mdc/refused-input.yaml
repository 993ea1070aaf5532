model: samsung-mdc
evidence: reconstructed
source: https://github.com/vgavro/samsung-mdc/issues/4
about: >-
  A QB75R, addressed as 255, refuses the URL launcher with error 1, and takes HDMI 1 and MagicInfo S. The log
  gives the id, the values and the error, decoded. The frames are filled in.
notation: hex
set_id: 255
steps:
  - set:
      - { hears: AA 14 FF 01 63 77, says: AA FF FF 03 4E 14 01 64 }
    send: { input: URL Launcher }
    results: rejected
    told: error 01
  - set:
      - { hears: AA 14 FF 01 21 35, says: AA FF FF 03 41 14 21 77 }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
  - set:
      - { hears: AA 14 FF 01 60 74, says: AA FF FF 03 41 14 60 B6 }
    send: { input: MagicInfo S }
    results: ok
    state: { input: MagicInfo S }
