model: marantz-receiver
evidence: printed
source: Marantz's NR, SR and AV control protocol of 2015, sheet Command List
about: >-
  Zone 2 has its own power, and one query gets its three lines. Here the main zone is off. The list prints each line,
  and their order as a conversation is filled in.
notation: text
polled: true
steps:
  - set:
      - { hears: "ZM?\r", says: "ZMOFF\r" }
      - { hears: "Z2?\r", says: "Z2ON\rZ2DVD\rZ240\r" }
      - { hears: "Z2MU?\r", says: "Z2MUOFF\r" }
    wait: 70s
    state: { power: OFF, zone2_power: ON, zone2_input: DVD, zone2_volume: 40, zone2_mute: OFF }
  - set:
      - { hears: "Z2CD\r", says: "Z2CD\r" }
    send: { zone2_input: CD }
    wait: 1s
    results: ok
    state: { power: OFF, zone2_input: CD }
