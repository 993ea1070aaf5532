model: benq-projector
evidence: reconstructed
source: https://github.com/rrooggiieerr/benqprojector.py/issues/39
about: >-
  A projector sends a refusal and its prompt, and then echoes and confirms the command. That it refuses the CR which
  begins our request is inferred. The commands and their answers are ours.
notation: text
steps:
  - set:
      - { hears: "\r*sour=hdmi2#\r", says: "\r\n*Illegal format#\r\n>*sour=hdmi2#\r\r\n*SOUR=HDMI2#\r\n" }
    send: { input: HDMI 2 }
    results: ok
    state: { input: HDMI 2 }
    heard: { "\r*sour=hdmi2#\r": 1 }
  - set:
      - { hears: "\r*pow=?#\r", says: "\r\n*Illegal format#\r\n>*pow=?#\r\r\n*POW=ON#\r\n" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "\r*mute=on#\r", says: "\r\n*Illegal format#\r\n>*mute=on#\r\r\n*Unsupported item#\r\n" }
    send: { mute: ON }
    results: rejected
    told: does not have the function
