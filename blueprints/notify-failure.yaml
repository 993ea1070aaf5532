blueprint:
  name: Notify me when a device fails
  description: >-
    Notifies you when a command to a device of av2mqtt fails, or when one stops responding. The
    notification names the device, the command and what to do.
  domain: automation
  homeassistant:
    min_version: 2024.10.0
  input:
    failures:
      name: Failed commands
      description: The Failure entity of each device.
      default: []
      selector:
        entity:
          multiple: true
          filter: { integration: mqtt, domain: event }
    responding:
      name: Devices that stop responding
      description: The Responding entity of each device.
      default: []
      selector:
        entity:
          multiple: true
          filter: { integration: mqtt, domain: binary_sensor, device_class: connectivity }
    also:
      name: Also do this
      description: >-
        Optional, such as a notification to a phone. It can use the variables `title` and `message`.
      default: []
      selector:
        action:

mode: queued
max: 200
max_exceeded: silent

# Coming back from unavailable, an entity shows its old state again, which is no news.
triggers:
  - id: failure
    trigger: state
    entity_id: !input failures
    not_from: unavailable
    not_to: [unavailable, unknown]
  - id: responding
    trigger: state
    entity_id: !input responding
    not_from: unavailable
    to: 'off'

# While Home Assistant starts, Responding is unknown until the stored state comes, and has no cause until then.
conditions:
  - >-
    {{ trigger.from_state is not none
       and (trigger.id == 'failure' or 'cause' in trigger.from_state.attributes) }}

actions:
  - variables:
      title: >-
        {% set name = device_attr(trigger.entity_id, 'name_by_user') or device_attr(trigger.entity_id, 'name') %}
        {% set failure = trigger.to_state.attributes %}
        {% if trigger.id == 'responding' %}
          {{ name }} is not responding
        {% else %}
          {{ name }}: {{ [failure.control or 'a command', failure.value] | reject('none') | join(' ') }} failed
        {% endif %}
      message: >-
        {% set text = trigger.to_state.attributes['message' if trigger.id == 'failure' else 'cause'] %}
        {{ text[:1] | upper }}{{ text[1:] }}.
  - action: persistent_notification.create
    data:
      # A failure that repeats replaces its own notification, and never that of another failure.
      notification_id: '{{ trigger.entity_id }} {{ title }} {{ message }}'
      title: '{{ title }}'
      # This is shown as Markdown, and may quote whatever was sent to the bridge.
      message: '{{ message | regex_replace("([][\\\\`*_<>&~])", "\\\\\\1") }}'
  - sequence: !input also
