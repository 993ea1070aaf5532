model: panasonic-projector
evidence: reconstructed
source: https://manualshive.com/en/manual/panasonic/pt-ae8000u/4057545?page=12
about: The PT-AE8000's table has QPW and no Q$S. That it refuses the latter with ER401 is inferred.
notation: text
polled: true
steps:
  - set:
      - { hears: "\x02QPW\x03", says: "\x02001\x03" }
      - { hears: "\x02QIN\x03", says: "\x02HD1\x03" }
    otherwise: "\x02ER401\x03"
    wait: 5s
    state: { power_state: on, input: HDMI 1 }
  - set:
      - { hears: "\x02QPW\x03", says: "\x02000\x03" }
    wait: 1m
    state: { power_state: off }
    heard: { "\x02Q$S\x03": 0 }
