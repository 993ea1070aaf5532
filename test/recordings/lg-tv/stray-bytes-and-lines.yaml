model: lg-tv
evidence: reconstructed
source: >-
  PepperDash/epi-lg-display, src/LgResponseParser.cs, and mvdwetering/lg_tv_serial,
  custom_components/lg_tv_serial/lgtv_api.py
about: >-
  TVs send lines of their own around a change of power, a stray FF before a reply, and now and then a reply
  twice. The lines and the FF are the sources'. The line ends, the values and the order are ours.
notation: text
steps:
  - set:
      - { hears: "ka 01 FF\r", says: "mc 01 eb\r\xFFa 01 OK01x" }
    unasked: "mc 01 ea\r"
    read: power
    state: { power: ON }
  - set:
      - { hears: "ke 01 FF\r", says: e 01 OK01xe 01 OK01x }
    read: mute
    state: { mute: OFF }
  - forget: true
    set:
      - { hears: "ke 01 00\r", says: e 01 OK01xe 01 OK00x }
    send: { mute: ON }
    results: ok
    state: { mute: ON }
