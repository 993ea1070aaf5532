driver: samsung
controls:
  mute: { type: switch, options: { TOGGLE: 02 00 00 00 } }
  key: { type: action, set: 0D 00 00 <value>, options: { Menu: 1A, Info: 1F }, enabled: [Menu] }
