model: samsung-exlink
evidence: captured
source: NonaSuomy/SamsungTV-RS232-EX-LINK, README.md
about: A UN58H5203 tells its power, its volume and five inputs. Each answer is an acknowledgement and then a frame.
notation: hex
steps:
  - set:
      - { hears: 08 22 F0 00 00 00 E6, says: 03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E }
    read: power
    state: { power: ON }
  - set:
      - { hears: 08 22 F0 01 00 00 E5, says: 03 0C F1 03 0C F5 08 F0 01 00 00 F1 07 00 00 0B }
    read: volume
    state: { volume: 7 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 00 00 00 0F }
    read: input
    state: { input: TV }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 39 00 00 D6 }
    read: input
    state: { input: HDMI 1 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 3A 00 00 D5 }
    read: input
    state: { input: HDMI 2 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 1C 00 00 F3 }
    read: input
    state: { input: AV 1 }
  - set:
      - { hears: 08 22 F0 04 00 00 E2, says: 03 0C F1 03 0C F5 08 F0 04 00 00 F1 29 00 00 E6 }
    read: input
    state: { input: Component 1 }
