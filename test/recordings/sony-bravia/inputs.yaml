model: sony-bravia
evidence: reconstructed
source: https://pro-bravia.sony.net/develop/integrate/rs-232c/command-definitions/mode-control/
about: >-
  The last input of each kind in Sony's table, which gives the function, the length and the data. The rest of
  each frame, and the answers, are filled in.
notation: hex
steps:
  - set:
      - { hears: 8C 00 02 03 04 05 9A, says: 70 00 70 }
    send: { input: HDMI 5 }
    results: ok
    state: { input: HDMI 5 }
  - set:
      - { hears: 8C 00 02 03 02 03 96, says: 70 00 70 }
    send: { input: Video 3 }
    results: ok
    state: { input: Video 3 }
  - set:
      - { hears: 8C 00 02 03 03 03 97, says: 70 00 70 }
    send: { input: Component 3 }
    results: ok
    state: { input: Component 3 }
  - set:
      - { hears: 8C 00 02 03 07 01 99, says: 70 00 70 }
    send: { input: Shared Input }
    results: ok
    state: { input: Shared Input }
