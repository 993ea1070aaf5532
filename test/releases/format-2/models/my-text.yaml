name: Scaler with a switch
driver: text
protocol:
  request: "#<command:8>\r"
  start: '>'
  end: ["\r\n", "\r"]
  done: OK
  value: [<name>=<value>, <name> <value>]
  acknowledges_reads: true
  refused: { ERR: it did not understand }
  busy: { WAIT: it is switching }
  notices: { BOOT: warming_up, UP: on }
  unanswered: [BEEP]
timing: { timeout: 500ms, gap: 10ms, guard: 200ms, warm_up: 1s, cool_down: 1s }
busy_in_standby: true
off_twice: true
on_twice: true
optional_reads: true
standby_enable: WAKE 1
controls:
  power: { type: switch, set: PWR <value>, options: { ON: 1, OFF: 0 }, read: PWR? }
  input: { type: select, set: SW <value>, options: { HDMI 1: [1, A], HDMI 2: [2, B] }, read: SW?, turns_on: true }
  gain: { type: number, set: 'GAIN <value:3>', min: -10, max: 10, up: GAIN+, down: GAIN-, read: GAIN?, poll: often }
  responding: { type: switch, options: { ON: ACK 1, OFF: ACK 0 } }
  beep: { type: action, options: { Once: BEEP 1 } }
  fault: { type: sensor, notices: { HOT: Too hot }, in_standby: false }
  minutes: { type: sensor, read: SECS?, divide_by: 60 }
