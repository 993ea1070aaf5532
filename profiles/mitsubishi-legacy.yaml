# yaml-language-server: $schema=../schemas/profile.json
extends: mitsubishi-projector
name: Projector (older)
devices: [HC1100, HC6000]
source: manual
notes:
  Models: >-
    Models whose RS-232C guide has neither the status query vST nor the refusal :N: the HC900, HC1100, HC4900 and
    HC6000 for home cinema, and models such as the XD300U, XL6U and WD510U. For the others, choose
    mitsubishi-projector.
  Menu: The guides name no setting for the serial port. Turn the password lock off.
  Timing: >-
    The gap, the warm-up and the cool-down come from Mitsubishi: for a minute after a change of power, the opposite
    command does nothing. No command runs in the first 10 s after power ON.
  Limits: >-
    These projectors never send a refusal, so the result "ok" means only that the command arrived. They do not report
    warming up or cooling down. The numbers of aspect ratios differ in meaning from model to model, so use the Aspect
    key.
  Sources: >-
    Mitsubishi's RS-232C guides (HC900E, HC1100, HC4900, HC6000, XD300U, XL6U, XL5900LU, WD510U) and
    dphroon/mitsubishi_projector. The volume ranges are from the manual of JED's T440 controller.
controls:
  power:
    read: vP
    readings: { 0: OFF, 1: ON, 2: null, 3: null, 4: null, 5: null, 6: null }
    note: null
  volume:
    note: The maximum is 21, 31, 60 or 100, depending on the model. Set max in your own profile.
  key:
    options: { Aspect: re2, Blank: ra6 }
  picture_memory:
    type: action
    options: { Memory 1: re4, Memory 2: re5, Memory 3: re6 }
    note: The AV MEMORY keys of the home cinema models.
  lamp_hours:
    read: vLE
    note: Counted as hours in the Low mode.
  freeze: null
  fault: null
  filter_hours: null
  model_name: null
