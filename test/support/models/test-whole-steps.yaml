# What a user could write for a Denon receiver before there were half steps.
driver: text
protocol: { request: "<command>\r", done: <command>, value: MV<value> }
controls:
  volume: { type: number, set: 'MV<value:2>', max: 98, read: MV? }
