model: panasonic-projector
evidence: reconstructed
source: Panasonic RS-232 Protocol for LCD Projector, section 3.2, https://manualshive.com/ru/manual/panasonic/rs-232c/262927?page=11
about: >-
  An input is confirmed by IIS without its parameter. An unknown parameter gets ER402, and an unknown command ER401.
  The three answers are printed; the commands that draw them are ours.
notation: text
steps:
  - set:
      - { hears: "\x02Q$S\x03", says: "\x022\x03" }
    read: power
  - set:
      - { hears: "\x02IIS:VID\x03", says: "\x02IIS\x03" }
    send: { input: Video }
    results: ok
    state: { input: Video }
  - set:
      - { hears: "\x02IIS:DL1\x03", says: "\x02ER402\x03" }
    send: { input: HDBaseT }
    results: rejected
    told: not valid
  - set:
      - { hears: "\x02AMT:1\x03", says: "\x02ER401\x03" }
    send: { mute: ON }
    results: rejected
    told: does not have this command
