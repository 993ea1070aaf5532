name: Report a real device
description: Tell us what your TV, projector or receiver did. A report that it works is just as useful.
title: 'Device report: '
body:
  - type: markdown
    attributes:
      value: >-
        Thank you! Fill in what you can. Stop the service before you run the commands below, because it holds the
        port. Replace MODEL and PORT with your own, such as `epson-projector` and `/dev/ttyUSB0`.
  - type: input
    id: device
    attributes:
      label: Device
      description: The brand and the exact model number, as printed on its label.
      placeholder: JVC DLA-NZ8
    validations:
      required: true
  - type: input
    id: model
    attributes:
      label: Model in av2mqtt
      description: The `model` in your configuration. Leave this empty if none fits.
      placeholder: jvc-projector
  - type: input
    id: version
    attributes:
      label: Version of av2mqtt
      description: Run `av2mqtt --version`, or look at the app's page in Home Assistant.
    validations:
      required: true
  - type: input
    id: cable
    attributes:
      label: Cable and adapter
      placeholder: Crossed cable, FTDI USB adapter
    validations:
      required: true
  - type: dropdown
    id: result
    attributes:
      label: Does it work?
      options:
        - Everything that I tried works
        - Some controls work
        - Nothing works
    validations:
      required: true
  - type: textarea
    id: report-on
    attributes:
      label: Report with the device on
      description: Paste the output of `av2mqtt report --model MODEL --port PORT`.
      render: yaml
  - type: textarea
    id: report-standby
    attributes:
      label: Report with the device in standby
      description: Turn the device off with its remote, and run the same command again.
      render: yaml
  - type: textarea
    id: probe
    attributes:
      label: Probe
      description: If nothing answers, or the model has no queries, paste the output of `av2mqtt probe PORT`.
      render: text
  - type: textarea
    id: controls
    attributes:
      label: Controls that you tried
      description: >-
        For each one, paste the output of `av2mqtt send --model MODEL --port PORT CONTROL VALUE`, and say what the
        device did.
  - type: textarea
    id: standby
    attributes:
      label: Power ON from standby
      description: Does it work? Did you have to change a setting in the device's menu?
  - type: textarea
    id: log
    attributes:
      label: Log
      description: >-
        If a problem appears only after some time, set `log_level: debug` and attach the log. It holds every message to
        and from the device, and no password.
