model: samsung-dlp
evidence: reconstructed
source: Samsung, "Procedures for Controlling a DLP DTV using an RS-232C Connection"
about: >-
  A packet that is refused as damaged has not run, so even a toggle is sent again. One that gets no answer may
  have run, and is not. The codes and the answers are printed. The checksum and the order are ours.
notation: hex
steps:
  - set:
      - { hears: 08 22 02 00 00 00 D4, says: [03 0C FF, 03 0C F1] }
    send: { mute: TOGGLE }
    results: ok
  - set:
      - { hears: 08 22 02 00 00 00 D4, says: '' }
    send: { mute: TOGGLE }
    results: timeout
    heard: { 08 22 02 00 00 00 D4: 1 }
