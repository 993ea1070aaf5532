model: onkyo-receiver
evidence: printed
source: Onkyo's RS-232 manual of the TX-DS787 and DTR-7.1, page 4, and its Integra Serial Control Protocol, version 1.46
about: >-
  A query and a command both get the status line, which ends with 1A alone. The manual prints the input's exchanges,
  and the others follow the protocol's tables.
notation: text
steps:
  - set:
      - { hears: "!1SLIQSTN\r", says: "!1SLI03\x1A" }
    read: input
    state: { input: AUX 1 }
  - set:
      - { hears: "!1SLI03\r", says: "!1SLI03\x1A" }
    send: { input: AUX 1 }
    results: ok
    state: { input: AUX 1 }
  - set:
      - { hears: "!1MVL0A\r", says: "!1MVL0A\x1A" }
    send: { volume: 10 }
    results: ok
    state: { volume: 10 }
  - set:
      - { hears: "!1MVL50\r", says: "!1MVL50\x1A" }
    send: { volume: 80 }
    results: ok
    state: { volume: 80 }
  - set:
      - { hears: "!1AMT01\r", says: "!1AMT01\x1A" }
    send: { mute: ON }
    results: ok
    state: { mute: ON }
  - set:
      - { hears: "!1LMD0C\r", says: "!1LMD0C\x1A" }
    send: { sound_mode: All Ch Stereo }
    results: ok
    state: { sound_mode: All Ch Stereo }
  - set:
      - { hears: "!1ZPW01\r", says: "!1ZPW01\x1A" }
    send: { zone2_power: ON }
    results: ok
    state: { zone2_power: ON }
  - set:
      - { hears: "!1SLZ80\r", says: "!1SLZ80\x1A" }
    send: { zone2_input: Main zone }
    results: ok
    state: { zone2_input: Main zone }
  - set:
      - { hears: "!1PWR00\r", says: "!1PWR00\x1A" }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
