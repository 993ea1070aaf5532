# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Samsung
name: HL-T DLP TV
devices: [HL-T6187S]
driver: samsung
serial: { baud_rate: 115200 }
timing: { timeout: 500ms, guard: 500ms, warm_up: 20s, cool_down: 30s }
source: inferred
notes:
  Models: The HL-T6187S of 2007, and probably the rest of its series.
  Cable: >-
    The manual gives no pin-out; av2mqtt probe shows whether a cable works. Do not connect or disconnect the cable
    while the TV or the computer is on.
  Menu: >-
    Choose Setup > Port Selection > RS232C, as the port is shared with Anynet and G-Link. The manual does
    not say whether the port works in standby.
  Timing: >-
    The manual allows 100 ms from the last byte of a command to the reply. The rest of the timeout is for USB and
    network latency. The manual asks for no gap, so there is none. It gives no warm-up or cool-down time, so those
    are estimates.
  Limits: >-
    Power and mute are toggles, and the TV cannot report its state. Only its service manual gives the speed of
    115200; if the TV is silent, try 19200 and 9600.
  More commands: >-
    To try a fuller table, set `model: samsung-dlp` (older) or `model: samsung-exlink` (newer), with
    `baud_rate: 115200`. The two use the same bytes for different things, so watch the screen as you try
    each control. A TV without separate power codes may treat samsung-exlink's ON and OFF as toggles.
  Sources: >-
    The HL-T6187S service manual gives the packet and no commands. These are the commands on which Samsung's
    tables of 2005 and 2010 agree.
controls:
  power:
    type: switch
    options: { TOGGLE: 00 00 00 00 }
  input:
    type: select
    set: 0A 00 00 <value>
    options: { TV: 00 }
    note: The two tables disagree on every other input.
  volume:
    type: number
    set: 01 00 00 <value>
    max: 100
  mute:
    type: switch
    options: { TOGGLE: 02 00 00 00 }
  picture_mode:
    type: select
    set: 0B 00 00 <value>
    options: { Dynamic: 00, Standard: 01, Movie: 02 }
    show: disabled
  sound_mode:
    type: select
    set: 0C 00 00 <value>
    options: { Standard: 00, Music: 01, Movie: 02 }
    show: disabled
