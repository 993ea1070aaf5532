model: monoprice-amplifier
evidence: captured
source: https://github.com/NightOwl-Labs/open-zone/blob/74335aadf06b394bf8343bf9c50857f5f57b0f80/docs/hardware-notes.md
about: >-
  A 10761 repeats the query, and then reports all of a zone's settings in one line.
notation: text
set_id: 11
steps:
  - set:
      - { hears: "?11\r", says: "?11\r\n#>1100000000151014100500\r\r\n#", after: 49ms }
    read: power
    heard: { "?11\r": 1 }
    state: { power: OFF }
