model: jvc-projector-older
evidence: printed
source: >-
  JVC, D-ILA Projector Remote Control Guide 1.4, pages 17 and 18, in https://github.com/ccutrer/ruby-jvc_projector, doc/
about: >-
  The pages' values in their frames: an input, the zero byte of a projector that shows its logo, a signal, and an X30's name.
notation: hex
steps:
  - set:
      - { hears: 3F 89 01 49 50 0A, says: 06 89 01 49 50 0A 40 89 01 49 50 30 0A }
    read: input
    state: { input: S-Video }
  - set:
      - { hears: 3F 89 01 53 43 0A, says: 06 89 01 53 43 0A 40 89 01 53 43 00 0A }
    read: signal
    state: { signal: No signal }
  - set:
      - { hears: 3F 89 01 53 43 0A, says: 06 89 01 53 43 0A 40 89 01 53 43 31 0A }
    read: signal
    state: { signal: Signal }
  - set:
      - { hears: 3F 89 01 4D 44 0A, says: 06 89 01 4D 44 0A 40 89 01 4D 44 49 4C 41 46 50 4A 20 2D 2D 20 2D 58 48 45 0A }
    read: model_name
    state: { model_name: ILAFPJ -- -XHE }
