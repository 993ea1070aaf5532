model: nec-projector
evidence: reconstructed
source: >-
  NEC, Projector Control Command Reference Manual 7.1, pages 48 to 51, 56 and 57, in PebcakCity/cave,
  Docs/ExternalControlManual-english-2020.pdf
about: >-
  The answers repeat the operation or the profile, and then give the result. The manual gives the layouts. The
  ids and the sums are filled in.
notation: hex
steps:
  - set:
      - { hears: 02 1E 00 00 01 00 21, says: 22 1E 01 10 02 00 00 53 }
    send: { lens_memory: Recall }
    results: ok
  - set:
      - { hears: 02 28 00 00 00 2A, says: 22 28 01 10 02 00 00 5D }
    read: lens_memory_slot
    state: { lens_memory_slot: Profile 1 }
  - set:
      - { hears: 02 27 00 00 01 01 2B, says: 22 27 01 10 02 01 00 5D }
    send: { lens_memory_slot: Profile 2 }
    results: ok
    state: { lens_memory_slot: Profile 2 }
  - set:
      - { hears: 02 1F 00 00 01 00 22, says: 22 1F 01 10 02 00 00 54 }
    send: { lens_memory: Recall reference }
    results: ok
  - set:
      - { hears: 02 1E 00 00 01 00 21, says: 22 1E 01 10 02 00 FF 52 }
    send: { lens_memory: Recall }
    results: rejected
    told: did not take effect
  - set:
      - { hears: 02 27 00 00 01 00 2A, says: 22 27 01 10 02 00 01 5D }
      - { hears: 02 28 00 00 00 2A, says: 22 28 01 10 02 01 00 5E }
    send: { lens_memory_slot: Profile 1 }
    results: rejected
    told: did not take effect
