# In the style of a Monoprice amplifier: one line has all the fields of a zone.
kind: speaker
driver: text
protocol:
  request: "<command>\r"
  end: ["\r\n#", '#']
  echo: true
  done: ''
  refused: { Command Error.: it does not know this command }
  set_ids: { ranges: [11-16, 21-26] }
controls:
  power:
    {
      type: switch,
      set: '<<id>PR<value>',
      options: { ON: '01', OFF: '00' },
      read: '?<id>',
      reply: '><id><value>',
      bytes: 3-4,
    }
  input:
    {
      type: select,
      set: '<<id>CH<value>',
      options: { One: '01', Two: '02', Three: '03' },
      read: '?<id>',
      reply: '><id><value>',
      bytes: 17-18,
    }
  volume:
    { type: number, set: '<<id>VO<value:2>', max: 38, read: '?<id>', reply: '><id><value>', bytes: 9-10 }
  treble:
    {
      type: number,
      set: '<<id>TR<value:2>',
      min: -7,
      max: 7,
      offset: -7,
      read: '?<id>',
      reply: '><id><value>',
      bytes: 11-12,
    }
