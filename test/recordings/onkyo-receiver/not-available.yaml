model: onkyo-receiver
evidence: reconstructed
source: The aioonkyo library, version 0.4.0, protocol.py
about: >-
  The receiver refuses a command with its three letters and N/A. The source gives that form, and the exchange is built
  from it.
notation: text
steps:
  - set:
      - { hears: "!1LMD42\r", says: "!1LMDN/A\x1A" }
    send: { sound_mode: THX Cinema }
    results: rejected
