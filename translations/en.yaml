# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.
configuration:
  devices:
    name: Sets
    description: One entry for each TV or projector. Only Model and Port are needed.
    fields:
      model:
        name: Model
        description: The brand and protocol of the set.
      port:
        name: Port
        description: A path such as /dev/serial/by-id/usb-…, or tcp://host:port, or simulator to try the app with no set. The app's log lists the paths at each start.
      name:
        name: Name
        description: The name of the device in Home Assistant.
      area:
        name: Area
        description: The area that the device is first put in.
      id:
        name: ID
        description: Part of each entity id, such as cinema. It comes from the model unless given, so two sets of one model need it. A new ID makes new entities.
      inputs:
        name: Inputs
        description: Offer only these inputs. Write HDMI 1, or HDMI 1 = Blu-ray to rename it.
      set_id:
        name: Set ID
        description: For LG sets and Samsung displays, the number in the set's menu. 1 unless given.
      baud_rate:
        name: Baud rate
        description: Only if the set's menu shows another speed than the model's usual one.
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
        description: av2mqtt unless given. Each bridge on a broker needs its own.
  print_yaml:
    name: Print players and cards
    description: At each start, write into the log a media player and a remote control card for each set, for you to copy.
  log_level:
    name: Log level
    description: info unless given. debug shows every byte to and from the sets.
