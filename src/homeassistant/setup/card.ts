import type { DeviceConfig } from '../../config/config.js';
import type { PowerState } from '../../drivers/driver.js';
import { parseValue, stepDirectionsOf } from '../../profile/command.js';
import {
  controlNamed,
  isToggleOnly,
  POWER,
  type Profile,
  type StepDirection,
} from '../../profile/profile.js';
import { NO_ERROR } from '../discovery/common-entities.js';
import { entitiesOf } from '../discovery/control-entities.js';
import { actionCall, type ActionCall } from '../discovery/entity.js';
import { defaultEntityIds, sendCommand, type EntityIds } from './entity-ids.js';
import { playerEntities } from './player-actions.js';
import { toYaml } from './yaml.js';

type Card = Readonly<Record<string, unknown>>;

interface KeypadButton {
  /** The names that models use for this key, in order of preference. */
  readonly keys: readonly string[];
  readonly name: string;
  readonly icon: string;
}

/** Row by row. */
const KEYPAD: readonly KeypadButton[] = [
  { keys: ['Menu'], name: 'Menu', icon: 'mdi:menu' },
  { keys: ['Up'], name: 'Up', icon: 'mdi:chevron-up' },
  { keys: ['Home'], name: 'Home', icon: 'mdi:home-outline' },
  { keys: ['Left'], name: 'Left', icon: 'mdi:chevron-left' },
  { keys: ['OK', 'Enter'], name: 'OK', icon: 'mdi:circle-double' },
  { keys: ['Right'], name: 'Right', icon: 'mdi:chevron-right' },
  { keys: ['Back', 'Esc'], name: 'Back', icon: 'mdi:arrow-u-left-top' },
  { keys: ['Down'], name: 'Down', icon: 'mdi:chevron-down' },
  { keys: ['Exit'], name: 'Exit', icon: 'mdi:close' },
];

const POWER_STATE_LABELS: Readonly<Record<PowerState | 'unknown' | 'unavailable', string>> = {
  on: 'On',
  off: 'Off',
  warming_up: 'Warming up',
  cooling_down: 'Cooling down',
  unknown: 'Unknown',
  unavailable: 'Unavailable',
};

/** An empty cell of a grid. */
const GAP: Card = { type: 'markdown', content: ' ', text_only: true };

/** A remote for each device, from Home Assistant's built-in cards, as one YAML document each. */
export function cardsYaml(devices: readonly DeviceConfig[]): string {
  return devices
    .map(
      (device) =>
        `# The card of ${device.id}. Paste it into a dashboard's Manual card.\n${toYaml(printedCard(device))}`,
    )
    .join('---\n');
}

function printedCard(device: DeviceConfig): Card {
  const enabled = entitiesOf(device).filter(({ placement }) => placement !== 'disabled');
  return cardFor(device, defaultEntityIds(device, enabled));
}

export function cardFor({ name, profile }: DeviceConfig, ids: EntityIds): Card {
  const { input, volume } = playerEntities(ids);
  const error = ids.of('sensor', 'last_error');
  const switches = otherSwitches(profile, ids);
  const cards = [
    { type: 'heading', heading: name, badges: powerBadges(ids) },
    row(powerButtons(profile, ids)),
    input && { ...tile(input, 'Input', { type: 'select-options' }), hide_state: true },
    keypad(profile, ids),
    volume && tile(volume, 'Volume', { type: 'numeric-input', style: 'slider' }),
    row(volumeButtons(profile, ids)),
    row(switches, Math.min(switches.length, 2)),
    error && lastError(error),
  ];
  return { type: 'vertical-stack', cards: cards.filter(Boolean) };
}

/** One badge for each power state, of which one shows at a time. The sensor's own text is `warming_up`. */
function powerBadges(ids: EntityIds): Card[] {
  const entity = ids.of('sensor', 'power_state');
  if (!entity) return [];
  return Object.entries(POWER_STATE_LABELS).map(([state, name]) => ({
    type: 'entity',
    entity,
    name,
    state_content: 'name',
    visibility: [{ condition: 'state', entity, state }],
  }));
}

/** Separate On and Off buttons, because the remote can make the assumed power state wrong. */
function powerButtons(profile: Profile, ids: EntityIds): Card[] {
  const power = controlNamed(profile, POWER);
  if (!power) return [];
  return [
    button('On', 'mdi:power-on', sendCommand(ids, POWER, 'ON')),
    button('Off', 'mdi:power-off', sendCommand(ids, POWER, 'OFF')),
    ...(isToggleOnly(power) ? [button('Toggle', 'mdi:power-cycle', sendCommand(ids, POWER, 'TOGGLE'))] : []),
  ];
}

function keypad(profile: Profile, ids: EntityIds): Card | undefined {
  const control = controlNamed(profile, 'key');
  if (control?.type !== 'action') return undefined;
  const cells = KEYPAD.map(({ keys, name, icon }) => {
    const key = keys.map((each) => parseValue(control, each)).find(Boolean);
    return key === undefined ? GAP : button(name, icon, sendCommand(ids, control.name, String(key)));
  });
  return cells.every((cell) => cell === GAP) ? undefined : row(cells, 3);
}

function volumeButtons(profile: Profile, ids: EntityIds): Card[] {
  const volume = controlNamed(profile, 'volume');
  const step = (direction: StepDirection, name: string, icon: string): Card[] =>
    volume && stepDirectionsOf(volume).includes(direction)
      ? [button(name, icon, sendCommand(ids, volume.name, direction))]
      : [];
  const entity = playerEntities(ids).mute;
  // Use Home Assistant's toggle, which mutes if the state is unknown. The bridge's TOGGLE would fail then.
  const mute = entity
    ? [{ ...button('Mute', 'mdi:volume-off', actionCall('switch.toggle', entity)), entity }]
    : [];
  return [
    ...step('down', 'Quieter', 'mdi:volume-minus'),
    ...mute,
    ...step('up', 'Louder', 'mdi:volume-plus'),
  ];
}

/** The model's other main switches, such as screen mute. An area's page leaves them out. */
function otherSwitches({ controls }: Profile, ids: EntityIds): Card[] {
  return controls
    .filter(({ name, placement }) => placement === 'main' && name !== POWER && name !== 'mute')
    .flatMap(({ name, label }) => {
      const entity = ids.of('switch', name);
      return entity ? { type: 'tile', entity, name: label, tap_action: { action: 'toggle' } } : [];
    });
}

function button(name: string, icon: string, { action, ...rest }: ActionCall): Card {
  return {
    type: 'button',
    name,
    icon,
    icon_height: '28px',
    tap_action: { action: 'perform-action', perform_action: action, ...rest },
    hold_action: { action: 'none' },
  };
}

function row(cards: readonly Card[], columns = cards.length): Card | undefined {
  return cards.length === 0 ? undefined : { type: 'grid', columns, square: false, cards };
}

function tile(entity: string, name: string, feature: Card): Card {
  return { type: 'tile', entity, name, features_position: 'inline', features: [feature] };
}

/** Goes last, so that no button moves when it appears. The `div` keeps its text from being read as Markdown. */
function lastError(entity: string): Card {
  return {
    type: 'markdown',
    text_only: true,
    content: `<div><ha-alert alert-type="error">{{ states('${entity}') | e }}</ha-alert></div>`,
    visibility: [{ condition: 'state', entity, state_not: [NO_ERROR, 'unknown', 'unavailable'] }],
  };
}
