model: marantz-receiver
evidence: captured
source: The receiver tests of the now_spinning project on GitHub, which hold an owner's capture
about: >-
  An AV7703 reports its power, its input and zone 2, among other lines. The capture is from the network port, and is
  one stream. Which query got which lines is filled in.
notation: text
steps:
  - set:
      - { hears: "ZM?\r", says: "PWON\rZMON\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "SI?\r", says: "SIPHONO\rSVON\rSVMPLAY\r" }
    read: input
    state: { input: Phono }
  - set:
      - { hears: "Z2?\r", says: "Z2ON\rZ2PHONO\rZ260\rSVON\rSVMPLAY\rZ2SLPOFF\rTFHDCMP\rTPHD01\r" }
    read: zone2_power
    state: { zone2_power: ON, zone2_input: Phono, zone2_volume: 60 }
  - unasked: "SSINFSIGRES I --- \rSSAUDSTS 2202222012000000\rOPSTS 0000000000000000000000222220\rMV45\rCVFL 50\r"
    wait: 100ms
    state: { volume: 45, input: Phono, zone2_input: Phono }
