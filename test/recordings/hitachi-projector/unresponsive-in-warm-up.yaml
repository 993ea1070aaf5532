model: hitachi-projector
evidence: reconstructed
source: >-
  Hitachi, CP-X253 manual, http://babycare.manualsonline.com/manuals/mfg/hitachi/cpx253_1.html?p=8, and CP-D10
  manual, https://www.easymanua.ls/hitachi/cp-d10/manual?p=103
about: >-
  No command is accepted during warm-up, and stray bytes come when the lamp lights. The manual says neither how
  a command is turned down nor what the bytes are, so the silence, the bytes and the times are ours.
notation: hex
polled: true
steps:
  - set:
      - { hears: BE EF 03 06 00 19 D3 02 00 00 60 00 00, says: 1D 00 00 }
    wait: 5s
    state: { power: OFF }
  - forget: true
    set:
      - { hears: BE EF 03 06 00 BA D2 01 00 00 60 01 00, says: '06' }
    send: { power: ON, input: Computer 1 }
    wait: 20s
    results: ok
    heard: { BE EF 03 06 00 FE D2 01 00 00 20 00 00: 0 }
    state: { power_state: warming_up }
  - unasked: 00 FF 15 00
    wait: 5s
  - set:
      - { hears: BE EF 03 06 00 19 D3 02 00 00 60 00 00, says: 1D 01 00 }
      - { hears: BE EF 03 06 00 FE D2 01 00 00 20 00 00, says: '06' }
      - { hears: BE EF 03 06 00 CD D2 02 00 00 20 00 00, says: 1D 00 00 }
    otherwise: 1C 00 00
    wait: 40s
    results: ok
    state: { power_state: on, input: Computer 1 }
