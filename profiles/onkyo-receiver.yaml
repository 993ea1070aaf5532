# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Onkyo
name: AV receiver
devices:
  [Integra DHC-9.9, Integra DHC-40.1, Integra DHC-40.2, Integra DHC-80.1, Integra DHC-80.2, Integra DHC-80.3,
   Integra DRX-4, Integra DRX-5, Integra DRX-7, Integra DTR-7.1, Integra DTR-7.8, Integra DTR-7.9, Integra DTR-8.8,
   Integra DTR-8.9, Integra DTR-9.9, Integra DTR-40.1, Integra DTR-40.2, Integra DTR-40.3, Integra DTR-50.1,
   Integra DTR-50.2, Integra DTR-50.3, Integra DTR-70.1, Integra DTR-70.2, Integra DTR-70.3, Integra DTR-80.1,
   Integra DTR-80.2, Integra DTR-80.3, PR-SC885, PR-SC886, PR-SC5507, PR-SC5508, PR-SC5509, TX-DS787, TX-DS797,
   TX-DS898, TX-DS989, TX-NR708, TX-NR709, TX-NR717, TX-NR807, TX-NR808, TX-NR809, TX-NR818, TX-NR905, TX-NR906,
   TX-NR1007, TX-NR1008, TX-NR1009, TX-NR1010, TX-NR3007, TX-NR3008, TX-NR3009, TX-NR3010, TX-NR5007, TX-NR5008,
   TX-NR5009, TX-NR5010, TX-RZ610, TX-RZ710, TX-RZ810, TX-RZ1100, TX-RZ3100, TX-SR702, TX-SR703, TX-SR705, TX-SR706,
   TX-SR707, TX-SR803, TX-SR804, TX-SR805, TX-SR806, TX-SR875, TX-SR876]
kind: receiver
driver: text
protocol:
  request: "!1<command>\r"
  start: '!1'
  end: ["\x1A", "\r", "\n"]
  numbers: hex
  refused:
    <command:1-3>N/A: it does not have the command or the value, or cannot do that at present
timing: { timeout: 2s, gap: 50ms, warm_up: 5s }
source: manual
notes:
  Models: >-
    Onkyo and Integra receivers and preamplifiers with an RS-232 port. Onkyo's list goes from the TX-DS787 and DTR-7.1
    to the TX-RZ50 and DRX-5.4. It has the TX-SR702 to TX-SR876, TX-NR708 to TX-NR5010, TX-RZ610 to TX-RZ3400, and
    Integra's DTR, DHC, DRX and DRC models. Some in these series have only a network port, which does not work with
    this model.
  Cable: Straight. The receiver's DE-9 is female, so the cable needs a male plug there.
  Menu: Onkyo's document names no setting for this port.
  Timing: >-
    Onkyo gives 50 ms for a reply, and 50 ms between messages. The timeout and the warm-up time are estimates.
  Volume: >-
    The volume is the receiver's own count of steps, from 0 to 80. Onkyo has three scales: 0 to 80, 0 to 100, and 0 to
    100 in half steps. This model uses the smallest, so on the others it can only be too quiet. To find yours, set
    Volume Display to Absolute, send the volume 20, and read the display. If it shows 20, you need to do nothing.
  Half steps: >-
    If the display shows 10, your receiver counts half steps. Extend this model in your own profile, and give volume
    the keys divide_by: 2 and step: 0.5. Never do that if it shows 20, as every volume would be doubled. Onkyo lists
    half steps for the larger models from 2016 on, such as the TX-NR757, TX-NR797, TX-NR7100, TX-RZ710, TX-RZ840,
    TX-RZ50, DRX-4, DRX-5.2 and DRX-3.4.
  Zones: >-
    Power is the main zone, so zone 2 plays on when you turn it off. Older models take a volume for zone 2 only while
    the main zone is on.
  Sources: >-
    Onkyo's Integra Serial Control Protocol, version 1.46, and a page of the RS-232 manual of the TX-DS787. The
    refusal N/A is in neither, and comes from the aioonkyo library. The owners' logs are from the network port, which
    has the same text behind a header.
