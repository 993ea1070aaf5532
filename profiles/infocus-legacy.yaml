# yaml-language-server: $schema=../schemas/profile.json
extends: infocus-projector
name: Projector (older)
devices: [IN72, IN74, IN76, IN3144, IN8606HD, LP840, W59]
protocol:
  done: null
  unanswered: null
timing: { gap: 3s, warm_up: 30s, cool_down: 60s }
on_twice: true
notes:
  Models: >-
    Models whose manuals list commands such as (PWR1), with no "!": the IN42, IN72, IN74, IN76, LP840, LP850,
    LP860, and the IN3130 and IN3140 series among them. If yours has (PWR1!), choose infocus-projector.
  Cable: Crossed (null modem).
  Timing: >-
    Most of the manuals ask for 3 s between commands, so the state in Home Assistant updates slowly. The warm-up and
    cool-down times are estimates. Extron sends power ON twice to the IN3130 series, so the bridge also sends a second
    one, unless the projector reports that it is on.
  Limits: >-
    The manuals describe no reply to a command, so a command's result is "sent", not "ok". The next query shows
    whether it worked. The numbers of aspect ratios, lamp modes and keys differ in meaning from model to model, so
    none is offered.
  Sources: >-
    InFocus's manuals (W59, IN42, IN74, IN3136a, IN3144, LP720, LP840), fredrik-eriksson/kodi_projcontrol, and
    Extron's control module for the IN3130 series.
controls:
  power:
    set: PWR<value>
    busy_for: null
  input:
    set: SRC<value>
    options:
      HDMI 1: null
      HDMI 2: null
      HDMI 3: null
      Computer 1: null
      Computer 2: null
      Video: null
      S-Video: null
      HDBaseT: null
      Source 0: 0
      Source 1: 1
      Source 2: 2
      Source 3: 3
      Source 4: 4
      Source 5: 5
      Source 6: 6
      Source 7: 7
      Source 8: 8
      Source 9: 9
      Source 10: 10
      Source 11: 11
      Source 12: 12
      Source 13: 13
    timeout: null
    busy_for: null
    note: >-
      The numbers differ by model, so name them with the inputs key of your device. IN72 to IN76: 0 HDMI, 1 M1-DA, 2
      component, 3 S-Video, 4 video, 5 SCART. IN3130 series: 0 and 1 VGA, 5 and 6 HDMI, 7 DisplayPort, 12 video, 13
      S-Video. IN3140 series: 0 and 1 VGA, 4 and 5 HDMI, 11 video, 12 S-Video. IN8606HD, from an owner: 5 HDMI 1,
      10 component.
  volume:
    set: VOL<value>
    max: 32
    note: Up to 10 on the IN3130 series. The manuals say that a greater number sets the greatest volume.
  mute:
    set: MTE<value>
  screen_mute:
    set: BLK<value>
  freeze:
    set: FRZ<value>
  key: null
  picture_mode: null
  aspect: null
  lamp_mode: null
  brightness: null
  contrast: null
