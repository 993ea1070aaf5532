model: lg-tv
evidence: reconstructed
source: >-
  LG 55LV5400 owner's manual, page 135,
  https://www.manualsdir.com/manuals/386680/lg-55lv5400-60pz950-47lw6500-50pz950-42lv5500-65lw6500-55lv9500-42lv5400-47lv5400-60pz750.html?page=135
about: >-
  The TV with Set ID 10 writes its id and its data in lower-case hex, and reports nothing in standby. The manual gives the rules
  and the id, and the volumes are ours.
notation: text
set_id: 10
polled: true
steps:
  - set:
      - { hears: "ka 0A FF\r", says: a 0a OK01x }
      - { hears: "kf 0A FF\r", says: f 0a OK1bx }
    wait: 60s
    state: { power: ON, volume: 27 }
  - set:
      - { hears: "kf 0A 2C\r", says: f 0a OK2cx }
      - { hears: "kf 0A FF\r", says: f 0a OK2cx }
    send: { volume: 44 }
    wait: 60s
    results: ok
    state: { volume: 44 }
  - forget: true
    wait: 90s
    state: { power: OFF }
