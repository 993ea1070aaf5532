model: sim2-ht305e
evidence: printed
source: >-
  SIM2 HTL40 RS-232C Control Specifications, page 12,
  https://azmanual.top/manuals/140626/sim2-multimedia-htl40.html?page=12
about: >-
  A relative's manual prints this packet whole, with the CRC that the HT305E's has, and allows a command 500 ms.
  That the return code comes only then is our choice.
notation: hex
steps:
  - set:
      - { hears: BEEF0319005B0C01820800000000000008000000000000000000000000000000, says: 06, after: 500ms }
    send: { input_3_signal: YCrCb 15kHz }
    results: ok
    state: { input_3_signal: YCrCb 15kHz }
