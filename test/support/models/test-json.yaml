# In the style of Sony's ADCP: replies name no command, and one holds several fields.
driver: text
protocol:
  request: "<command>\r\n"
  done: ok
  value: ['"<value>"']
  refused: { err_cmd: it does not know this command, '<command:1-3>N/A': it is not available }
controls:
  power: { type: switch, set: 'power "<value>"', options: { ON: on, OFF: off }, read: power ? }
  input: { type: select, set: 'input "<value>"', options: { HDMI 1: hdmi1, HDMI 2: hdmi2 }, read: input ? }
  lamp_hours: { type: sensor, unit: h, read: timer ?, reply: '[<any>{"light_src":<value>}<any>]' }
  operation_hours: { type: sensor, unit: h, read: timer ?, reply: '[<any>{"operation":<value>}<any>]' }
