# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Denon
name: AV receiver
devices:
  [AVR-987, AVR-988, AVR-990, AVR-2106, AVR-2308CI, AVR-2803, AVR-2808CI, AVR-3310CI, AVR-3803, AVR-3805, AVR-3806,
   AVR-4306, AVR-4308CI, AVR-4806, AVR-5805, AVR-X2700H, AVR-X3200W, AVR-X3700H, AVR-X4000, AVR-X4200W, AVR-X4700H,
   AVR-X6700H]
kind: receiver
driver: text
protocol:
  request: "<command>\r"
  # These lines begin like the report of a sound mode, or of zone 2's input.
  skip:
    - MSQUICK<any>
    - MSSMART<any>
    - Z2QUICK<any>
    - Z2SMART<any>
    - Z2SLP<any>
    - Z2STBY<any>
    - Z2CS<any>
    - Z2CV<any>
    - Z2HDA<any>
    - Z2HPF<any>
    - Z2PS<any>
timing: { timeout: 2s, gap: 50ms, warm_up: 5s }
source: manual
notes:
  Models: >-
    Receivers with an RS-232C port. Denon's documents cover the AVR-X2700H, AVR-X3700H, AVR-X4700H and AVR-X6700H,
    which are also sold as AVC-X3700H, AVC-X4700H and AVC-X6700H. The same commands are listed for the AVR-X4200W,
    AVR-X3200W, AVR-X4000, AVR-3310CI, AVR-4308CI, AVR-2808CI, AVR-2308CI, AVR-2307CI and AVR-3805. Each has only some
    of the inputs, and ignores the rest.
  Cable: Straight. The receiver's DE-9 is female, so the cable needs a male plug there.
  Menu: >-
    The port needs no setting. For the network port in place of a cable, set Network Control to Always On, and use
    tcp://ADDRESS:23 as the port.
  Timing: >-
    Denon gives 200 ms for the answer to a query, 50 ms between commands, and 1 s after power ON. The timeout is that
    of Home Assistant's library. The warm-up time is an estimate.
  Volume: >-
    The volume is the receiver's own 0 to 98, in half steps, and 80 is 0 dB. That is very loud, so set max_volume for
    your device.
  Zones: >-
    Power is the main zone, so zone 2 plays on when you turn it off. The receiver goes to standby when all zones are
    off. Some models have zone 2 only if Amp Assign in the menu gives it speakers.
  Limits: >-
    The receiver never answers with an error. If it does not have a command, or gets a setting in standby, it does not
    answer at all. The remote's keys get no reply, so their result is "sent", not "ok".
  Sources: >-
    Denon's control protocol for the models of 2020, and pages of those for the AVR-2106, AVR-2307CI, AVR-2803 and
    AVR-4306. The older inputs and models are from home-assistant-libs/denon-rs232. The owners' logs are from the
    network port, which has the same text.
