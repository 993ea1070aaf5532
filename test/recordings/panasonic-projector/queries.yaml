model: panasonic-projector
evidence: reconstructed
source: PT-VW345NZ spec file, page 12, https://manualshive.com/ru/manual/panasonic/pt-vw345nz/1511774?page=12
about: A read gets the bare value. The source gives each command and the form of its value; the values are ours.
notation: text
steps:
  - set:
      - { hears: "\x02Q$S\x03", says: "\x022\x03" }
    read: power
    state: { power_state: on }
  - set:
      - { hears: "\x02QIN\x03", says: "\x02RG2\x03" }
    read: input
    state: { input: Computer 2 }
  - set:
      - { hears: "\x02QAV\x03", says: "\x02030\x03" }
    read: volume
    state: { volume: 30 }
  - set:
      - { hears: "\x02Q$L\x03", says: "\x020412\x03" }
    read: lamp_hours
    state: { lamp_hours: 412 }
  - set:
      - { hears: "\x02Q$S\x03", says: "\x023\x03" }
    read: power
    state: { power_state: cooling_down }
