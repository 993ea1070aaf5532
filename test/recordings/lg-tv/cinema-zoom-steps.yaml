model: lg-tv
evidence: reconstructed
source: >-
  openhab/openhab-addons,
  bundles/org.openhab.binding.lgtvserial/src/main/resources/OH-INF/thing/thing-channels.xml
about: Cinema zoom has 16 steps, from 10 to 1F. The frames are filled in from LG's format.
notation: text
steps:
  - set:
      - { hears: "kc 01 FF\r", says: c 01 OK1fx }
    read: aspect
    state: { aspect: Cinema zoom 16 }
  - forget: true
    set:
      - { hears: "kc 01 11\r", says: c 01 OK11x }
    send: { aspect: Cinema zoom 2 }
    results: ok
    state: { aspect: Cinema zoom 2 }
