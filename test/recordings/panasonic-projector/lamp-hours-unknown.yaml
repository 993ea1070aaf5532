model: panasonic-projector
evidence: reconstructed
source: RS-232C Control Specifications, PT-DW10000/D10000, page 49, http://office.manualsonline.com/manuals/mfg/panasonic/d10000.html?p=49
about: >-
  A projector that cannot obtain its lamp hours answers 65535. The source asks with an id and a lamp's number; that
  the plain read can get the same answer is inferred.
notation: text
steps:
  - set:
      - { hears: "\x02Q$L\x03", says: "\x0265535\x03" }
    read: lamp_hours
    state: { lamp_hours: null }
