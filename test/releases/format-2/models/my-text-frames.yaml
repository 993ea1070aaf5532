driver: binary
protocol:
  request: '02 <command> 03'
  done: '02 "OK" 03'
  value: '02 "=" <value> 03'
  codes: text
  numbers: decimal
controls:
  zoom: { type: number, set: 'Z<value:3>', min: 100, max: 200, read: Z? }
