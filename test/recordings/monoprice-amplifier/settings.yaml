model: monoprice-amplifier
evidence: reconstructed
source: https://github.com/NightOwl-Labs/open-zone/blob/74335aadf06b394bf8343bf9c50857f5f57b0f80/docs/hardware-notes.md
about: >-
  A 10761 answers a command with its echo and a prompt. A zone that is off does the same, and ignores the setting. The
  treble command and the first status are as captured, and the other lines are built from them.
notation: text
set_id: 11
polled: true
steps:
  - set:
      - { hears: "?11\r", says: "?11\r\n#>1100000000151014100500\r\r\n#" }
      - { hears: "<11VO20\r", says: "<11VO20\r\n#", after: 26ms }
    wait: 1s
    state: { power: OFF }
  - send: { volume: 20 }
    wait: 5s
    results: rejected
    told: the device is off
  - set:
      - { hears: "<11PR01\r", says: "<11PR01\r\n#" }
      - { hears: "?11\r", says: "?11\r\n#>1100010000151014100500\r\r\n#" }
    send: { power: ON }
    wait: 1s
    results: ok
  - set:
      - { hears: "<11TR10\r", says: "<11TR10\r\n#", after: 26ms }
    send: { treble: 3 }
    wait: 1s
    results: ok
    state: { treble: 3 }
  - wait: 10s
    state: { power: ON, mute: OFF, volume: 15, treble: 3, bass: 7, balance: 0, input: Source 5 }
