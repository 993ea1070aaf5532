# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Vivitek
name: Projector
devices: [D858WTPB, D965, D967, Digital Projection E-Vision Laser 5000]
driver: text
protocol:
  request: "V99<command>\r" # 99 reaches a projector of any id
  done: P
  value: P<value>
  refused: { F: 'it cannot do that at present, or this model does not have the function' }
timing: { timeout: 3s, gap: 100ms, warm_up: 30s, cool_down: 60s }
source: public
notes:
  Models: >-
    Projectors whose manual lists VXXS0001 for power and VXXS0206 for HDMI, as does Digital Projection's E-Vision
    Laser 5000. Check both: the E-Vision 6500 numbers its inputs and keys differently, and the key Down turns it
    off. Models with ~PN (D512, H108X series) or op commands (D8300) have other protocols.
  Cable: No pin-out from Vivitek is known, so try a straight cable first, and then a crossed (null modem) one.
  Menu: >-
    The projector's id does not matter, so keep one projector on a serial line. If it does not answer in standby,
    turn off its low-power standby mode.
  Timing: >-
    Vivitek asks for 1 ms between commands, and the gap adds a margin. Vivitek gives no other times. The warm-up and
    cool-down times are estimates. The cool-down ends when the projector reports that it has finished.
  Limits: >-
    The projector does not report warming up, and its state Reset counts as off. The light's power, S0319, is left
    out: 0 is Eco and 1 Normal on lamp models, and the reverse on laser ones. Never send S0006, which is a reset.
  Sources: >-
    Pages of Vivitek's manuals (D965, D967, D858WTPB, D5110W, D8 series) and of the E-Vision Laser 5000's, and
    DHaylock/ofxVivitekProjector. The keys, mute, picture mode and 3D are from Extron's control modules.
controls:
  power:
    type: switch
    options: { ON: S0001, OFF: S0002 }
    read: G0007
    readings: { 0: OFF, 1: OFF, 2: ON, 3: cooling_down }
    timeout: 5s
  input:
    type: select
    set: S02<value>
    options:
      HDMI 1: 06
      HDMI 2: 09
      HDMI 3: 12
      HDBaseT: 15
      DVI: 03
      VGA 1: 01
      VGA 2: 02
      BNC: 07
      Component: 08
      Video: 04
      S-Video: 05
    read: G0220
    readings:
      6: HDMI 1
      9: HDMI 2
      12: HDMI 3
      15: HDBaseT
      3: DVI
      1: VGA 1
      2: VGA 2
      7: BNC
      8: Component
      4: Video
      5: S-Video
    note: >-
      The D967 reports 9 for DisplayPort and 10 for HDMI 2, and the DW884ST has 10 for HDMI 3, so they need codes of
      their own.
  volume:
    type: number
    set: S0305<value>
    max: 10
    read: G0305
    note: Up to 30 on the DX881ST and its relatives.
  mute:
    type: switch
    options: { TOGGLE: S0413 }
  screen_mute:
    type: switch
    set: S0302<value>
    options: { ON: 1, OFF: 0 }
    read: G0302
  key:
    type: action
    set: S04<value>
    options: { Menu: 11, Up: 01, Down: 02, Left: 03, Right: 04, Enter: 20 }
  freeze:
    type: switch
    set: S0304<value>
    options: { ON: 1, OFF: 0 }
    read: G0304
  picture_mode:
    type: select
    set: S0108<value>
    options: { Presentation: 0, Bright: 1, Game: 2, Movie: 3, Vivid: 4, TV: 5, sRGB: 6 }
    read: G0108
    note: As on the DU3341 and DU4671Z. DICOM and User are left out, as their numbers differ between the two.
  aspect:
    type: select
    set: S0301<value>
    options: { Fill: 0, 4:3: 1, 16:9: 2, Letterbox: 3, Native: 4, 2.35:1: 5 }
    read: G0301
  mode_3d:
    type: select
    set: S0315<value>
    options: { Off: 0, DLP-Link: 1, IR: 2 }
    read: G0315
  brightness:
    type: number
    set: S0101<value>
    max: 100
    read: G0101
  contrast:
    type: number
    set: S0102<value>
    max: 100
    read: G0102
  auto_adjust:
    type: action
    options: { Start: S0003 }
    icon: mdi:auto-fix
    show: disabled
    note: For the VGA inputs.
  lamp_hours:
    type: sensor
    read: G0004
    unit: h
  filter_hours:
    type: sensor
    read: G0005
    unit: h
    show: disabled
