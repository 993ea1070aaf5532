model: infocus-projector
evidence: reconstructed
source: >-
  IN2136 user manual, page 74, https://www.easymanua.ls/infocus/in2136/manual?p=74 and a digest of InFocus's command
  table, https://github.com/vesalaasanen/ai4av/blob/HEAD/specs/infocus/infocus_corporation_series.md
about: The sources give each read and its range. The values are ours. Two reads in a row can get the same answer.
notation: text
steps:
  - set:
      - { hears: '(PWR?)', says: '(0-1,1)' }
    read: power
    state: { power: ON }
  - set:
      - { hears: '(MTE?)', says: '(0-1,1)' }
    read: mute
    state: { mute: ON }
  - set:
      - { hears: '(SRC?)', says: '(0-22,6)' }
    read: input
    state: { input: HDMI 3 }
  - set:
      - { hears: '(VOL?)', says: '(0-10,10)' }
    read: volume
    state: { volume: 10 }
  - set:
      - { hears: '(ARZ?)', says: '(0-6,3)' }
    read: aspect
    state: { aspect: '16:9' }
  - set:
      - { hears: '(PST?)', says: '(0-13,7)' }
    read: picture_mode
    state: { picture_mode: Movie }
  - set:
      - { hears: '(LMP?)', says: '(0-65535,412)' }
    read: lamp_hours
    state: { lamp_hours: 412 }
  - set:
      - { hears: '(PWR?)', says: '(0-1,0)' }
    read: power
    state: { power: OFF }
