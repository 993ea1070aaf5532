# An invented binary protocol with status frames.
kind: receiver
driver: binary
protocol:
  request: 'A5 [<id> <length> {<command>}] <check>'
  checksum: xor
  refused: { '5A [<id> 01 EE] <check>': it does not know this command }
  set_ids: { min: 1, max: 9 }
controls:
  power:
    {
      type: switch,
      set: 10 <value>,
      options: { ON: 01, OFF: 00 },
      read: 10,
      reply: '5A [<id> 02 10 <value:1>] <check>',
    }
  input:
    {
      type: select,
      set: 30 <value>,
      options: { CD: 01, TV: 02, Game: 03 },
      read: 30,
      reply: '5A [<id> 02 30 <value:1>] <check>',
    }
  volume:
    {
      type: number,
      set: 20 <value>,
      max: 100,
      step: 0.5,
      divide_by: 2,
      read: 20,
      reply: '5A [<id> 02 20 <value:1>] <check>',
    }
  key: { type: action, options: { Up: 40 01 }, done: '5A [<id> 02 <command>] <check>' }
