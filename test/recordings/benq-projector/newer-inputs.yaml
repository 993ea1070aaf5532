model: benq-projector
evidence: reconstructed
source: rrooggiieerr/benqprojector.py, benqprojector/configs/w4100i.json and x3000i.json, and quirks.md
about: >-
  The W4100i has hdmi3 and hdmi4. The X3000i has smartsystem, and sends an empty line in place of the echo. The
  source lists the codes; the exchanges are built from the usual framing.
notation: text
steps:
  - set:
      - { hears: "\r*sour=?#\r", says: ">*sour=?#\r\r\n*SOUR=HDMI3#\r\n" }
    read: input
    state: { input: HDMI 3 }
  - forget: true
    set:
      - { hears: "\r*sour=hdmi4#\r", says: ">*sour=hdmi4#\r\r\n*SOUR=HDMI4#\r\n" }
    send: { input: HDMI 4 }
    results: ok
    state: { input: HDMI 4 }
  - set:
      - { hears: "\r*sour=smartsystem#\r", says: ">\r\n*SOUR=SMARTSYSTEM#\r\n" }
    send: { input: Smart system }
    results: ok
    state: { input: Smart system }
