model: epson-projector
evidence: reconstructed
source: https://github.com/pszafer/epson_projector/issues/1
about: >-
  An owner's projector answers what it does not take with ERR, CR and a colon. The command that draws it here is
  ours.
notation: text
steps:
  - set:
      - { hears: "PWR?\r", says: "PWR=01\r:" }
    read: power
  - set:
      - { hears: "SOURCE 80\r", says: "ERR\r:" }
    send: { input: HDBaseT }
    results: rejected
    state: { input: null }
