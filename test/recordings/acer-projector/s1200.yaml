model: acer-projector
evidence: captured
source: >-
  http://nuigroup.com/forums/viewthread/8394/
about: >-
  An S1200 that is on, with no signal, refuses power ON. The log hides the answers' spaces and line ends, which
  are filled in from Acer's table.
notation: text
steps:
  - set:
      - { hears: "* 0 Lamp ?\r", says: "*000\rLamp 1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "* 0 Src ?\r", says: "*000\rSrc 0\r" }
    read: input
    state: { input: null }
  - set:
      - { hears: "* 0 IR 035\r", says: "*000\rS1200\r" }
    read: model_name
    state: { model_name: S1200 }
  - set:
      - { hears: "* 0 IR 001\r", says: "*001\r" }
    send: { power: ON }
    results: unchanged
    state: { power_state: on }
