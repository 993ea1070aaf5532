model: benq-projector
evidence: reconstructed
source: https://github.com/arendst/Tasmota/issues/15841
about: >-
  A TK700STi that is cooling puts Block item where the value would be. The owner's log shows it for the power
  read, whose bytes these are. That commands and the other two refusals take the same form is inferred.
notation: text
steps:
  - set:
      - { hears: "\r*pow=?#\r", says: ">*pow=?#\r\r\n*POW=ON#\r\n" }
    read: power
  - set:
      - { hears: "\r*vol=?#\r", says: ">*vol=?#\r\r\n*VOL=Unsupported item#\r\n" }
    read: volume_level
    state: { volume_level: null }
  - set:
      - { hears: "\r*mute=on#\r", says: ">*mute=on#\r\r\n*MUTE=Unsupported item#\r\n" }
    send: { mute: ON }
    results: rejected
    told: does not have the function
  - set:
      - { hears: "\r*sour=dp#\r", says: ">*sour=dp#\r\r\n*SOUR=Illegal format#\r\n" }
    send: { input: DisplayPort }
    results: rejected
    told: did not understand
  - set:
      - hears: "\r*blank=on#\r"
        says: [">*blank=on#\r\r\n*BLANK=Block item#\r\n", ">*blank=on#\r\r\n*BLANK=ON#\r\n"]
    send: { screen_mute: ON }
    results: ok
    heard: { "\r*blank=on#\r": 2 }
  - set:
      - { hears: "\r*pow=?#\r", says: ">*pow=?#\r\r\n*POW=Block item#\r\n" }
    read: power