controls:
  power:
    type: switch
    set: PWR<value>
    options: { ON: '01', OFF: '00' }
    read: PWRQSTN
    reply: PWR<value>
  input:
    type: select
    set: SLI<value>
    options:
      BD/DVD: '10'
      CBL/SAT: '01'
      Game: '02'
      STRM BOX: '11'
      PC: '05'
      STB/DVR: '00'
      AUX 1: '03'
      AUX 2: '04'
      TV: '12'
      CD: '23'
      Phono: '22'
      Tape: '20'
      FM: '24'
      AM: '25'
      DAB: '33'
      Network: 2B
      USB: '29'
      Bluetooth: 2E
      Multichannel: '30'
    read: SLIQSTN
    reply: SLI<value>
    note: >-
      On older models, STB/DVR is VIDEO 1, CBL/SAT is VIDEO 2, Game is VIDEO 3, AUX 1 is VIDEO 4, AUX 2 is VIDEO 5 and
      PC is VIDEO 6. Choose and name yours with the inputs key of your device.
  volume:
    type: number
    set: MVL<value:2>
    max: 80
    up: MVLUP
    down: MVLDOWN
    read: MVLQSTN
    reply: MVL<value>
  mute:
    type: switch
    set: AMT<value>
    options: { ON: '01', OFF: '00' }
    read: AMTQSTN
    reply: AMT<value>
  sound_mode:
    type: select
    set: LMD<value>
    options:
      Stereo: '00'
      Direct: '01'
      Pure Audio: '11'
      Straight Decode: '40'
      Dolby Surround: '80'
      Dolby Music: '81'
      Dolby Game: '86'
      DTS Neural:X: '82'
      DTS Music: '83'
      THX Cinema: '42'
      THX Music: '44'
      THX Games: '45'
      All Ch Stereo: 0C
      Theater-Dimensional: 0D
      Orchestra: '08'
      Unplugged: '09'
      Studio-Mix: 0A
      TV Logic: 0B
      Game-RPG: '03'
      Game-Action: '05'
      Game-Rock: '06'
      Game-Sports: 0E
      Mono: 0F
      Full Mono: '13'
    read: LMDQSTN
    reply: LMD<value>
    note: >-
      Listening Mode on the receiver. On older models, the Dolby modes are Pro Logic II, and the DTS modes are Neo:6 or
      Neo:X.
  key:
    type: action
    set: OSD<value>
    options:
      Up: UP
      Down: DOWN
      Left: LEFT
      Right: RIGHT
      Enter: ENTER
      Back: EXIT
      Menu: MENU
      Home: HOME
      Quick menu: QUICK
    enabled: [Up, Down, Left, Right, Enter, Back, Menu]
    note: Onkyo lists no reply for a key, so its result is "sent", not "ok".
  late_night:
    type: select
    set: LTN<value>
    options: { Off: '00', Low: '01', High: '02', Auto: '03' }
    read: LTNQSTN
    reply: LTN<value>
    icon: mdi:weather-night
    show: disabled
    note: Only with a Dolby signal.
  dimmer:
    type: select
    set: DIM<value>
    options: { Bright: '00', Dim: '01', Dark: '02', Off: '03' }
    read: DIMQSTN
    reply: DIM<value>
    icon: mdi:brightness-6
    show: disabled
  zone2_power:
    type: switch
    set: ZPW<value>
    options: { ON: '01', OFF: '00' }
    read: ZPWQSTN
    reply: ZPW<value>
    in_standby: true
    label: Zone 2 power
    icon: mdi:power
    show: disabled
  zone2_input:
    type: select
    set: SLZ<value>
    options:
      Main zone: '80'
      BD/DVD: '10'
      CBL/SAT: '01'
      Game: '02'
      STRM BOX: '11'
      PC: '05'
      STB/DVR: '00'
      AUX 1: '03'
      TV: '12'
      CD: '23'
      Phono: '22'
      FM: '24'
      AM: '25'
      Network: 2B
      Bluetooth: 2E
    read: SLZQSTN
    reply: SLZ<value>
    in_standby: true
    label: Zone 2 input
    icon: mdi:import
    show: disabled
  zone2_volume:
    type: number
    set: ZVL<value:2>
    max: 80
    up: ZVLUP
    down: ZVLDOWN
    read: ZVLQSTN
    reply: ZVL<value>
    in_standby: true
    label: Zone 2 volume
    icon: mdi:volume-high
    show: disabled
  zone2_mute:
    type: switch
    set: ZMT<value>
    options: { ON: '01', OFF: '00' }
    read: ZMTQSTN
    reply: ZMT<value>
    in_standby: true
    label: Zone 2 mute
    icon: mdi:volume-off
    show: disabled
