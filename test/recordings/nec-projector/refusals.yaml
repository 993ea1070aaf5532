model: nec-projector
evidence: reconstructed
source: >-
  NEC, NP-M311W command manual, page 56, https://www.manualslib.com/manual/431464/Nec-Np-M311w.html?page=56,
  and P474W installation guide, page 9
about: >-
  Refusals are given in words. The guide prints the requests, and the manual the error codes and a refusal's
  layout. Which request gets which error, and the answers' sums, are filled in.
notation: hex
steps:
  - set:
      - { hears: 02 03 00 00 02 01 06 0E, says: A2 03 01 20 02 01 01 CA }
    send: { input: Video }
    results: rejected
    told: no such input
  - set:
      - { hears: 02 10 00 00 00 12, says: A2 10 01 20 02 02 0F E6 }
    send: { screen_mute: ON }
    results: rejected
    told: authority
  - set:
      - { hears: 02 03 00 00 02 01 01 09, says: A2 03 01 20 02 02 08 D2 }
    send: { input: Computer }
    results: rejected
    told: test pattern
