model: optoma-projector
evidence: printed
source: Optoma W351 user manual, page 69, https://manualslib.es/manual/227699/Optoma-W351.html?page=69
about: The power read is printed in hex, and its answer as OK with 0 or 1. The answer's closing CR is filled in.
notation: text
steps:
  - set:
      - { hears: "~00124 1\r", says: "OK0\r" }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "~00124 1\r", says: "OK1\r" }
    read: power
    state: { power: ON }
