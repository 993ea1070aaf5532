model: denon-receiver
evidence: captured
source: https://github.com/openhab/openhab-addons/issues/2204
about: >-
  A receiver that is turned on by hand announces its power and its settings, among many other lines. The log is from
  the network port, and names no model. It splits each line after two letters, and has no CRs.
notation: text
steps:
  - unasked: "PWON\rZMON\rSSALSSET ON\rSSALSDSP ON\rSSALSVAL 000\rPSDELAY 000\rSSINFAISSIG 02\rSSINFAISFSV 48K\r"
    wait: 100ms
    state: { power: ON }
  - unasked: "PWON\rMV40\rSIMPLAY\rCVFL 50\rCVFR 50\rCVEND\rSSVCTZMAPON LAS\rMSSTEREO\rSDAUTO\rDCAUTO\r"
    wait: 100ms
    state: { volume: 40, input: Media Player, sound_mode: Stereo }
  - unasked: "PSMULTEQ:OFF\rPSDYNEQ OFF\rPSDYNVOL OFF\rPSDRC OFF\rPSLFE 00\rPSBAS 50\rSVOFF\r"
    wait: 100ms
    state: { power: ON, dynamic_volume: 'Off', bass: 0 }
