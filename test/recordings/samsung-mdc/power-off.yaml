model: samsung-mdc
evidence: captured
source: museumsvictoria/nodel-recipes, Samsung display/script.py
about: >-
  A display with id 0 confirms power OFF. The answer is noted in a comment, with no model named. The request
  is filled in as the script builds it.
notation: hex
set_id: 0
steps:
  - set:
      - { hears: AA 11 00 01 00 12, says: AA FF 00 03 41 11 00 54 }
    send: { power: OFF }
    results: ok
    state: { power: OFF }
