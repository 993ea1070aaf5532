# yaml-language-server: $schema=schemas/config.json
#
# Copy this to config.yaml, or let `av2mqtt init` write one. `av2mqtt check` finds every mistake.
# Only mqtt.url, and each device's model and port, are required.

mqtt:
  url: mqtt://localhost:1883 # also mqtts://, ws:// and wss://
  # username: av2mqtt
  # password: !secret mqtt_password # from secrets.yaml, beside this file
  # base_topic: av2mqtt # each bridge on a broker needs its own

homeassistant:
  enabled: true

frontend:
  enabled: false # true serves the web page at http://localhost:8232

log_level: info # debug shows every frame in hex

devices:
  tv: # the id, used in topics and entity ids
    model: samsung-dlp # av2mqtt models lists them
    port: simulator # no hardware needed; av2mqtt probe lists the real ports


  # cinema:
  #   name: Cinema projector
  #   area: Cinema
  #   model: sim2-ht305e
  #   port: /dev/serial/by-id/usb-FTDI_FT232R-if00-port0
  #   inputs: { Input 1: Blu-ray, Input 5: Apple TV } # offer only these, under these names

  # lobby:
  #   model: lg-tv
  #   port: tcp://serial-server.local:4001
  #   set_id: 26 # as the device's menu shows it
  #   gap: 500ms # a longer pause after each reply, for a device that misses commands
