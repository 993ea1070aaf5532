import { slug } from '../../common/text.js';
import type { DeviceConfig } from '../../config/config.js';
import { POWER_STATES } from '../../drivers/driver.js';
import { withoutResidue } from '../../profile/numbers.js';
import {
  controlNamed,
  getsConfirmations,
  isBroadcast,
  isReliablyPolled,
  isToggleOnly,
  POWER,
  type Control,
  type Option,
  type Placement,
} from '../../profile/profile.js';
import { commonEntities } from './common-entities.js';
import type { Entity } from './entity.js';
import { cappedValueTemplate, jsonField, UNKNOWN_VALUE_TEMPLATE, valueTemplate } from './templates.js';

const BUTTON_ICONS: ReadonlyMap<string, string> = new Map([
  ['up', 'mdi:chevron-up'],
  ['down', 'mdi:chevron-down'],
  ['left', 'mdi:chevron-left'],
  ['right', 'mdi:chevron-right'],
  ['menu', 'mdi:menu'],
  ['back', 'mdi:arrow-u-left-top'],
  ['esc', 'mdi:arrow-u-left-top'],
  ['ok', 'mdi:checkbox-marked-circle-outline'],
  ['enter', 'mdi:checkbox-marked-circle-outline'],
]);

const UNIT_CLASSES: ReadonlyMap<string, Entity['settings']> = new Map([
  ['h', { device_class: 'duration', state_class: 'total_increasing', suggested_display_precision: 0 }],
  ['°C', { device_class: 'temperature', state_class: 'measurement' }],
]);

export function entitiesOf(device: DeviceConfig): Entity[] {
  const controls = device.profile.controls.flatMap((control) => entitiesFor(control, device));
  const entities = [...controls, ...commonEntities(device)];
  return controlNamed(device.profile, 'brightness')?.type === 'number'
    ? entities.map(withoutDomoticzDimmer)
    : entities;
}

/** Domoticz takes the state's `brightness` as a dimmer level for each switch. This huge scale rounds it to none. */
function withoutDomoticzDimmer(entity: Entity): Entity {
  if (entity.platform !== 'switch' && entity.platform !== 'binary_sensor') return entity;
  return { ...entity, settings: { ...entity.settings, brightness_scale: 1e9 } };
}

function entitiesFor(control: Control, device: DeviceConfig): Entity[] {
  const { profile, setId } = device;
  const { name: key, label: name, icon, placement, unit } = control;
  const template = valueTemplate(key, control.type === 'sensor' ? 'none' : UNKNOWN_VALUE_TEMPLATE);
  const stateful = { key, name, icon, placement, template };
  // If the device can neither confirm nor report the value, Home Assistant keeps its own assumed state.
  const canBeKnown =
    getsConfirmations(profile, setId) || (control.query !== undefined && !isBroadcast(profile, setId));
  const settable = canBeKnown ? { ...stateful, control: key } : { key, name, icon, placement, control: key };

  switch (control.type) {
    case 'switch':
      return [
        // Only Domoticz must be told to assume a state.
        {
          ...settable,
          platform: 'switch',
          placement: switchPlacement(control),
          settings: canBeKnown ? {} : { optimistic: true },
        },
        ...(key === POWER && canBeKnown ? powerEntities(control, device) : []),
      ];
    case 'select':
      return [
        {
          ...settable,
          platform: 'select',
          settings: { options: control.options.map((option) => option.name) },
        },
      ];
    case 'number': {
      const { min, max, modelMax, resolution } = control;
      // The remote can go above `max_volume`, and Home Assistant logs an error for a value above the slider's top.
      const shown = modelMax === undefined ? jsonField(key) : `([${jsonField(key)}, ${max}] | min)`;
      // A media player wants the volume from 0 to 1.
      const level = `(${shown} - (${min})) / ${withoutResidue(max - min)} if ${jsonField(key)} is number else none`;
      const attributes = key === 'volume' ? { attributes: `{{ {'volume_level': ${level}} | tojson }}` } : {};
      const settings = { min, max, step: resolution, mode: 'slider', unit_of_measurement: unit };
      // Domoticz drops a number that has no state to read.
      return [
        {
          ...stateful,
          ...(modelMax !== undefined && { template: cappedValueTemplate(key, max) }),
          control: key,
          isAssumed: !canBeKnown,
          ...attributes,
          platform: 'number',
          settings,
        },
      ];
    }
    case 'action':
      return control.options.map((option) => button(control, option));
    case 'sensor': {
      if (isBroadcast(profile, setId)) return [];
      return [
        {
          ...stateful,
          platform: 'sensor',
          isDiagnostic: true,
          settings: { unit_of_measurement: unit, ...UNIT_CLASSES.get(unit ?? '') },
        },
      ];
    }
    case 'raw':
      return [];
  }
}

/** Turning an area on turns on each of its switches, except those under Configuration. Only power should follow. */
export function switchPlacement({ name, placement }: Control): Placement {
  return name !== POWER && placement === 'main' ? 'config' : placement;
}

function powerEntities(power: Control, { profile, setId }: DeviceConfig): Entity[] {
  const sensor: Entity = {
    platform: 'sensor',
    key: 'power_state',
    name: 'Power state',
    icon: 'mdi:power-settings',
    placement: 'main',
    // Home Assistant cannot translate an MQTT sensor's states, so an area's page would show `warming_up`.
    isHidden: true,
    template: valueTemplate('power_state', 'none'),
    settings: { device_class: 'enum', options: POWER_STATES },
  };
  if (isReliablyPolled(profile, setId, power)) return [sensor];

  // The remote can make the assumed state wrong, and a switch offers only the opposite of its state, so add buttons.
  // An optimistic switch would have both buttons, but it shows a refused command as done.
  const icons = {
    ON: 'mdi:power-on',
    OFF: 'mdi:power-off',
    ...(isToggleOnly(power) ? { TOGGLE: 'mdi:power-cycle' } : {}),
  };
  const buttons = Object.entries(icons).map(([name, icon]) => ({
    ...button(power, { name, placement: power.placement }),
    name: `${power.label} ${name.toLowerCase()}`,
    icon,
  }));
  return [sensor, ...buttons];
}

function button(control: Control, { name, placement }: Pick<Option, 'name' | 'placement'>): Entity {
  const isOnlyOption = control.type === 'action' && control.options.length === 1;
  // Home Assistant writes names in sentence case: "Remote menu", but "Remote OK".
  const optionLabel = /^\p{Lu}\p{Ll}/u.test(name) ? name.charAt(0).toLowerCase() + name.slice(1) : name;
  return {
    platform: 'button',
    key: `${control.name}__${slug(name)}`,
    name: isOnlyOption ? control.label : `${control.label} ${optionLabel}`,
    icon: (control.name === 'key' ? BUTTON_ICONS.get(slug(name)) : undefined) ?? control.icon,
    placement,
    // An area's page would show a tile for each key, ahead of power and input.
    isHidden: placement === 'main',
    control: control.name,
    settings: { payload_press: name },
  };
}
