model: optoma-projector
evidence: reconstructed
source: timothyh/optoma-mqtt, README.md
about: >-
  An owner's projector answers F to a picture mode, and seems to do so for any value that is already in force. The
  command that draws it here is ours.
notation: text
steps:
  - set:
      - { hears: "~0003 1\r", says: "F\r" }
    send: { mute: ON }
    results: rejected
    told: already selected
    heard: { "~0003 1\r": 1 }
