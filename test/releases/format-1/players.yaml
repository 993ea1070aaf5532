# From av2mqtt media-player. Add it to Home Assistant's configuration.yaml, then restart Home Assistant.
media_player:
  - platform: universal
    name: Older player
    unique_id: av2mqtt_lg_tv-media__player
    device_class: tv
    state_template: "{{ states('switch.lg_tv_power') | replace('unknown', 'off') }}"
    attributes:
      source: select.lg_tv_input
      source_list: select.lg_tv_input|options
      volume_level: number.lg_tv_volume|volume_level
      is_volume_muted: switch.lg_tv_mute
    commands:
      turn_on:
        action: switch.turn_on
        target:
          entity_id: switch.lg_tv_power
      turn_off:
        action: switch.turn_off
        target:
          entity_id: switch.lg_tv_power
      select_source:
        action: select.select_option
        target:
          entity_id: select.lg_tv_input
        data:
          option: "{{ source }}"
      volume_set:
        action: number.set_value
        target:
          entity_id: number.lg_tv_volume
        data:
          value: "{{ (0 + volume_level * 100) | round | int }}"
      volume_up:
        action: number.set_value
        target:
          entity_id: number.lg_tv_volume
        data:
          value: "{{ [states('number.lg_tv_volume') | int + 1, 100] | min }}"
      volume_down:
        action: number.set_value
        target:
          entity_id: number.lg_tv_volume
        data:
          value: "{{ [states('number.lg_tv_volume') | int - 1, 0] | max }}"
      volume_mute:
        action: switch.turn_{{ 'on' if is_volume_muted else 'off' }}
        target:
          entity_id: switch.lg_tv_mute
