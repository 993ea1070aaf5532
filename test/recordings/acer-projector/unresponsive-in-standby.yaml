model: acer-projector
evidence: reconstructed
source: >-
  http://nuigroup.com/forums/viewthread/8394/
about: >-
  An S1200 in standby ignores power ON, and then says RS232Overflow, which is no answer. Its line end, the
  silence to the power read and the times are ours.
notation: text
polled: true
steps:
  - wait: 30s
    state: { power: OFF }
  - set:
      - { hears: "* 0 IR 001\r", says: ['', "RS232Overflow\r"] }
    send: { power: ON }
    wait: 20s
    results: timeout
