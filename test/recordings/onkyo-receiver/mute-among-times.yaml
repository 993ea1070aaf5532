model: onkyo-receiver
evidence: captured
source: https://github.com/cljk/jEISCP/issues/1
about: >-
  A TX-NR646 announces its playing time every second, and its mute in between. The log is from the network port, and
  shows each line without its start and end.
notation: text
steps:
  - { unasked: "!1NTM00:02:19/--:--:--\x1A!1AMT01\x1A!1NTM00:02:20/--:--:--\x1A", wait: 100ms, state: { mute: ON } }
  - { unasked: "!1NTM00:02:21/--:--:--\x1A!1AMT00\x1A!1NTM00:02:22/--:--:--\x1A", wait: 100ms, state: { mute: OFF } }