controls:
  power:
    type: switch
    set: ZM<value>
    options: { ON: ON, OFF: OFF }
    read: ZM?
    reply: ZM<value>
    busy_for: { ON: 1s }
  input:
    type: select
    set: SI<value>
    options:
      CBL/SAT: SAT/CBL
      DVD: DVD
      Blu-ray: BD
      Game: GAME
      Media Player: MPLAY
      TV Audio: TV
      AUX 1: AUX1
      AUX 2: AUX2
      8K: 8K
      CD: CD
      Phono: PHONO
      Tuner: TUNER
      HD Radio: HDRADIO
      Network: NET
      Bluetooth: BT
      USB/iPod: USB/IPOD
      NET/USB: NET/USB
      TV/CBL: TV/CBL
      SAT: SAT
      DBS/SAT: DBS/SAT
      HDP: HDP
      DVR: DVR
      VDP: VDP
      VCR 1: VCR-1
      VCR 2: VCR-2
      V.AUX: V.AUX
      CDR/Tape: CDR/TAPE1
    read: SI?
    reply: SI<value>
    note: >-
      These are the factory names, even if you renamed an input in the menu. USB/iPod and the inputs that are listed
      after it are for older models. Choose and name yours with inputs in your configuration.
  volume:
    type: number
    set: MV<value:2+1>
    max: 98
    step: 0.5
    up: MVUP
    down: MVDOWN
    read: MV?
    reply: MV<value>
    readings: { 99: 0, 995: 0 }
    note: Models before about 2012 report their minimum as 99, which shows as 0.
  mute:
    type: switch
    set: MU<value>
    options: { ON: ON, OFF: OFF }
    read: MU?
    reply: MU<value>
  sound_mode:
    type: select
    set: MS<value>
    options:
      Stereo: STEREO
      Direct: DIRECT
      Pure Direct: PURE DIRECT
      Dolby: DOLBY DIGITAL
      DTS: DTS SURROUND
      Multi Ch Stereo: MCH STEREO
      Virtual: VIRTUAL
      Auro-3D: AURO3D
      Rock Arena: ROCK ARENA
      Jazz Club: JAZZ CLUB
      Mono Movie: MONO MOVIE
      Video Game: VIDEO GAME
      Matrix: MATRIX
    read: MS?
    reply: MS<value>
    readings:
      STEREO: Stereo
      DIRECT: Direct
      DSD DIRECT: Direct
      PURE DIRECT: Pure Direct
      DSD PURE DIRECT: Pure Direct
      DOLBY DIGITAL: Dolby
      DOLBY<any>: Dolby
      M CH IN+DS<any>: Dolby
      DTS SURROUND: DTS
      DTS<any>: DTS
      IMAX DTS<any>: DTS
      NEURAL:X: DTS
      VIRTUAL:X: DTS
      M CH IN+NEURAL:X: DTS
      M CH IN+VIRTUAL:X: DTS
      MULTI CH IN<any>: unknown
      MCH STEREO: Multi Ch Stereo
      VIRTUAL: Virtual
      AURO3D: Auro-3D
      ROCK ARENA: Rock Arena
      JAZZ CLUB: Jazz Club
      MONO MOVIE: Mono Movie
      VIDEO GAME: Video Game
      MATRIX: Matrix
    note: With Dolby and DTS, the receiver chooses the decoder that fits the signal, such as Dolby Atmos.
  key:
    type: action
    options:
      Up: MNCUP
      Down: MNCDN
      Left: MNCLT
      Right: MNCRT
      Enter: MNENT
      Back: MNRTN
      Menu: MNMEN ON
      Exit: MNMEN OFF
      Option: MNOPT
      Info: MNINF
      Movie: MSMOVIE
      Music: MSMUSIC
      Game: MSGAME
    enabled: [Up, Down, Left, Right, Enter, Back, Menu, Exit]
    show: config
    note: Movie, Music and Game choose a sound mode, as on the remote.
  quick_select:
    type: action
    set: MSQUICK<value>
    options: { 1: 1, 2: 2, 3: 3, 4: 4, 5: 5 }
    icon: mdi:star-box-outline
    show: disabled
    note: Each also recalls its stored volume, which max_volume cannot limit.
  bass:
    type: number
    set: PSBAS <value>
    min: -6
    max: 6
    offset: -50
    unit: dB
    read: PSBAS ?
    reply: PSBAS <value>
    icon: mdi:music-clef-bass
    show: disabled
    note: Needs Tone Control in the menu.
  treble:
    type: number
    set: PSTRE <value>
    min: -6
    max: 6
    offset: -50
    unit: dB
    read: PSTRE ?
    reply: PSTRE <value>
    icon: mdi:music-clef-treble
    show: disabled
    note: Needs Tone Control in the menu.
  dynamic_volume:
    type: select
    set: PSDYNVOL <value>
    options: { Off: OFF, Light: LIT, Medium: MED, Heavy: HEV }
    read: PSDYNVOL ?
    reply: PSDYNVOL <value>
    icon: mdi:weather-night
    show: disabled
    note: For models from about 2012.
  system_power:
    type: switch
    set: PW<value>
    options: { ON: ON, OFF: STANDBY }
    read: PW?
    reply: PW<value>
    in_standby: true
    busy_for: { ON: 1s }
    icon: mdi:power-standby
    show: disabled
    note: On while any zone is on. OFF turns all zones off.
  zone2_power:
    type: switch
    set: Z2<value>
    options: { ON: ON, OFF: OFF }
    read: Z2?
    reply: Z2<value>
    in_standby: true
    busy_for: { ON: 1s }
    label: Zone 2 power
    icon: mdi:power
  zone2_input:
    type: select
    set: Z2<value>
    options:
      Main zone: SOURCE
      CBL/SAT: SAT/CBL
      DVD: DVD
      Blu-ray: BD
      Game: GAME
      Media Player: MPLAY
      TV Audio: TV
      AUX 1: AUX1
      AUX 2: AUX2
      8K: 8K
      CD: CD
      Phono: PHONO
      Tuner: TUNER
      Network: NET
      Bluetooth: BT
      USB/iPod: USB/IPOD
    read: Z2?
    reply: Z2<value>
    in_standby: true
    label: Zone 2 input
    icon: mdi:import
  zone2_volume:
    type: number
    set: Z2<value:2>
    max: 98
    up: Z2UP
    down: Z2DOWN
    read: Z2?
    reply: Z2<value>
    readings: { 99: 0 }
    in_standby: true
    label: Zone 2 volume
    icon: mdi:volume-high
  zone2_mute:
    type: switch
    set: Z2MU<value>
    options: { ON: ON, OFF: OFF }
    read: Z2MU?
    reply: Z2MU<value>
    in_standby: true
    label: Zone 2 mute
    icon: mdi:volume-off
