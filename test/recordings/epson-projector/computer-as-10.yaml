model: epson-projector
evidence: reconstructed
source: https://www.easymanua.ls/epson/eb-z10005u/manual/1144660?p=37
about: The manual lists 10 for Computer, as a setting and as an answer. A model that lacks 11 is our own case.
notation: text
steps:
  - set:
      - { hears: "SOURCE?\r", says: "SOURCE=10\r:" }
    read: input
    state: { input: Computer }
  - set:
      - { hears: "SOURCE 11\r", says: "ERR\r:" }
      - { hears: "SOURCE 10\r", says: ':' }
    send: { input: Computer }
    results: ok
