# yaml-language-server: $schema=../schemas/profile.json
manufacturer: LG
name: AN110
devices: [AN110B, AN110W]
kind: projector
driver: lg
timing: { timeout: 1s, gap: 50ms, guard: 500ms, warm_up: 30s, cool_down: 90s }
silent_in_standby: true
source: inferred
notes:
  Models: The AN110B and AN110W wall projectors.
  Cable: Crossed (null modem), at 9600 baud. Both are inferred from other LG devices.
  Menu: >-
    The Set ID is in the Special menu. Set set_id to the number that the menu shows, from 1 to 99. Several devices can
    share a serial line, and with `set_id: 0` they all get the command. No setting for standby is known. Whether the
    projector answers in standby is not known either, so the bridge treats silence as off.
  Timing: The manual gives no timings, so all are estimates.
  Sources: >-
    Page 37 of the manual prints the 15 commands and their ranges, but not what each value means. Those
    meanings are inferred from LG's BX220 and DX630 projectors and its monitors of that time.
controls:
  power:
    type: switch
    set: ka <value>
    options: { ON: 01, OFF: 00 }
    read: ka FF
    timeout: 5s
  input:
    type: select
    set: xb <value>
    options:
      Video: 20
      S-Video: 30
      Component: 40
      RGB DTV: 50
      RGB PC: 60
      HDMI: 90
      DVI DTV: 70
      DVI PC: 80
    read: xb FF
    note: >-
      The code for HDMI is uncertain, and may be one of the two DVI entries. Choose HDMI with the remote,
      and the state or the log shows which.
  screen_mute:
    type: switch
    set: kd <value>
    options: { ON: 01, OFF: 00 }
    read: kd FF
  aspect:
    type: select
    set: kc <value>
    options: { 4:3: 01, 16:9: 02 }
    read: kc FF
    note: The projector probably has more ratios, whose codes are not known.
  input_legacy:
    type: select
    set: kb <value>
    options: { Video: 02, S-Video: 03, Component: 04, RGB: 07, HDMI DTV: 08, HDMI PC: 09 }
    read: kb FF
    label: Input (older command)
    icon: mdi:import
    show: disabled
    note: >-
      The manual's other input command, for a projector that refuses the first. Either HDMI entry may be the
      right one.
  contrast:
    type: number
    set: kg <value>
    max: 100
    read: kg FF
    source: manual
  brightness:
    type: number
    set: kh <value>
    max: 100
    read: kh FF
    source: manual
  color:
    type: number
    set: ki <value>
    max: 100
    read: ki FF
    source: manual
  tint:
    type: number
    set: kj <value>
    max: 100
    read: kj FF
    source: manual
  sharpness:
    type: number
    set: kk <value>
    max: 100
    read: kk FF
    source: manual
  color_temperature:
    type: select
    set: ku <value>
    options: { Normal: 00, Cool: 01, Warm: 02 }
    read: ku FF
    show: disabled
    note: The names come from a monitor, and are the least certain here.
  osd:
    type: switch
    set: kl <value>
    options: { ON: 01, OFF: 00 }
    read: kl FF
    label: On-screen display
    icon: mdi:message-text-outline
    show: disabled
  key_lock:
    type: switch
    set: km <value>
    options: { ON: 01, OFF: 00 }
    read: km FF
    icon: mdi:lock
    show: disabled
  low_power:
    type: switch
    set: jq <value>
    options: { ON: 01, OFF: 00 }
    read: jq FF
    icon: mdi:leaf
    show: disabled
  auto_adjust:
    type: action
    options: { Start: ju 01 }
    icon: mdi:auto-fix
    show: config
    source: manual
    note: For the RGB input.
