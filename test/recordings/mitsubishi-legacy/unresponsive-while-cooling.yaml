model: mitsubishi-legacy
evidence: reconstructed
source: HC6000 RS-232C guide, page 2, https://github.com/dphroon/mitsubishi_projector/blob/HEAD/232c_hc6000.pdf
about: >-
  Power ON does nothing for a minute after power OFF, and there is no refusal to say so. That the projector reads as
  off meanwhile, and echoes the command, is inferred.
notation: text
polled: true
steps:
  - set:
      - { hears: "00vP\r", says: "00vP1\r" }
    wait: 1m
  - set:
      - { hears: "00\"\r", says: "00\"\r" }
      - { hears: "00vP\r", says: "00vP0\r" }
    send: { power: OFF }
    wait: 10s
    results: ok
  - set:
      - { hears: "00!\r", says: "00!\r" }
    send: { power: ON }
    wait: 45s
  - set:
      - { hears: "00vP\r", says: "00vP1\r" }
    wait: 30s
    results: ok
    state: { power: ON }
