# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.
name: av2mqtt
version: 0.4.0
slug: av2mqtt
description: Puts RS-232 TVs, projectors and receivers on MQTT and into Home Assistant
arch:
  - aarch64
  - amd64
uart: true
ingress: true
panel_icon: mdi:serial-port
homeassistant_api: true
services:
  - mqtt:want
map:
  - type: app_config
options:
  devices: []
  mqtt: {}
schema:
  devices:
    - model: list(acer-projector|benq-projector|casio-projector|denon-receiver|epson-projector|fdp-dlphd10|hitachi-projector|iiyama-display|infocus-legacy|infocus-projector|jvc-projector|jvc-projector-older|lg-an110|lg-tv|marantz-receiver|mitsubishi-legacy|mitsubishi-projector|monoprice-amplifier|nec-display|nec-projector|onkyo-receiver|optoma-projector|panasonic-display|panasonic-plasma|panasonic-projector|philips-sicp|samsung-dlp|samsung-exlink|samsung-hl-t|samsung-mdc|sharp-aquos|sim2-ht305e|sony-adcp|sony-bravia|sony-projector|sony-projector-older|viewsonic-projector|vivitek-projector)
      port: str
      name: str?
      area: str?
      id: str?
      inputs:
        - str?
      max_volume: float?
      set_id: int?
      baud_rate: int?
      encryption_key: password?
  mqtt:
    url: str?
    username: str?
    password: password?
    base_topic: str?
  print_yaml: bool?
  log_level: list(debug|info|warn|error)?
