name: Monitor
driver: binary
serial: { baud_rate: 19200, parity: even }
protocol:
  request: 'A5 [<id> <length> {<command>}] <check>'
  checksum: xor
  done: '5A [<id> 02 00 <command:1>] <check>'
  value: '5A [<id> <length> {00 <command:1> <value>}] <check>'
  error: '5A [<id> 02 <error> <command:1>] <check>'
  refused: { 01: it does not know this command }
  busy: { 02: it is busy }
  unfit: { 03: it is in standby }
  garbled: { 04: the packet was damaged }
  failed: { 05: it failed }
  set_ids: { min: 1, max: 99, broadcast: 0 }
controls:
  power: { type: switch, set: 10 <value>, options: { ON: 01, OFF: 00 }, read: 10 }
  volume: { type: number, set: 20 <value>, max: 100, read: [20, { code: 21, bytes: [2] }] }
  fault: { type: sensor, read: 30, flags: { 01: Fan, 02: Too hot } }
  model_name: { type: sensor, read: 31, ascii: true }
