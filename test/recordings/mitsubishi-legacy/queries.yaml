model: mitsubishi-legacy
evidence: reconstructed
source: https://github.com/dphroon/mitsubishi_projector/blob/HEAD/custom_components/mitsubishi_projector/switch.py
about: The answers that an owner's integration expects of an HC6000. The lamp's time is ours.
notation: text
steps:
  - set:
      - { hears: "00vP\r", says: "00vP1\r" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "00vI\r", says: "00vId2\r" }
    read: input
    state: { input: HDMI 2 }
  - set:
      - { hears: "00LM\r", says: "00LM1\r" }
    read: lamp_mode
    state: { lamp_mode: Low }
  - set:
      - { hears: "00vSM\r", says: "00vSM0\r" }
    read: signal
    state: { signal: No signal }
  - set:
      - { hears: "00vLE\r", says: "00vLE120745\r" }
    read: lamp_hours
    state: { lamp_hours: 1207 }
  - set:
      - { hears: "00vP\r", says: "00vP0\r" }
    read: power
    state: { power: OFF }
