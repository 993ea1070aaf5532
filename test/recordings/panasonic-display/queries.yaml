model: panasonic-display
evidence: reconstructed
source: >-
  Panasonic, RS232C/LAN command list, TH-55LFV70,
  https://happylibus.com/doc/47021/ultra-narrow-bezel-full-hd-lcd-display-th
about: >-
  An answer repeats its question, with a colon only if the question has none. The list gives the forms, and
  the values are filled in.
notation: text
steps:
  - set:
      - { hears: "\x02QMI\x03", says: "\x02QMI:DL1HD1\x03" }
    read: input
    state: { input: HDBaseT }
  - set:
      - { hears: "\x02QAV\x03", says: "\x02QAV:020\x03" }
    read: volume
    state: { volume: 20 }
  - set:
      - { hears: "\x02QAM\x03", says: "\x02QAM:1\x03" }
    read: mute
    state: { mute: ON }
  - set:
      - { hears: "\x02QVM\x03", says: "\x02QVM:0\x03" }
    read: screen_mute
    state: { screen_mute: OFF }
  - set:
      - { hears: "\x02QAS\x03", says: "\x02QAS:FULL\x03" }
    read: aspect
    state: { aspect: Full }
  - set:
      - { hears: "\x02QPC:MEN\x03", says: "\x02QPC:MENSTD\x03" }
    read: picture_mode
    state: { picture_mode: Standard }
  - set:
      - { hears: "\x02QPC:BLT\x03", says: "\x02QPC:BLT070\x03" }
    read: backlight
    state: { backlight: 70 }
  - set:
      - { hears: "\x02QPC:PIC\x03", says: "\x02QPC:PIC050\x03" }
    read: contrast
    state: { contrast: 50 }
  - set:
      - { hears: "\x02QPC:BLK\x03", says: "\x02QPC:BLK045\x03" }
    read: brightness
    state: { brightness: 45 }
