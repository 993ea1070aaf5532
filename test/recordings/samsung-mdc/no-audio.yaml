model: samsung-mdc
evidence: reconstructed
source: https://github.com/vgavro/samsung-mdc/issues/18
about: >-
  An SBB-CX4BPES has no audio, and gives FF for mute, which is neither on nor off. The report gives that byte.
  The id and the frames are filled in.
notation: hex
steps:
  - set:
      - { hears: AA 13 01 00 14, says: AA FF 01 03 41 13 FF 56 }
    read: mute
    state: { mute: '' }
