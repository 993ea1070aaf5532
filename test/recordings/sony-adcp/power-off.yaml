model: sony-adcp
evidence: captured
source: https://github.com/johnmschoonover/sony-adcp/blob/1af3fa974133180bdccdb82c89f7fe1fbfef7014/docs/hardware/18-power-off.log
about: >-
  A VPL-VW295ES cools down in two stages, for 128 s. The log is from the network port, and leaves out the line ends.
notation: text
polled: true
steps:
  - set:
      - { hears: "power_status ?\r\n", says: "\"on\"\r\n" }
    otherwise: "err_inactive\r\n"
    wait: 10s
    state: { power_state: on }
  - set:
      - { hears: "power \"off\"\r\n", says: "ok\r\n" }
    send: { power: OFF }
    wait: 3s
    results: ok
    state: { power_state: cooling_down }
  - set:
      - { hears: "power_status ?\r\n", says: "\"cooling1\"\r\n" }
    wait: 4s
    state: { power_state: cooling_down }
  - set:
      - { hears: "power_status ?\r\n", says: "\"cooling2\"\r\n" }
    wait: 121s
    state: { power_state: cooling_down }
  - set:
      - { hears: "power_status ?\r\n", says: "\"standby\"\r\n" }
    wait: 10s
    state: { power_state: off }
