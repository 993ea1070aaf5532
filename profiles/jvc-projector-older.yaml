# yaml-language-server: $schema=../schemas/profile.json
extends: jvc-projector
name: D-ILA projector (X and HD series)
notes:
  Models: >-
    The DLA-X and DLA-HD350 to HD990, RS10 to RS640 and RS4800 to RS6710, whose model_name contains XH. Each model
    has only some of these controls. For the native 4K models, use jvc-projector.
  Sources: >-
    JVC's Remote Control Guide 1.4 (HD350 to X90R) and its External Communication Specification 1.0 for the
    DLA-X570R to X970R. The years between them and after come from SteveEasley/pyjvcprojector.
controls:
  input:
    options: { Component: 2, PC: 3, Video: 1, S-Video: 0 }
  picture_mode:
    options:
      Animation: 02
      HDR10: null
      HDR or Stage: 04
      Frame Adapt HDR: null
      3D: 0B
      Frame Adapt HDR 2: null
      Frame Adapt HDR 3: null
      HLG: null
      HDR10+: null
      Pana PQ: null
      Filmmaker: null
      Vivid: null
      Natural LL: null
      HDR10 LL: null
      HLG LL: null
    note: >-
      04 is HDR from the X570R on, and Stage up to the X900R. On the X500R to X900R, a reading of 3D means 4K. The
      X3, X7, X9 and the HD models take one digit, so put their codes in your own profile.
  lens_memory:
    read: null
    note: >-
      From the X30 on, with three, five or ten memories. JVC gives no query for it, so the state is the last memory
      that was sent.
    source: manual
  lamp_mode:
    options: { Low: null, Medium: null, Normal: 0 }
    note: null
    source: manual
  aspect:
    options: { Auto: null, Native: null, 4:3: 0, 16:9: 1 }
    source: manual
  anamorphic:
    options: { C: null, D: null }
    source: manual
  content_type: null
  motion_smoothing:
    note: The X3 to X90R call Low and High Mode 3 and Mode 4.
    source: manual
  hdr_signal: null
  lamp_hours:
    label: null
    source: manual
  model_name:
    note: JVC's code for the series, such as ILAFPJ -- XHR1 for an X570R.
  screen_mute:
    type: switch
    set: RC73<value>
    options: { ON: D0, OFF: D1 }
    show: config
    note: JVC lists these codes for the X3 to X90R. If they do nothing, use the key Hide.
    source: manual
