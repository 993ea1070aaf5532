model: epson-projector
evidence: captured
source: mvppsu/epsonprojectorbroker, docs/firmware-retest.log and docs/powercycle-run2.log
about: >-
  An LS11000 tells its settings, and refuses three reads. The logs are of its network port, and drop the
  closing CR and colon, which are filled in. The digits of the serial number are overwritten.
notation: text
steps:
  - set:
      - { hears: "PWR?\r", says: "PWR=01\r:" }
    read: power
    state: { power: ON }
  - set:
      - { hears: "CMODE?\r", says: "CMODE=23\r:" }
    read: picture_mode
    state: { picture_mode: Vivid }
  - set:
      - { hears: "ASPECT?\r", says: "ASPECT=00 30\r:" }
    read: aspect
    state: { aspect: Auto }
  - set:
      - { hears: "SIGNAL?\r", says: "SIGNAL=00\r:" }
    read: signal
    state: { signal: No signal }
  - set:
      - { hears: "SNO?\r", says: "SNO=XATBxxxxxxx\r:" }
    read: serial_number
    state: { serial_number: XATBxxxxxxx }
  - set:
      - { hears: "LUMINANCE?\r", says: "ERR\r:" }
    read: lamp_mode
    state: { lamp_mode: null }
  - set:
      - { hears: "FREEZE?\r", says: "ERR\r:" }
    read: freeze
    state: { freeze: null }
  - set:
      - { hears: "ERR?\r", says: "ERR\r:" }
    read: fault
    state: { fault: null }
