model: acer-projector
evidence: reconstructed
source: ElTinmar/projector_tools, projector_tools/acer.py
about: >-
  This library lists OFF, LAMP 0 and LAMP 1 as the answers to the lamp query. It does not show how they end, so the
  CR is ours.
notation: text
steps:
  - set:
      - { hears: "* 0 Lamp ?\r", says: "OFF\r" }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "* 0 Lamp ?\r", says: "LAMP 1\r" }
    read: power
    state: { power: ON }
