model: optoma-projector
evidence: reconstructed
source: https://github.com/grapefrukt/esphome-optoma/issues/3 and open-avc/openavc-drivers, projectors/optoma_projector.py
about: >-
  One owner's projector sends P before a result. Newer firmware writes Ok, some network modules add NULs, and a fault
  may be announced at any time. The exchanges are built from those descriptions.
notation: text
steps:
  - set:
      - { hears: "~00124 1\r", says: "P\rOK1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "~00121 1\r", says: "INFO3\r\0Ok8\r\0" }
    read: input
    state: { input: HDMI 2 }
