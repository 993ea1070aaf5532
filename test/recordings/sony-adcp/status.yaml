model: sony-adcp
evidence: captured
source: https://github.com/johnmschoonover/sony-adcp/blob/1af3fa974133180bdccdb82c89f7fe1fbfef7014/docs/hardware/01-handshake-status.log
about: >-
  A VPL-VW295ES in standby reports its state, its faults and its hours. The log is from the network port, and leaves
  out the line ends.
notation: text
steps:
  - set:
      - { hears: "power_status ?\r\n", says: "\"standby\"\r\n" }
    read: power
    state: { power: OFF }
  - set:
      - { hears: "error ?\r\n", says: "[\"no_err\"]\r\n" }
    read: fault
    state: { fault: OK }
  - set:
      - { hears: "timer ?\r\n", says: "[{\"operation\":6222},{\"light_src\":63},{\"prev_light_src\":2058}]\r\n" }
    read: lamp_hours
    state: { lamp_hours: 63, operating_hours: 6222 }
  - set:
      - { hears: "modelname ?\r\n", says: "\"VPL-VW295ES\"\r\n" }
    read: model_name
    state: { model_name: VPL-VW295ES }
