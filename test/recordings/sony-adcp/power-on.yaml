model: sony-adcp
evidence: captured
source: https://github.com/johnmschoonover/sony-adcp/blob/1af3fa974133180bdccdb82c89f7fe1fbfef7014/docs/hardware/07-power-on.log
about: >-
  A VPL-VW295ES still reports standby for 10 s after power ON, and refuses its picture settings. The log is from the
  network port, and leaves out the line ends. The first query is from before this log.
notation: text
polled: true
steps:
  - set:
      - { hears: "power_status ?\r\n", says: "\"standby\"\r\n" }
    otherwise: "err_inactive\r\n"
    wait: 10s
    state: { power_state: off }
  - set:
      - { hears: "power \"on\"\r\n", says: "ok\r\n" }
    send: { power: ON }
    wait: 15s
    results: ok
    state: { power_state: warming_up }
    heard: { "power \"on\"\r\n": 1 }
  - set:
      - { hears: "power_status ?\r\n", says: "\"startup\"\r\n" }
    wait: 6s
    state: { power_state: warming_up }
  - set:
      - { hears: "power_status ?\r\n", says: "\"on\"\r\n" }
    wait: 60s
    state: { power_state: on }
