driver: sim2
serial: { baud_rate: 19200 }
timing: { gap: 40ms }
controls:
  gamma: { type: number, set: set 0827 <value>, min: 6, max: 9 }
  brightness: { type: action, options: { Up: increment 0800, Down: decrement 0800 } }
