# yaml-language-server: $schema=../schemas/profile.json
manufacturer: iiyama
name: ProLite display
devices: [LHxx42UHS, LHxx52UHS]
driver: binary
protocol:
  request: '[A6 <id> 00 00 00 <length> {01 <command>] <check>}'
  checksum: xor
  done: '[21 <id> 00 00 04 01 00 00] <check>'
  value: '[21 <id> 00 00 <length> {01 <command:1> <value>] <check>}'
  error: '[21 <id> 00 00 04 01 00 <error>] <check>'
  unfit:
    '03': it cannot do that at present, or does not have this command
  refused:
    '01': the value is too high
    '02': the value is too low
  garbled:
    '04': it could not make sense of the packet
  set_ids: { min: 1, max: 255, broadcast: 0 }
timing: { timeout: 2s, gap: 100ms, guard: 500ms, warm_up: 20s, cool_down: 10s }
source: manual
notes:
  Models: >-
    ProLite signage displays of the LHxx42UHS, LHxx52UHS and LH3252HS series. The TE04 touch screens have another
    protocol. Some Philips displays take these packets too, for power, aspect and hours; at least one of them has
    other numbers for its inputs, and takes a single byte for the volume.
  Cable: >-
    A DE-9 to jack adapter, with RXD, TXD and ground. If the display is silent, swap pins 2 and 3.
  Menu: >-
    Set the RS232 routing to RS232. Set set_id to the menu's Monitor ID, from 1 to 255; with 0, every display gets the
    command, and none answers. The LHxx42UHS-B1 needs `baud_rate: 115200`. To be woken over LAN, on TCP port 5000, a
    display needs Power Save at Mode 3 or 4. No such setting is documented for the serial port.
  Timing: >-
    iiyama says to wait 500 ms for a reply, and the timeout adds a margin. The gap, the warm-up and the cool-down are
    estimates.
  Limits: >-
    iiyama documents no mute, picture mute, picture mode or keys, and guarantees only the functions that a display's
    own menu has. Brightness and contrast are left out, as one cannot be set without overwriting six other settings.
  Sources: >-
    iiyama's application note "RS232 Serial Interface Communication Protocol" 3.2, checked against
    bitfocus/companion-module-iiyama-prolite. The Philips display is that of
    gl0wa/philips-sicp-esphome-component.
controls:
  power:
    type: switch
    set: 18 <value>
    options: { ON: 02, OFF: 01 }
    read: 19
  input:
    type: select
    set: AC <value> 00 00 00
    options:
      HDMI 1: 0D
      HDMI 2: 06
      HDMI 3: 0F
      HDMI 4: 19
      DisplayPort: 0A
      DisplayPort 2: 07
      DVI: 0E
      VGA: 05
      Video: 01
      S-Video: 02
      Component: 03
      OPS: 0B
      Card DVI: 09
      USB: 0C
      USB 2: 08
      Browser: 10
      SmartCMS: 11
      Media server: 12
      Internal storage: 13
      Media player: 16
      PDF player: 17
      Custom: 18
    read: AD
    bytes: [1]
    note: No display has them all. If DVI is refused, try Card DVI, which one driver uses for it.
  volume:
    type: number
    set: 44 <value> <value>
    max: 100
    read: 45
    bytes: [1]
    note: Changes both the speakers and the audio output. The state shows the level of the speakers.
  aspect:
    type: select
    set: 3A <value>
    options:
      4:3: 00
      Custom: 01
      1:1: 02
      Full: 03
      21:9: 04
      Dynamic: 05
      16:9: 06
    read: 3B
  color_temperature:
    type: select
    set: 34 <value>
    options:
      Native: 01
      3000 K: 0D
      4000 K: 0A
      5000 K: 09
      6500 K: 06
      7500 K: 05
      9300 K: 04
      10000 K: 03
      User 1: 00
      User 2: 12
    read: 35
  lamp_hours:
    type: sensor
    read: 0F 02
    bytes: [1, 2]
    unit: h
    label: Operating hours
  model_name:
    type: sensor
    read: A1 00
    ascii: true
    show: disabled
  serial_number:
    type: sensor
    read: 15
    ascii: true
    show: disabled
