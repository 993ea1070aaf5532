model: benq-projector
evidence: reconstructed
source: openhab/openhab-addons, bundles/org.openhab.binding.benqprojector, BenqProjectorDevice.java
about: >-
  The source sends power OFF twice, as some projectors need it. That the first is confirmed, and leaves the power
  reading ON, is our reading of it.
notation: text
steps:
  - set:
      - { hears: "\r*pow=off#\r", says: ["*POW=OFF#\r\n", "*Block item#\r\n"] }
      - { hears: "\r*pow=?#\r", says: "*POW=ON#\r\n" }
    send: { power: OFF }
    results: ok
    state: { power_state: cooling_down }
    heard: { "\r*pow=off#\r": 2 }
  - set:
      - { hears: "\r*pow=off#\r", says: "*POW=OFF#\r\n" }
      - { hears: "\r*pow=?#\r", says: "*POW=OFF#\r\n" }
    send: { power: OFF }
    results: ok
    heard: { "\r*pow=off#\r": 1 }
