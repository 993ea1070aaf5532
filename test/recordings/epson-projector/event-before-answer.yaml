model: epson-projector
evidence: reconstructed
source: PlaceOS/drivers, drivers/epson/projector/esc_vp21_spec.cr
about: >-
  An unasked IMEVENT line is neither a value nor a confirmation. The lines are from the peer's test of the network
  port, which puts the colon first. Here it comes last, as on the serial port, and the order is ours.
notation: text
steps:
  - set:
      - { hears: "LAMP?\r", says: "IMEVENT=0001 03 00000000 00000000 T1 F1\r:LAMP=20\r:" }
    read: lamp_hours
    state: { lamp_hours: 20 }
  - set:
      - { hears: "VOL 204\r", says: "IMEVENT=0001 03 00000000 00000000 T1 F1\r:" }
    send: { volume: 204 }
    results: timeout
  - set:
      - { hears: "VOL 204\r", says: "IMEVENT=0001 03 00000000 00000000 T1 F1\r::" }
    send: { volume: 204 }
    results: ok
    state: { volume: 204 }
