model: acer-projector
evidence: reconstructed
source: https://github.com/ElTinmar/projector_tools, projector_tools/acer.py
about: >-
  The power query gets OFF or LAMP 1. The words are those that the peer's code looks for. It does not wait for a line
  end, so each comes here without one and with one.
notation: text
steps:
  - set:
      - { hears: "* 0 Lamp ?\r", says: LAMP 1 }
    read: power
    state: { power: ON }
  - set:
      - { hears: "* 0 Lamp ?\r", says: OFF }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "* 0 Lamp ?\r", says: "LAMP 1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "* 0 Lamp ?\r", says: "OFF\r" }
    read: power
    state: { power: OFF }
