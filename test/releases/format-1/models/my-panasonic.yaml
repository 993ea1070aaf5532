extends: panasonic-projector
protocol: { value: <value> }
controls:
  power: { read: QPW, readings: { 0: OFF, 1: ON, 2: null, 3: null } }
  input: { options: { Player: HD3, S-Video: null } }
  screen_mute: null
