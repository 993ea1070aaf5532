model: epson-projector
evidence: reconstructed
source: https://github.com/pszafer/epson_projector/issues/15
about: >-
  An LS500's owner lists its inputs as 30, A0, C0 and 53, from a capture of Epson's app on the network. That C0 is
  the third HDMI input is inferred from its place. The serial exchanges are built from the usual framing.
notation: text
steps:
  - set:
      - { hears: "SOURCE?\r", says: "SOURCE=C0\r:" }
    read: input
    state: { input: HDMI 3 }
  - set:
      - { hears: "SOURCE C0\r", says: ':' }
    send: { input: HDMI 3 }
    results: ok
