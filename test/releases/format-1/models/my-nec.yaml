driver: nec
controls:
  input: { type: select, set: 02 03 01 <value>, options: { HDMI 1: 1A, HDMI 2: 1B } }
  lamp_hours: { type: sensor, read: 03 96 00 01, bytes: [6, 5, 4, 3], divide_by: 3600, unit: h }
