# ESPHome's real firmware, built for Linux. The tests give it a /run of its own, with a link to a pty for each port.
esphome:
  name: board
  compile_process_limit: 1
  build_flags: [-O0]
host:
mdns:
  disabled: true
logger:
  level: DEBUG
api:
  reboot_timeout: 0s
uart:
  - { id: first, port: /run/first, baud_rate: 1200 }
  - { id: second, port: /run/second, baud_rate: 1200 }
serial_proxy:
  - { name: Projector, port_type: RS232, uart_id: first }
  - { name: Hall TVs, port_type: RS232, uart_id: second }
