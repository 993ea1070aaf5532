# yaml-language-server: $schema=../schemas/profile.json
manufacturer: LG
name: TV
devices:
  [22LU55, 26LD352C, 26LH200C, 26LX1D, 26LX2D, 32LC4, 32LH200C, 32LT572M, 37LH200C, 42LBX, 42LE8500, 42LH200C,
   42LH300C, 42LS75A, 42LV5400, 42PQ60R, 42PT200, 43LT560H, 43LT572M, 47LBX, 47LH300C, 47LV5400, 47LW6500, 49LF5400,
   49LS75A, 50PZ950, 52LBX, 55LS75A, 55LV5400, 55LW9800, M3701C, M4225C, M4714C, UT66]
driver: lg
timing: { timeout: 1s, gap: 50ms, guard: 500ms, warm_up: 15s, cool_down: 10s }
silent_in_standby: true
source: public
notes:
  Models: >-
    LG TVs and signage displays with an RS-232C port. Each model has only some of these controls, and refuses the
    rest.
  Cable: >-
    Crossed (null modem). A few models need a straight one. The TV has a 3.5 mm jack, or a male DE-9 that takes a female
    plug. If you use an adapter in the TV's own USB socket, the bridge cannot turn the TV on.
  Menu: >-
    If power ON does nothing, turn off the power-saving mode. Some TVs need RS-232C Control enabled in the InStart
    service menu. Set set_id to the number that the menu shows, from 1 to 99. Several devices can share a serial line,
    and with `set_id: 0` they all get the command.
  Timing: >-
    No timings from LG are known, so all are estimates. Other drivers have a longer gap: 200 ms in the one by ACA
    Projects, and 500 ms in openHAB's. Installers report that the TV is unresponsive for about 12 s after power ON.
    According to wrohdewald/halirc, a TV can hang if it gets a command within 6 s of power ON or 8 s of OFF, so the
    bridge sends nothing then.
  Limits: >-
    Volume and balance are refused while the sound goes to the optical output or ARC. While the TV plays from USB,
    only power and the remote's keys work. In your own profile, never add a query to the control `key`. A query sends
    FF, which is a service key there.
  Sources: >-
    The manuals of several LG TVs (26LD352C, 55LW9800, 47LBX, LN54) and the lg-rs232-tv library. The keys
    are from that library and mvdwetering/lg_tv_serial, which also gives the satellite inputs. The channel is from
    the 43LT560H's manual, and the hours, the temperature and the fault from the M3203C's and M4225C's. The steps
    of Cinema zoom are checked against openHAB's binding.
