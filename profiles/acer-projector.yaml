# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Acer
name: Projector
devices: [H7550BD, P1500, S1200, X1373WH]
driver: text
protocol:
  request: "* 0 <command>\r"
  done: '*000'
  acknowledges_reads: true
  value: [Lamp <value>, '*Lamp <value>', Src <value>, ECO <value>, Model Model <value>, Model <value>, <value>]
  refused:
    '*001': it cannot do that at present, it is on already, or this model does not have the function
  skip: [RS232Overflow]
timing: { timeout: 3s, gap: 300ms, warm_up: 30s, cool_down: 60s }
silent_in_standby: true
source: public
notes:
  Models: >-
    Projectors whose command table lists * 0 IR 001 for power. Each model has only some of these controls.
  Cable: >-
    No pin-out from Acer is known, so try a crossed (null modem) cable first, and then a straight one. Some models,
    such as the H5360BD, have a 3-pin mini-DIN socket in place of a DE-9.
  Menu: >-
    No menu setting is known to be needed. Some models, such as the S1200, ignore all commands in standby, and
    cannot be woken through this port.
  Timing: >-
    No timings from Acer are known. The gap and the warm-up come from other projects, and the cool-down is an
    estimate.
  Limits: >-
    The projector reports only whether its lamp is lit, and refuses most commands in standby. The mutes and freeze
    are toggles that cannot be queried, so the bridge does not see changes made with the remote.
  Sources: >-
    Acer's table for the H7550BD, as copied in SparkyDan555/ESPHome-Acer-Projector; Tasmota's projector driver,
    fredrik-eriksson/kodi_projcontrol and mwllgr/fhem-acer-beamer-rs232. The codes from 053 on, except 3D, are not in
    that table: they come from JoeKL/acer-projector-rs, each checked against another driver. The answer OFF is from
    ElTinmar/projector_tools.
controls:
  power:
    type: switch
    options: { ON: IR 001, OFF: IR 002 }
    read: Lamp ?
    readings: { 0: OFF, 1: ON, OFF: OFF }
  input:
    type: select
    set: IR <value>
    options:
      HDMI 1: 050
      HDMI 2: 068
      HDMI 3: 069
      DisplayPort: 074
      HDBaseT: 070
      DVI: 016
      VGA 1: 015
      VGA 2: 077
      Component on VGA: 017
      Component: 020
      Video: 019
      S-Video: 018
      Network: 072
    read: Src ?
    readings: { 8: HDMI 1, 1: VGA 1, 0: unknown }
    note: >-
      The bridge recognises only HDMI 1 and VGA 1 in the projector's answers. Those codes come from models with one of
      each. Another input shows as unknown, or as one of those two. An input with no signal is unknown. On some
      models, selecting HDMI 1 a second time switches to HDMI 2.
  volume:
    type: action
    options: { Up: IR 023, Down: IR 024 }
  mute:
    type: switch
    options: { TOGGLE: IR 006 }
  screen_mute:
    type: switch
    options: { TOGGLE: IR 030 }
  key:
    type: action
    set: IR <value>
    options: { Menu: 008, Up: 009, Down: 010, Left: 012, Right: 011, Enter: 013, Back: 053, Input: 031, Resync: 014 }
    enabled: [Menu, Up, Down, Left, Right, Enter]
    note: Left and Right follow Acer's table. One driver has them the other way round.
  freeze:
    type: switch
    options: { TOGGLE: IR 007 }
    show: config
  aspect:
    type: select
    set: IR <value>
    options: { 16:9: 021, 4:3: 022, Letterbox: 040, Native: 041 }
  lamp_mode:
    type: select
    options: { Normal: IR 055, Eco: IR 051 }
    read: IR 052
    readings: { 0: Normal, 1: Eco }
    note: The H7550BD's table has no code for Normal, so on such a model Eco may be a toggle.
  mode_3d:
    type: select
    options: { Off: IR 057, On: IR 056 }
  lamp_hours:
    type: sensor
    read: Lamp
    unit: h
  model_name:
    type: sensor
    read: IR 035
