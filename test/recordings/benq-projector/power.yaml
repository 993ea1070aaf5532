model: benq-projector
evidence: captured
source: https://github.com/arendst/Tasmota/issues/15841
about: A TK700STi tells its power, after a prompt and the echo. Every byte is from the owner's hex log.
notation: text
steps:
  - set:
      - { hears: "\r*pow=?#\r", says: ">*pow=?#\r\r\n*POW=OFF#\r\n" }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "\r*pow=?#\r", says: ">*pow=?#\r\r\n*POW=ON#\r\n" }
    read: power
    state: { power: ON }
