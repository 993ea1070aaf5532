mqtt:
  url: !env_var BROKER mqtt://localhost
  username: av2mqtt
  password: !secret mqtt_password
homeassistant: { enabled: true }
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
    model: jvc-projector
    port: simulator
    inputs: { HDMI 1: Blu-ray, HDMI 2: Apple TV }
  frame: { model: samsung-exlink, port: simulator }
  switcher: { model: my-text, port: simulator }
  monitor: { model: my-binary, port: simulator, set_id: 7 }
  scaler: { model: my-text-frames, port: simulator, poll_interval: 0 }
  hall: { model: my-benq, port: simulator, baud_rate: 19200, timeout: 3s }
  kitchen: { model: my-sharp, port: simulator, inputs: [Input 1, Input 9] }
  shop: { model: my-infocus, port: simulator, poll_interval: 0 }
  school: { model: my-viewsonic, port: simulator }
