mqtt:
  url: !env_var BROKER mqtt://localhost
  username: av2mqtt
  password: !secret mqtt_password
homeassistant: { enabled: yes, discovery_prefix: homeassistant }
log_level: info
profiles_dir: models
devices:
  tv:
    model: samsung-hl-t
    port: simulator
    name: Den TV
    area: Den
    warm_up: 0
    power_feedback: { topic: zigbee2mqtt/tv_plug, key: power, on_above: 30 }
    allow_raw: true
  cinema:
    model: sim2-ht305e
    port: simulator
    warm_up: 100ms
    inputs: { Input 1: Blu-ray, Input 5: Apple TV }
  frame: { model: samsung-exlink, port: simulator }
  switcher: { model: my-text, port: simulator }
  lobby: { model: my-lg, port: simulator, set_id: 26, poll_interval: 0 }
  hall: { model: my-nec, port: simulator, baud_rate: 19200, timeout: 3s }
  kitchen: { model: my-samsung, port: simulator }
  sign: { model: my-mdc, port: simulator, set_id: 0 }
  studio: { model: my-sim2, port: simulator }
  bedroom: { model: my-sony, port: simulator, poll_interval: 0 }
  attic: { model: my-panasonic, port: simulator }
  garage: { model: my-epson, port: simulator }
