# yaml-language-server: $schema=../schemas/profile.json
extends: jvc-projector
name: D-ILA projector (X and HD series)
devices:
  [DLA-HD350, DLA-HD550, DLA-HD750, DLA-HD950, DLA-HD990, DLA-RS10, DLA-RS15, DLA-RS20, DLA-RS25, DLA-RS35, DLA-RS40,
   DLA-RS45, DLA-RS46, DLA-RS48, DLA-RS49, DLA-RS50, DLA-RS55, DLA-RS56, DLA-RS57, DLA-RS60, DLA-RS65, DLA-RS66,
   DLA-RS67, DLA-RS400, DLA-RS420, DLA-RS440, DLA-RS500, DLA-RS520, DLA-RS540, DLA-RS600, DLA-RS620, DLA-RS640,
   DLA-RS4800, DLA-RS4810, DLA-RS4910, DLA-RS6710, DLA-X3, DLA-X7, DLA-X9, DLA-X30, DLA-X35, DLA-X55R, DLA-X70R,
   DLA-X75R, DLA-X90R, DLA-X95R, DLA-X500R, DLA-X550R, DLA-X570R, DLA-X590R, DLA-X700R, DLA-X750R, DLA-X770R,
   DLA-X790R, DLA-X900R, DLA-X950R, DLA-X970R, DLA-X990R, DLA-X5000, DLA-X7000, DLA-X9000]
notes:
  Models: >-
    The DLA-X and DLA-HD350 to HD990, RS10 to RS640 and RS4800 to RS6710, whose model_name contains XH. Each model
    has only some of these controls. For the native 4K models, use jvc-projector.
  Sources: >-
    JVC's Remote Control Guide 1.4 (HD350 to X90R) and its External Communication Specification 1.0 for the DLA-X570R
    to X970R. The codes for the other years come from SteveEasley/pyjvcprojector.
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
