import type { DeviceConfig } from '../../config/config.js';
import { ERROR_STATUSES } from '../../device/commands/result.js';
import { controlNamed, getsConfirmations, isBroadcast, type Profile } from '../../profile/profile.js';
import type { Entity } from './entity.js';
import { jsonField, UNKNOWN_VALUE_TEMPLATE, valueTemplate } from './templates.js';

/** Home Assistant drops a longer state. */
const MAX_STATE_LENGTH = 255;

export const NO_ERROR = 'No error';

const LAST_ERROR: Entity = {
  platform: 'sensor',
  key: 'last_error',
  name: 'Last error',
  icon: 'mdi:alert-circle-outline',
  placement: 'main',
  isDiagnostic: true,
  template: valueTemplate('last_error', `'${NO_ERROR}'`, `truncate(${MAX_STATE_LENGTH}, true, '', 0)`),
};

const RESPONDING: Entity = {
  platform: 'binary_sensor',
  key: 'responding',
  name: 'Responding',
  icon: undefined,
  placement: 'main',
  isDiagnostic: true,
  template: valueTemplate('responding', UNKNOWN_VALUE_TEMPLATE, 'lower'),
  attributes: `{{ {'cause': ${jsonField('last_error')} if ${jsonField('responding')} == false else none} | tojson }}`,
  // Domoticz compares these with JSON's own spelling.
  settings: { device_class: 'connectivity', payload_on: 'true', payload_off: 'false' },
};

const FAILURE_FIELDS = ['control', 'value', 'message'].map((key) => `'${key}': ${jsonField(key)}`).join(', ');

const FAILURE: Entity = {
  platform: 'event',
  key: 'failure',
  name: 'Failure',
  icon: 'mdi:alert-outline',
  placement: 'main',
  isDiagnostic: true,
  sourceTopic: 'error',
  template: `{{ {'event_type': ${jsonField('status')}, ${FAILURE_FIELDS}} | tojson }}`,
  settings: { event_types: ERROR_STATUSES },
};

/**
 * Sends a command to any control, even one whose entity is disabled. It also works for users who may not publish to
 * MQTT in Home Assistant.
 */
const COMMAND: Entity = {
  platform: 'notify',
  key: 'command',
  name: 'Command',
  icon: 'mdi:code-json',
  placement: 'config',
  takesJsonCommands: true,
};

export function commandEntity(profile: Profile): Entity {
  return withUnusedKey(COMMAND, profile);
}

/** The entities that do not belong to a control. */
export function commonEntities({ profile, setId }: DeviceConfig): Entity[] {
  const canAnswer =
    getsConfirmations(profile, setId) ||
    (!isBroadcast(profile, setId) && profile.controls.some(({ query }) => query));
  // A user's control named `responding` takes over that key of the state.
  const hasResponding = canAnswer && !controlNamed(profile, RESPONDING.key);
  const added = [COMMAND, FAILURE].map((entity) => withUnusedKey(entity, profile));
  return [...(hasResponding ? [RESPONDING] : []), ...added, LAST_ERROR];
}

/** If a user's control has the same key, the entity's key gets a `_`, which no control's name begins with. */
function withUnusedKey(entity: Entity, profile: Profile): Entity {
  return controlNamed(profile, entity.key) ? { ...entity, key: `_${entity.key}` } : entity;
}
