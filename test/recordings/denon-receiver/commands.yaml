model: denon-receiver
evidence: printed
source: Denon's FY21 AVR control protocol, version 02, sheet COMMAND and RESPONSE list
about: >-
  The receiver confirms each setting with the same line. Before a new sound mode, it reports the old one. A cursor key
  gets no reply.
notation: text
steps:
  - set:
      - { hears: "SIBD\r", says: "SIBD\r" }
    send: { input: Blu-ray }
    results: ok
    state: { input: Blu-ray }
  - set:
      - { hears: "MUON\r", says: "MUON\r" }
    send: { mute: ON }
    results: ok
    state: { mute: ON }
  - set:
      - { hears: "PSBAS 44\r", says: "PSBAS 44\r" }
    send: { bass: -6 }
    results: ok
    state: { bass: -6 }
  - set:
      - { hears: "PSTRE 56\r", says: "PSTRE 56\r" }
    send: { treble: 6 }
    results: ok
    state: { treble: 6 }
  - set:
      - { hears: "Z2ON\r", says: "Z2ON\r" }
    send: { zone2_power: ON }
    results: ok
    state: { zone2_power: ON }
  - set:
      - { hears: "Z28K\r", says: "Z28K\r" }
    send: { zone2_input: 8K }
    results: ok
    state: { zone2_input: 8K }
  - set:
      - { hears: "Z280\r", says: "Z280\r" }
    send: { zone2_volume: 80 }
    results: ok
    state: { zone2_volume: 80 }
  - set:
      - { hears: "Z2MUON\r", says: "Z2MUON\r" }
    send: { zone2_mute: ON }
    results: ok
    state: { zone2_mute: ON }
  - set:
      - { hears: "MSDOLBY DIGITAL\r", says: "MSSTEREO\rMSDOLBY AUDIO-DD+DSUR\r" }
    send: { sound_mode: Dolby }
    results: ok
    state: { sound_mode: Dolby }
  - set:
      - { hears: "MNCUP\r", says: '' }
    send: { key: Up }
    results: sent
  - set:
      - { hears: "ZMOFF\r", says: "ZMOFF\r" }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
