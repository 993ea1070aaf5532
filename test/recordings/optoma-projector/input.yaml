model: optoma-projector
evidence: captured
source: timothyh/optoma-mqtt, README.md
about: An owner's log shows HDMI 1 confirmed by P. It drops each closing CR, which is filled in.
notation: text
steps:
  - set:
      - { hears: "~0012 1\r", says: "P\r" }
    send: { input: HDMI 1 }
    results: ok
    state: { input: HDMI 1 }
