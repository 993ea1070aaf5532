model: samsung-dlp
evidence: printed
source: Samsung, "Procedures for Controlling a DLP DTV using an RS-232C Connection", the example
about: The leaflet's one whole packet, and its answer for success, at the 100 ms that it allows.
notation: hex
steps:
  - set:
      - { hears: 08 22 0B 00 01 5A 70, says: 03 0C F1, after: 100ms }
    send: { contrast: 90 }
    results: ok
    state: { contrast: 90 }
