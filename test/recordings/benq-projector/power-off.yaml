model: benq-projector
evidence: captured
source: https://github.com/rrooggiieerr/homeassistant-benqprojector/issues/27
about: >-
  Power OFF is echoed, and confirmed in capitals. The log trims each line, so the prompt and the line ends are
  filled in as a TK700STi sends them.
notation: text
steps:
  - set:
      - { hears: "\r*pow=off#\r", says: ">*pow=off#\r\r\n*POW=OFF#\r\n" }
    otherwise: ">*pow=?#\r\r\n*POW=OFF#\r\n"
    send: { power: OFF }
    results: ok
    state: { power: OFF }
