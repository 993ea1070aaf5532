# yaml-language-server: $schema=../schemas/profile.json
manufacturer: BenQ
name: Projector
driver: text
serial: { baud_rate: 115200 }
protocol:
  request: "\r*<command>#\r"
  start: ['*', '>']
  end: ["#\r\n", '#', "\r", "\n"]
  echo: true
  done: <name>=<any>
  value: <name>=<value>
  refused:
    Unsupported item: this model does not have the function
    Illegal format: it did not understand, or the value is already in force
    <name>=<any>Unsupported item: this model does not have the function
    <name>=<any>Illegal format: it did not understand, or the value is already in force
  busy:
    Block item: it cannot do that at present
    <name>=<any>Block item: it cannot do that at present
timing: { timeout: 5s, gap: 100ms, warm_up: 100s, cool_down: 100s }
busy_in_standby: true
off_twice: true
source: public
notes:
  Cable: Crossed (null modem).
  Menu: >-
    The baud rate is set in the projector's menu, and differs by model: give baud_rate to match, or let
    av2mqtt probe find it. BenQ ties serial control to its 0.5 W standby setting, whose name varies.
  Timing: >-
    We found none from BenQ. The waits are our own choices, from reports of 14 s to 100 s, and end when the
    projector takes commands again. One owner's refused power OFF for 5 minutes: raise warm_up for such a set.
  Limits: >-
    The projector does not report warming up or cooling down; it answers Block item. Some answer that all
    through standby, so the power is unknown for one cool-down, and then off. Some need power OFF twice, so the
    bridge sends a second one unless the projector then reads as off.
  Sources: >-
    BenQ's RS-232 guides, the benqprojector library with its captures, openHAB's benqprojector binding, and an
    owner's log of a TK700STi.
controls:
  power:
    type: switch
    set: pow=<value>
    options: { ON: on, OFF: off }
    read: pow=?
  input:
    type: select
    set: sour=<value>
    options:
      HDMI 1: hdmi
      HDMI 2: hdmi2
      Computer 1: RGB
      Computer 2: RGB2
      Component: ypbr
      Video: vid
      S-Video: svid
      DVI-D: dvid
      DisplayPort: dp
      HDBaseT: hdbaset
      Network: network
      HDMI 3: hdmi3
      HDMI 4: hdmi4
      Smart system: smartsystem
    read: sour=?
  volume:
    type: action
    set: vol=<value>
    options: { Up: +, Down: '-' }
    note: Only some models take a number, so the volume is stepped.
  volume_level:
    type: sensor
    read: vol=?
    icon: mdi:volume-high
  mute:
    type: switch
    set: mute=<value>
    options: { ON: on, OFF: off }
    read: mute=?
  screen_mute:
    type: switch
    set: blank=<value>
    options: { ON: on, OFF: off }
    read: blank=?
  lamp_hours:
    type: sensor
    read: ltim=?
    unit: h
