model: benq-projector
evidence: reconstructed
source: https://github.com/rrooggiieerr/homeassistant-benqprojector/issues/27
about: >-
  In the owner's log the power reads OFF 54 s after power OFF, while another read is still blocked. That commands
  are blocked as well, and the same after power ON, is our reading of it.
notation: text
polled: true
steps:
  - set:
      - { hears: "\r*pow=?#\r", says: "*POW=ON#\r\n" }
    otherwise: "*Block item#\r\n"
    wait: 2m
  - set:
      - { hears: "\r*pow=off#\r", says: "*pow=off#\r\r\n*POW=OFF#\r\n" }
      - { hears: "\r*pow=?#\r", says: "*POW=OFF#\r\n" }
    send: { power: OFF }
    results: ok
  - send: { power: ON, input: HDMI 2 }
    wait: 54s
  - set:
      - { hears: "\r*pow=on#\r", says: "*pow=on#\r\r\n*POW=ON#\r\n" }
    wait: 3s
  - set:
      - { hears: "\r*pow=?#\r", says: "*POW=ON#\r\n" }
    wait: 40s
    results: ok
  - set:
      - { hears: "\r*sour=hdmi2#\r", says: "*SOUR=HDMI2#\r\n" }
    results: ok
    state: { power: ON, input: HDMI 2 }
