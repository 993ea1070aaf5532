# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Sharp
name: Aquos TV
devices: [LC-32DA5U, LC-46D64U, LC-46E77UN, LE831E]
driver: text
protocol:
  request: "<command:8>\r"
  done: OK
  value: <value>
  refused:
    ERR: it does not have the command or the value, or cannot do that at present
timing: { timeout: 2s, gap: 100ms, warm_up: 20s, cool_down: 5s }
silent_in_standby: true
standby_enable: RSPW1
source: manual
notes:
  Models: >-
    Aquos TVs with an RS-232C port. The codes are those of the North American manuals. European TVs have the same
    codes for power, inputs, volume and mute. No table of their picture modes, aspect ratios or keys is known.
  Cable: Crossed (null modem). Some models have a 3.5 mm jack or a DIN socket, and need an adapter.
  Menu: >-
    Turn the TV on once with its remote, while the bridge runs. The bridge then sends RSPW1, a set-up command without
    which the TV refuses power ON. It repeats this whenever it finds the TV on. Some models also need Quick Start Mode
    = On, under Initial Setup.
  Timing: Sharp gives no timings, so all are estimates. A TV can still report off for 15 s after power ON.
  Limits: >-
    After RSPW1, you can no longer turn the TV on over the network, which needs RSPW2. Some models list no power ON
    for this port: the LC-32DA5U, LC-42BT10U and LC-70LE660U among them. On its network port, the LC-43LE653U takes
    keys but no values or queries, according to an owner.
  Sources: >-
    Sharp's manuals (LC-32DA5U, LC-42BT10U, LC-46D64U, LC-70UQ17U, LC-70LE660U), jdwhite/aquosctl and the
    sharp_aquos_rc library. The answers are from j2deen/hass-sharp-aquos and yoggiland/SymconSharpTV, which use
    the network port, and from pkmnct/homebridge-sharp-rs232.
controls:
  power:
    type: switch
    set: POWR<value>
    options: { ON: 1, OFF: 0 }
    read: POWR?
  input:
    type: select
    options:
      TV: ITVD0
      Input 1: IAVD1
      Input 2: IAVD2
      Input 3: IAVD3
      Input 4: IAVD4
      Input 5: IAVD5
      Input 6: IAVD6
      Input 7: IAVD7
      Input 8: IAVD8
    read: IAVD?
    readings:
      1: Input 1
      2: Input 2
      3: Input 3
      4: Input 4
      5: Input 5
      6: Input 6
      7: Input 7
      8: Input 8
    note: >-
      The numbers differ by model, so name them with the inputs key of your device. On older TVs they are printed at
      the sockets. Later North American TVs have HDMI on 1 to 4, component on 5, video on 6 and 7, and PC on 8. The
      European LE831E has EXT on 1 to 3, HDMI on 4 to 7, and PC on 8. The tuner has no number, and shows as unknown.
  volume:
    type: number
    set: VOLM<value>
    max: 60
    read: VOLM?
    note: Later models go up to 100. For those, raise max in your own profile.
  mute:
    type: switch
    set: MUTE<value>
    options: { ON: 1, OFF: 2 }
    read: MUTE?
  key:
    type: action
    set: RCKY<value>
    options:
      Up: 41
      Down: 42
      Left: 43
      Right: 44
      Enter: 40
      Menu: 38
      Back: 45
      Exit: 46
      SmartCentral: 39
      Display: 13
      Input: 36
      Volume up: 33
      Volume down: 32
      Channel up: 34
      Channel down: 35
      Flashback: 30
      Play: 16
      Pause: 18
      Stop: 20
      Rewind: 15
      Forward: 17
      Previous: 19
      Next: 21
      Subtitles: 27
      Audio: 49
      Freeze: 54
      Netflix: 59
      Red: 50
      Green: 51
      Blue: 52
      Yellow: 53
      0: 0
      1: 1
      2: 2
      3: 3
      4: 4
      5: 5
      6: 6
      7: 7
      8: 8
      9: 9
      Dot: 10
    enabled: [Up, Down, Left, Right, Enter, Menu, Back]
    source: public
    note: For North American TVs from about 2012.
  picture_mode:
    type: select
    set: AVMD<value>
    options:
      Standard: 1
      Movie: 2
      Game: 3
      User: 4
      Dynamic fixed: 5
      Dynamic: 6
      PC: 7
      x.v.Color: 8
      Vintage movie: 13
      Standard 3D: 14
      Movie 3D: 15
      Game 3D: 16
      Movie THX: 17
      Auto: 100
    read: AVMD?
    source: public
    note: The modes after x.v.Color are from the libraries.
  aspect:
    type: select
    set: WIDE<value>
    options:
      Side bar: 1
      Smart stretch: 2
      Zoom: 3
      Stretch: 4
      PC normal: 5
      PC zoom: 6
      PC stretch: 7
      Dot by dot: 8
      Full screen: 9
      Auto: 10
      Original: 11
    read: WIDE?
    source: public
    note: The signal decides which of these the TV takes. Auto and Original are from the libraries.
  surround:
    type: select
    set: ACSU<value>
    options: { On: 1, Off: 2, 3D hall: 4, 3D movie: 5, 3D standard: 6, 3D stadium: 7 }
    read: ACSU?
    icon: mdi:surround-sound
    show: disabled
    source: public
  sleep_timer:
    type: action
    set: OFTM<value>
    options: { Off: 0, 30 min: 1, 60 min: 2, 90 min: 3, 120 min: 4 }
    icon: mdi:timer-outline
    show: disabled
  model_name:
    type: sensor
    read: MNRD1
    source: public
    note: On TVs with a network port.
