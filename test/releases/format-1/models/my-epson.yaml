extends: epson-projector
protocol: { busy: { ERR: null }, refused: { ERR: it has no such command } }
controls:
  input: { options: { Laptop: 10 } }
