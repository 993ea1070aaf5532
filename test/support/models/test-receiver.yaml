# In the style of a Denon receiver: a command is confirmed by the line that announces its value.
kind: receiver
driver: text
protocol:
  request: "<command>\r"
  skip: [Z2SLP<any>]
controls:
  power: { type: switch, set: PW<value>, options: { ON: ON, OFF: STANDBY }, read: PW?, reply: PW<value> }
  input:
    { type: select, set: SI<value>, options: { CD: CD, TV: TV, Game: GAME }, read: SI?, reply: SI<value> }
  volume:
    {
      type: number,
      set: 'MV<value:2+1>',
      max: 98,
      step: 0.5,
      readings: { 995: 0 },
      read: MV?,
      reply: MV<value>,
    }
  mute: { type: switch, set: MU<value>, options: { ON: ON, OFF: OFF }, read: MU?, reply: MU<value> }
  zone2_power:
    {
      in_standby: true,
      type: switch,
      set: Z2<value>,
      options: { ON: ON, OFF: OFF },
      read: Z2?,
      reply: Z2<value>,
    }
  zone2_input:
    {
      in_standby: true,
      type: select,
      set: Z2<value>,
      options: { CD: CD, TV: TV },
      read: Z2?,
      reply: Z2<value>,
    }
  zone2_volume: { in_standby: true, type: number, set: 'Z2<value:2>', max: 98, read: Z2?, reply: Z2<value> }
  zone2_mute: { type: switch, set: Z2MU<value>, options: { ON: ON, OFF: OFF }, reply: Z2MU<value> }
  key: { type: action, options: { Up: MNCUP } }
  memory: { type: action, options: { Store: MEM1 }, done: STORED }
