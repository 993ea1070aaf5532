model: nec-projector
evidence: reconstructed
source: >-
  NEC, Projector Control Command Reference Manual, 078-2,
  https://manualshive.com/ru/manual/nec/np-um361x-wk/4255800?page=61
about: >-
  On, cooling, standby and network standby. The manual prints the request, and the meaning of each byte of the
  answer. Their combinations, the ids, the reserved bytes and the sums are filled in.
notation: hex
steps:
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 01 00 00 04 00 00 00 00 00 00 00 00 00 00 CB
    read: power
    state: { power_state: on }
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 00 01 00 05 00 00 00 00 00 00 00 00 00 00 CC
    read: power
    state: { power_state: cooling_down }
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 C6
    read: power
    state: { power_state: off }
  - set:
      - hears: 00 85 00 00 01 01 87
        says: 20 85 01 10 10 00 00 00 00 00 10 00 00 00 00 00 00 00 00 00 00 D6
    read: power
    state: { power_state: off }
