model: philips-sicp
evidence: captured
source: arturormk/philips-sicp-client, docs/Philips_SICP_Python_Client_Development.md
about: >-
  A display answers with group 01, though it was asked with group 00. Seen over LAN, with no model named.
notation: hex
steps:
  - set:
      - { hears: 05 01 00 19 1D, says: 06 01 01 19 02 1D }
    read: power
    state: { power: ON }
