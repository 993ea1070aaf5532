# yaml-language-server: $schema=../schemas/profile.json
manufacturer: Monoprice
name: Six-zone amplifier
devices: [10761, Dayton Audio DAX66, MPR-SG6Z, Soundavo WS66i]
kind: speaker
driver: text
protocol:
  request: "<command>\r"
  end: ["\r\r\n#", '#', "\n#"]
  echo: true
  done: ''
  refused:
    Command Error.: it does not know this command
  set_ids: { ranges: [11-16, 21-26, 31-36] }
timing: { gap: 20ms }
source: manual
notes:
  Models: >-
    The Monoprice 10761 (MPR-SG6Z) and 39261. The Dayton Audio DAX66 and Soundavo WS66i are listed with the same
    commands. The Monoprice 31028 has another protocol.
  Zones: >-
    Add one device for each zone, all with the same port. Give each its zone as set_id: 11 to 16 on the first
    amplifier, 21 to 26 on the second, and 31 to 36 on the third.
  Cable: Straight, to the first amplifier if you have linked several.
  Menu: >-
    It has no menu. To reset its speed to 9600 baud, unplug it for 30 seconds. In the Home Assistant app, give the zone
    as Set ID.
  Timing: >-
    According to an owner, the query of a zone takes 49 ms, and a command takes 26 ms. The gap comes from the same
    owner.
  Limits: >-
    A zone that is off ignores its settings, so turn it on first. The amplifier does not announce what a keypad
    changed, so that shows at the next poll.
  Sources: >-
    A page of Monoprice's manual for the 39261, the pymonoprice and pyxantech libraries, and the measurements of a
    10761 in NightOwl-Labs/open-zone.
controls:
  power:
    type: switch
    set: <<id>PR<value>
    options: { ON: '01', OFF: '00' }
    read: '?<id>'
    reply: '><id><value>'
    bytes: 3-4
  input:
    type: select
    set: <<id>CH<value>
    options:
      Source 1: '01'
      Source 2: '02'
      Source 3: '03'
      Source 4: '04'
      Source 5: '05'
      Source 6: '06'
    read: '?<id>'
    reply: '><id><value>'
    bytes: 17-18
  volume:
    type: number
    set: <<id>VO<value:2>
    max: 38
    read: '?<id>'
    reply: '><id><value>'
    bytes: 9-10
  mute:
    type: switch
    set: <<id>MU<value>
    options: { ON: '01', OFF: '00' }
    read: '?<id>'
    reply: '><id><value>'
    bytes: 5-6
  bass:
    type: number
    set: <<id>BS<value:2>
    min: -7
    max: 7
    offset: -7
    read: '?<id>'
    reply: '><id><value>'
    bytes: 13-14
    icon: mdi:music-clef-bass
    show: config
  treble:
    type: number
    set: <<id>TR<value:2>
    min: -7
    max: 7
    offset: -7
    read: '?<id>'
    reply: '><id><value>'
    bytes: 11-12
    icon: mdi:music-clef-treble
    show: config
  balance:
    type: number
    set: <<id>BL<value:2>
    min: -10
    max: 10
    offset: -10
    read: '?<id>'
    reply: '><id><value>'
    bytes: 15-16
    icon: mdi:scale-balance
    show: config
    note: Below 0 is to the left.
  do_not_disturb:
    type: switch
    set: <<id>DT<value>
    options: { ON: '01', OFF: '00' }
    read: '?<id>'
    reply: '><id><value>'
    bytes: 7-8
    icon: mdi:minus-circle-outline
    show: config
  paging:
    type: sensor
    read: '?<id>'
    reply: '><id><value>'
    bytes: 1-2
    readings: { '00': Idle, '01': Active }
    icon: mdi:bullhorn-outline
    show: disabled
    note: Active while the PA trigger input has 12 V.
  keypad:
    type: sensor
    read: '?<id>'
    reply: '><id><value>'
    bytes: 19-20
    readings: { '00': Not connected, '01': Connected }
    icon: mdi:dialpad
    show: disabled
