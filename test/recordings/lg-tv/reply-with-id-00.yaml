model: lg-tv
evidence: reconstructed
source: http://www.remotecentral.com/cgi-bin/forums/viewpost.cgi?1069671
about: >-
  A 42LE8500 with id 1 answers with id 00. The owner shows that only for a service read, as b 00 OKe61ex, so the
  volume is ours.
notation: text
steps:
  - set:
      - { hears: "kf 01 0A\r", says: f 00 OK0ax }
    send: { volume: 10 }
    results: ok
    state: { volume: 10 }
