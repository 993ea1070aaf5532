model: lg-tv
evidence: reconstructed
source: >-
  mvdwetering/lg_tv_serial, custom_components/lg_tv_serial/lgtv_api.py; home-assistant-libs/lg-rs232-tv,
  src/lg_rs232_tv/const.py; LG LN54 owner's manual, page 38, https://www.easymanua.ls/lg/ln54-series/manual?p=38
about: >-
  Satellite, Component 3 and the further HDMI inputs are chosen and read. The codes are the sources', and the
  frames are filled in from LG's format.
notation: text
steps:
  - set:
      - { hears: "xb 01 02\r", says: b 01 OK02x }
    send: { input: Satellite }
    results: ok
    state: { input: Satellite }
  - set:
      - { hears: "xb 01 42\r", says: b 01 OK42x }
    send: { input: Component 3 }
    results: ok
    state: { input: Component 3 }
  - set:
      - { hears: "xb 01 FF\r", says: b 01 OK03x }
    read: input
    state: { input: ISDB CS1 }
  - set:
      - { hears: "xb 01 FF\r", says: b 01 OKa2x }
    read: input
    state: { input: HDMI 3 PC }
