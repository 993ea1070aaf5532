model: optoma-projector
evidence: reconstructed
source: https://github.com/nerdaxic/optoma_link, tests/test_transport.py
about: >-
  A UHD60's Telnet port puts its prompt before each reply, and sometimes twice. The peer's tests give these three
  replies as captured. The requests, the line ends and the notice behind a prompt are ours.
notation: text
steps:
  - set:
      - { hears: "~00124 1\r", says: "Optoma_PJ> OK1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "~0012 1\r", says: "Optoma_PJ> P\r" }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
    heard: { "~0012 1\r": 1 }
  - set:
      - { hears: "~00124 1\r", says: "Optoma_PJ> Optoma_PJ> OK1\r" }
    read: power
    state: { power: ON }
    heard: { "~00124 1\r": 1 }
  - { unasked: "Optoma_PJ> INFO2\r", wait: 1s, state: { power_state: cooling_down } }
