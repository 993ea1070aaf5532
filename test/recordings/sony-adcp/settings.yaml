model: sony-adcp
evidence: captured
source: https://github.com/johnmschoonover/sony-adcp/blob/1af3fa974133180bdccdb82c89f7fe1fbfef7014/docs/hardware/16-picture-sets.log
about: >-
  A VPL-VW295ES takes three settings, and refuses an aspect ratio that does not fit a 4K signal. The log is from the
  network port, and leaves out the line ends.
notation: text
steps:
  - set:
      - { hears: "contrast 100\r\n", says: "ok\r\n" }
    send: { contrast: 100 }
    results: ok
    state: { contrast: 100 }
  - set:
      - { hears: "picture_mode \"reference\"\r\n", says: "ok\r\n", after: 230ms }
    send: { picture_mode: Reference }
    results: ok
  - set:
      - { hears: "aspect \"2.35_1_zoom\"\r\n", says: "ok\r\n" }
    send: { aspect: '2.35:1 Zoom' }
    results: ok
  - set:
      - { hears: "aspect \"stretch\"\r\n", says: "err_val\r\n" }
    send: { aspect: Stretch }
    results: rejected
    told: does not fit the signal
