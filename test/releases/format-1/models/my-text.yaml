name: HDMI switch
driver: text
protocol:
  request: "<command>\r"
  echo: true
  done: OK
  value: <name> <value>
  refused: { ERR: it did not understand }
  busy: { WAIT: it is switching }
  skip: READY
controls:
  input: { type: select, set: SW <value>, options: { HDMI 1: 1, HDMI 2: 2 }, read: SW? }
  gain: { type: number, set: 'GAIN <value:3>', min: -10, max: 10, unit: dB }
  responding: { type: switch, options: { ON: ACK 1, OFF: ACK 0 } }
  failure: { type: sensor, read: FAIL? }
