# yaml-language-server: $schema=../schemas/profile.json
extends: denon-receiver
manufacturer: Marantz
devices:
  [AV7005, AV7701, AV7702, AV7702mkII, AV7703, AV8801, AV8802, SR5006, SR5007, SR5008, SR5009, SR5010, SR6005, SR6006,
   SR6007, SR6008, SR6009, SR6010, SR7005, SR7007, SR7008, SR7009, SR7010]
source: manual
notes:
  Models: >-
    Receivers and preamplifiers from about 2010 with an RS-232C port. Marantz's documents cover the SR5006 to SR5010,
    SR6005 to SR6010, SR7005, SR7007 to SR7010, SR7015, SR8015, AV7005, AV7701, AV7702, AV8801 and AV8802. An owner's
    AV7703 answers the same. Older models, such as the SR7002, SR8002 and SR9300, have commands that begin with @, and
    need a profile of their own.
  Timing: >-
    Marantz gives 200 ms for the answer to a query, 50 ms between commands, and 1 s after power ON. The timeout and the
    warm-up time are those of denon-receiver.
  Sources: >-
    Marantz's control protocols of 2015 and 2020. They have the same commands as Denon's, apart from some inputs, the
    sound modes and Smart Select. The owner's log is from the network port, which has the same text.
controls:
  input:
    options:
      VCR: VCR
      CDR: CDR
      M-XPort: MXPORT
      TV/CBL: null
      DBS/SAT: null
      HDP: null
      DVR: null
      VDP: null
      VCR 1: null
      VCR 2: null
      CDR/Tape: null
  sound_mode:
    options: { Rock Arena: null, Jazz Club: null, Mono Movie: null, Video Game: null, Matrix: null }
    readings: { ROCK ARENA: null, JAZZ CLUB: null, MONO MOVIE: null, VIDEO GAME: null, MATRIX: null }
  quick_select: null
  smart_select:
    type: action
    set: MSSMART<value>
    options: { 1: 1, 2: 2, 3: 3, 4: 4, 5: 5 }
    icon: mdi:star-box-outline
    show: disabled
    note: For models from 2014. Each also recalls its stored volume, which max_volume cannot limit.
