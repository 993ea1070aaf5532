extends: benq-projector
off_twice: false
timing: { gap: 200ms }
controls:
  input: { options: { Player: hdmi9 } }
  mute: null
