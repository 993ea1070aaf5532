# yaml-language-server: $schema=../schemas/profile.json
extends: sony-projector
name: VPL projector (with analog inputs)
devices:
  [VPL-HW10, VPL-HW15, VPL-HW20, VPL-HW30ES, VPL-HW35ES, VPL-HW40ES, VPL-HW50ES, VPL-HW55ES, VPL-HW58ES, VPL-VW40,
   VPL-VW50, VPL-VW60, VPL-VW70, VPL-VW80, VPL-VW85, VPL-VW90ES, VPL-VW95ES, VPL-VW100, VPL-VW200, VPL-VW1000ES,
   VPL-VW1100ES]
notes:
  Models: >-
    Home cinema models with a component input: VPL-HW10 to HW58ES except the HW45ES, VW40 to VW200, VW1000ES and
    VW1100ES. Each model has only some of these controls, and refuses the rest. If yours has only HDMI inputs, use
    sony-projector. Business models share the frames, power, hours and faults, but have other inputs and picture
    modes.
  Sources: >-
    Pages of Sony's protocol manuals for the VPL-VW85, HW15, VW60 and CX61, and its sample codes for the VW100. The
    other models' values come indirectly, from openHAB's sonyprojector binding and midgetspy/hamjab.
controls:
  input:
    options:
      HDMI 1: 00 04
      HDMI 2: 00 05
      Component: 00 03
      Input A: 00 02
      Video: 00 00
      S-Video: 00 01
    note: On the VW100, HDMI 2 is DVI.
  picture_mode:
    note: >-
      The names are those of the HW35ES to HW58ES, for the codes 00 to 08. The VW1000ES and VW1100ES have Cinema
      Digital at 02, and the rest one later. The older models begin with Dynamic, Standard and Cinema. Rename them
      in your own profile.
  lens_memory:
    note: Picture Position on the VW1000ES and VW1100ES, and Position 1 to 5 on the VW95ES.
  lamp_mode:
    note: Not on the VW100 and VW200.
  aspect:
    options:
      Full: 00 00
      Wide Zoom: 00 02
      Zoom: 00 03
      Full 1: 00 07
      Full 2: 00 08
    note: The VW60 to VW95ES and the VW200 call V Stretch Anamorphic.
  low_latency: null
  motion_smoothing:
    options:
      Smooth High: null
      Smooth Low: null
      Impulse: null
      Combination: null
      True Cinema: null
      Low: 00 01
      High: 00 02
  hdr: null
  iris: null
