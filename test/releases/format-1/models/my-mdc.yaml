driver: samsung-mdc
controls:
  input: { type: select, set: 14 <value>, options: { HDMI: 21, PC: 14 }, read: 14, readings: { 21: HDMI, 22: HDMI, 14: PC } }
