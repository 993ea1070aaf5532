model: nec-projector
evidence: reconstructed
source: >-
  NEC, Projector Control Command Reference Manual, 078-2,
  https://manualshive.com/ru/manual/nec/np-um361x-wk/4255800?page=61
about: >-
  Each byte of the status may be FF, for not supported. Here it is the one for a change of power. The manual
  prints the request, and the meaning of each byte of the answer. Their combinations, the ids, the reserved
  bytes and the sums are filled in.
notation: hex
steps:
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 01 00 FF 04 00 00 00 00 00 00 00 00 00 00 CA
    read: power
    state: { power_state: on }
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 00 01 FF 05 00 00 00 00 00 00 00 00 00 00 CB
    read: power
    state: { power_state: cooling_down }
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 00 00 FF 00 00 00 00 00 00 00 00 00 00 00 C5
    read: power
    state: { power_state: off }
