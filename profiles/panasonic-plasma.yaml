# yaml-language-server: $schema=../schemas/profile.json
extends: panasonic-display
name: TH plasma display
devices: [TH-58PF11]
optional_reads: true
notes:
  Models: >-
    Panasonic's professional plasmas, such as the TH-50PF9, TH-58PF11 and TH-60PF50, whose manuals give the
    volume as 00 to 63. If yours gives 000 to 100, choose panasonic-display. Viera TVs are not covered.
  Limits: >-
    In standby a display answers only power ON. The manuals list no queries, so silence counts as off only after the
    display has answered a query.
  Sources: >-
    Panasonic's manuals (TH-50PF9, TH-58PF11, TH-60PF50). The queries, the picture mute and the picture modes are
    from Extron's driver for displays with this range of volume.
controls:
  input:
    options:
      HDMI 3: null
      DisplayPort: null
      USB-C: null
      DVI 2: null
      TV: null
      USB: null
      Video: VD1
      Component: YP1
      Slot 2: SL2
      Slot 3: SL3
      Slot 1A: SL1A
      Slot 1B: SL1B
      Slot 2A: SL2A
      Slot 2B: SL2B
    note: >-
      No display has them all. Slot is the first or only one. A and B are the sockets of a dual board: Slot A on
      a display with one slot, and Slot 1A on one with several.
  volume:
    set: AVL:<value:2>
    max: 63
  screen_mute:
    source: public
  picture_mode:
    options: { Vivid signage: null, Natural signage: null, Surveillance: null, Graphic: null, DICOM: null }
    source: public
  aspect:
    options: { Native: null, Fit width: null, Fit height: null, Just: JUST, Auto: SELF }
  backlight: null
  contrast: null
  brightness: null
  fault: null
