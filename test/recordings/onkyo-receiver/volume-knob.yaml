model: onkyo-receiver
evidence: captured
source: https://github.com/openhab/openhab-addons/issues/2482
about: >-
  A receiver announces its volume in hex, and other lines about its network menu. The log is from the network port,
  whose header is left out. The first volume is logged only as its value.
notation: text
steps:
  - { unasked: "!1MVL22\x1A\r\n", wait: 100ms, state: { volume: 34 } }
  - { unasked: "!1MVL21\x1A\r\n", wait: 100ms, state: { volume: 33 } }
  - unasked: "!1NLSC-P\x1A\r\n!1NLT0131000000280100000100My Favorites\x1A\r\n"
    wait: 100ms
    state: { volume: 33 }
