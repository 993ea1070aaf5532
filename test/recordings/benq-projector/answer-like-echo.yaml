model: benq-projector
evidence: reconstructed
source: rrooggiieerr/benqprojector.py, quirks.md and tests/testBenQProjectorParseResponses.py
about: >-
  A W1100 answers reads in lower case, echoes one of them twice, and refuses without the star and the hash. A
  command's answer in lower case, which is then the same as its echo, is inferred. The commands, the values, the
  question in capitals and the line ends are ours.
notation: text
steps:
  - set:
      - { hears: "\r*sour=hdmi2#\r", says: ">*sour=hdmi2#\r\r\n*sour=hdmi2#\r\n" }
    send: { input: HDMI 2 }
    results: ok
    state: { input: HDMI 2 }
    heard: { "\r*sour=hdmi2#\r": 1 }
  - set:
      - { hears: "\r*vol=?#\r", says: ">*vol=?#\r\r\n*vol=?#\r\r\n*vol= 5\r\n" }
    read: volume_level
    state: { volume_level: 5 }
  - set:
      - { hears: "\r*vol=?#\r", says: ">*vol=?#\r\r\n*VOL=?#\r\n*vol= 6\r\n" }
    read: volume_level
    state: { volume_level: 6 }
  - set:
      - { hears: "\r*mute=on#\r", says: ">*mute=on#\r\r\nUnsupported item\r\n" }
    send: { mute: ON }
    results: rejected
  - set:
      - { hears: "\r*blank=on#\r", says: ">*blank=on#\r\r\n" }
    send: { screen_mute: ON }
    results: timeout
