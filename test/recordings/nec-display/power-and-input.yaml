model: nec-display
evidence: captured
source: PepperDash/epi-nec-display, documents/NEC M551 responses.txt
about: >-
  An M551 tells its input and its standby, and confirms power OFF and ON. Two of the checks equal ETX and STX.
  The log drops each answer's closing 0D, and asks for the power with a small d, where the manual has the D
  that is used here. The delays are the log's. There, each query that took 750 ms was sent right behind another
  request.
notation: hex
steps:
  - set:
      - { hears: 01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D, says: 01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D, after: 750ms }
    read: input
    state: { input: HDMI 2 }
  - set:
      - { hears: 01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 76 0D, says: 01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 34 03 73 0D, after: 150ms }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
  - set:
      - { hears: 01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D, says: 01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D, after: 750ms }
    read: power
    state: { power: OFF }
  - set:
      - { hears: 01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D, says: 01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D, after: 150ms }
    send: { power: ON }
    results: ok
    state: { power: ON }
