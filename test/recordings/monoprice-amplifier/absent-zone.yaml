model: monoprice-amplifier
evidence: captured
source: https://github.com/NightOwl-Labs/open-zone/blob/74335aadf06b394bf8343bf9c50857f5f57b0f80/docs/hardware-notes.md
about: >-
  For a zone of an amplifier that is not there, only the echo and the prompt come back.
notation: text
set_id: 21
polled: true
steps:
  - set:
      - { hears: "?21\r", says: "?21\r\n#" }
    wait: 45s
    state: { power: null, responding: false }
