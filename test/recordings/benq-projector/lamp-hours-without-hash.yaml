model: benq-projector
evidence: captured
source: https://github.com/rrooggiieerr/benqprojector.py/issues/5
about: >-
  A W1100 answers in lower case, with a space before the number and no closing hash. The log trims each line,
  so the line ends are filled in.
notation: text
steps:
  - set:
      - { hears: "\r*ltim=?#\r", says: "\r\n\r\n*ltim=?#\r\r\n*ltim= 1383\r\n", after: 200ms }
    read: lamp_hours
    state: { lamp_hours: 1383 }