controls:
  power:
    type: switch
    set: ka <value>
    options: { ON: 01, OFF: 00 }
    read: ka FF
    timeout: 5s
    busy_for: { ON: 6s, OFF: 8s }
  input:
    type: select
    set: xb <value>
    options:
      HDMI 1: 90
      HDMI 2: 91
      HDMI 3: 92
      HDMI 4: 93
      DTV antenna: 00
      DTV cable: 01
      Analog antenna: 10
      Analog cable: 11
      AV 1: 20
      AV 2: 21
      Component 1: 40
      Component 2: 41
      RGB PC: 60
      DVI PC: 70
      DVI DTV: 80
      HDMI 1 PC: A0
      HDMI 2 PC: A1
      DisplayPort DTV: C0
      DisplayPort PC: D0
      Satellite: 02
      ISDB CS1: 03
      ISDB CS2: 04
      Component 3: 42
      HDMI 3 PC: A2
      HDMI 4 PC: A3
    read: xb FF
    note: >-
      In Japan, Satellite is ISDB BS. Some TVs' manuals also give 70 to 73 and 80 to 83 for HDMI 1 to 4, so on
      those a reading of DVI means HDMI 1.
  volume:
    type: number
    set: kf <value>
    max: 100
    up: mc 02
    down: mc 03
    read: kf FF
  mute:
    type: switch
    set: ke <value>
    options: { ON: 00, OFF: 01 }
    read: ke FF
    note: >-
      00 mutes. The manual of the 26LX1D and 26LX2D has it the other way round; for those, swap the two in your own
      profile.
  screen_mute:
    type: switch
    set: kd <value>
    options: { ON: 01, OFF: 00 }
    read: kd FF
    readings: { 00: OFF, 01: ON, 10: ON }
  key:
    type: action
    set: mc <value>
    options:
      Up: 40
      Down: 41
      Left: 07
      Right: 06
      OK: 44
      Menu: 43
      Back: 28
      Exit: 5B
      Home: 7C
      Quick menu: 45
      Info: AA
      Guide: AB
      Input: 0B
      TV: 0F
      Volume up: 02
      Volume down: 03
      Channel up: 00
      Channel down: 01
      Play: B0
      Pause: BA
      Stop: B1
      Rewind: 8F
      Forward: 8E
      Subtitles: 39
      0: 10
      1: 11
      2: 12
      3: 13
      4: 14
      5: 15
      6: 16
      7: 17
      8: 18
      9: 19
      Red: 72
      Green: 71
      Yellow: 63
      Blue: 61
      Previous channel: 1A
      Favorites: 1E
      Teletext: 20
      Simplink: 7E
    enabled: [Up, Down, Left, Right, OK, Menu, Back]
  aspect:
    type: select
    set: kc <value>
    options:
      4:3: 01
      16:9: 02
      Horizon: 03
      Zoom: 04
      Zoom 2: 05
      Set by program: 06
      14:9: 07
      Full: 08
      Just scan: 09
      Full wide: 0B
      Cinema zoom: 10
      Cinema zoom 2: 11
      Cinema zoom 3: 12
      Cinema zoom 4: 13
      Cinema zoom 5: 14
      Cinema zoom 6: 15
      Cinema zoom 7: 16
      Cinema zoom 8: 17
      Cinema zoom 9: 18
      Cinema zoom 10: 19
      Cinema zoom 11: 1A
      Cinema zoom 12: 1B
      Cinema zoom 13: 1C
      Cinema zoom 14: 1D
      Cinema zoom 15: 1E
      Cinema zoom 16: 1F
    read: kc FF
  backlight:
    type: number
    set: mg <value>
    max: 100
    read: mg FF
  input_legacy:
    type: select
    set: kb <value>
    options:
      DTV: 00
      Analog: 01
      AV 1: 02
      AV 2: 03
      Component 1: 04
      Component 2: 05
      RGB PC: 07
      HDMI 1: 08
      HDMI 2: 09
    read: kb FF
    label: Input (older command)
    icon: mdi:import
    show: disabled
    note: For TVs from about 2007. The numbers from 04 on vary by model.
  contrast:
    type: number
    set: kg <value>
    max: 100
    read: kg FF
  brightness:
    type: number
    set: kh <value>
    max: 100
    read: kh FF
  color:
    type: number
    set: ki <value>
    max: 100
    read: ki FF
  tint:
    type: number
    set: kj <value>
    max: 100
    read: kj FF
  sharpness:
    type: number
    set: kk <value>
    max: 100
    read: kk FF
    note: Up to 50 on some TVs.
  color_temperature:
    type: number
    set: xu <value>
    max: 100
    read: xu FF
  picture_mode:
    type: select
    set: dx <value>
    options:
      Vivid: 00
      Standard: 01
      Cinema: 02
      Sport: 03
      Game: 04
      Expert 1: 05
      Expert 2: 06
      APS: 08
    read: dx FF
    show: disabled
    note: Documented for signage displays.
  sound_mode:
    type: select
    set: dy <value>
    options: { Standard: 01, Music: 02, Cinema: 03, Sport: 04, Game: 05 }
    read: dy FF
    show: disabled
  treble:
    type: number
    set: kr <value>
    max: 100
    read: kr FF
    icon: mdi:tune-vertical
    show: disabled
  bass:
    type: number
    set: ks <value>
    max: 100
    read: ks FF
    icon: mdi:tune-vertical
    show: disabled
  balance:
    type: number
    set: kt <value>
    max: 100
    read: kt FF
    icon: mdi:tune-vertical
    show: disabled
  energy_saving:
    type: select
    set: jq <value>
    options: { Off: 00, Minimum: 01, Medium: 02, Maximum: 03, Auto: 04, Screen off: 05 }
    read: jq FF
    icon: mdi:leaf
    show: config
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
  auto_adjust:
    type: action
    options: { Start: ju 01 }
    icon: mdi:auto-fix
    show: disabled
    note: For the RGB input.
  channel:
    type: number
    set: ma <value:4> 10
    max: 9999
    show: disabled
    note: >-
      Digital TV by antenna, and it cannot be queried. In your own profile, change the last byte to 90 for cable or
      40 for satellite. TVs for the Americas, South Korea and Japan take another form: use the number keys.
  lamp_hours:
    type: sensor
    read: dl FF
    unit: h
    label: Hours in use
    show: disabled
    note: Documented for signage displays.
  temperature:
    type: sensor
    read: dn FF
    unit: °C
    show: disabled
    note: Inside the device. Documented for signage displays, whose manuals name no unit.
  fault:
    type: sensor
    read: dp FF
    readings: { 01: OK, 00: Backlight, 02: unknown }
    show: disabled
    note: Documented for signage displays.
