model: sharp-aquos
evidence: captured
source: https://github.com/j2deen/hass-sharp-aquos/blob/25eecef953d654824253c66a7a8eacaf442d79a6/docs/PROTOCOL.md
about: >-
  A TV on its second HDMI input, captured on its network port. The source leaves out the spaces that fill each
  request; they are as Sharp's manuals give them.
notation: text
steps:
  - set:
      - { hears: "POWR?   \r", says: "1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "VOLM?   \r", says: "18\r" }
    read: volume
    state: { volume: 18 }
  - set:
      - { hears: "MUTE?   \r", says: "2\r" }
    read: mute
    state: { mute: OFF }
  - set:
      - { hears: "IAVD?   \r", says: "2\r" }
    read: input
    state: { input: Input 2 }
  - set:
      - { hears: "AVMD?   \r", says: "2\r" }
    read: picture_mode
    state: { picture_mode: Movie }
  - set:
      - { hears: "WIDE?   \r", says: "8\r" }
    read: aspect
    state: { aspect: Dot by dot }
