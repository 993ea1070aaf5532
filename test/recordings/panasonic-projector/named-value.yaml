model: panasonic-projector
evidence: printed
source: Panasonic RS-232 Protocol for LCD Projector, section 3.2, https://manualshive.com/ru/manual/panasonic/rs-232c/262927?page=11
about: Older LCD models repeat the question and a colon before the value.
notation: text
steps:
  - set:
      - { hears: "\x02Q$L\x03", says: "\x02Q$L:0000\x03" }
    read: lamp_hours
    state: { lamp_hours: 0 }
