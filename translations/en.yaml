# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.
configuration:
  devices:
    name: Devices
    description: One entry for each TV, projector, receiver or amplifier zone. Only Model and Port are needed.
    fields:
      model:
        name: Model
        description: The brand and protocol of the device.
      port:
        name: Port
        description: A path such as /dev/serial/by-id/usb-…, or tcp://host:port, or esphome://host/NAME, or simulator to try the app with no device. The app's log lists the paths at each start.
      name:
        name: Name
        description: The name of the device in Home Assistant.
      area:
        name: Area
        description: The area that the device is first put in.
      id:
        name: ID
        description: "Part of each entity id, such as cinema. Default: the name of the model, so two devices of one model need it. A new ID makes new entities."
      inputs:
        name: Inputs
        description: Offer only these inputs. Write HDMI 1, or HDMI 1 = Blu-ray to rename it.
      max_volume:
        name: Maximum volume
        description: The highest volume that can be set from here, on the device's own scale. It is the top of the slider.
      set_id:
        name: Set ID
        description: "For LG TVs and many displays, the number in the device's menu (default: 1). For a Monoprice amplifier, the zone: 11 to 36."
      baud_rate:
        name: Baud rate
        description: Only if the device's menu shows another speed than the model's usual one.
      encryption_key:
        name: Encryption key
        description: "For an esphome:// port: the key under api, encryption in the board's ESPHome configuration."
  mqtt:
    name: Broker
    description: Leave this empty to use the Mosquitto broker app.
    fields:
      url:
        name: URL
        description: "Another broker: host, host:port, or a URL such as mqtts://host."
      username:
        name: Username
        description: The user to log in as.
      password:
        name: Password
        description: That user's password.
      base_topic:
        name: Base topic
        description: "Default: av2mqtt. Each bridge on a broker needs its own."
  print_yaml:
    name: Print players and cards
    description: At each start, write into the log a media player and a remote control card for each device, for you to copy.
  log_level:
    name: Log level
    description: "Default: info. debug shows every byte to and from the devices."
