import type { DeviceConfig } from '../../config/config.js';
import { parseValue, stepDirectionsOf } from '../../profile/command.js';
import { controlNamed, isToggleOnly, POWER, type StepDirection } from '../../profile/profile.js';
import { NO_ERROR, sendCommand } from '../discovery/common-entities.js';
import { entitiesOf } from '../discovery/control-entities.js';
import { actionCall, entityId, type ActionCall, type Entity } from '../discovery/entity.js';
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

/** An empty cell of a grid. */
const GAP: Card = { type: 'markdown', content: ' ', text_only: true };

/** A remote for each device, from Home Assistant's built-in cards, as one YAML document each. */
export function cardsYaml(devices: readonly DeviceConfig[]): string {
  return devices
    .map(
      (device) =>
        `# The card of ${device.id}. Paste it into a dashboard's Manual card.\n${toYaml(cardFor(device))}`,
    )
    .join('---\n');
}

function cardFor(device: DeviceConfig): Card {
  const powerState = enabledEntityId(device, 'sensor', 'power_state');
  const input = enabledEntityId(device, 'select', 'input');
  const volume = enabledEntityId(device, 'number', 'volume');
  const cards = [
    { type: 'heading', heading: device.name, badges: powerState && [{ type: 'entity', entity: powerState }] },
    row(powerButtons(device)),
    input && { ...tile(input, 'Input', { type: 'select-options' }), hide_state: true },
    keypad(device),
    volume && tile(volume, 'Volume', { type: 'numeric-input', style: 'slider' }),
    row(volumeButtons(device)),
    lastError(entityId(device.id, { platform: 'sensor', key: 'last_error' })),
  ];
  return { type: 'vertical-stack', cards: cards.filter(Boolean) };
}

/** The entity's id, if it exists and is enabled by default. */
function enabledEntityId(
  device: DeviceConfig,
  platform: Entity['platform'],
  key: string,
): string | undefined {
  const entity = entitiesOf(device).find((each) => each.platform === platform && each.key === key);
  return entity && entity.placement !== 'disabled' ? entityId(device.id, entity) : undefined;
}

/** Separate On and Off buttons, because the remote can make the assumed power state wrong. */
function powerButtons(device: DeviceConfig): Card[] {
  const power = controlNamed(device.profile, POWER);
  if (!power) return [];
  return [
    button('On', 'mdi:power-on', sendCommand(device, POWER, 'ON')),
    button('Off', 'mdi:power-off', sendCommand(device, POWER, 'OFF')),
    ...(isToggleOnly(power)
      ? [button('Toggle', 'mdi:power-cycle', sendCommand(device, POWER, 'TOGGLE'))]
      : []),
  ];
}

function keypad(device: DeviceConfig): Card | undefined {
  const control = controlNamed(device.profile, 'key');
  if (control?.type !== 'action') return undefined;
  const cells = KEYPAD.map(({ keys, name, icon }) => {
    const key = keys.map((each) => parseValue(control, each)).find(Boolean);
    return key === undefined ? GAP : button(name, icon, sendCommand(device, control.name, String(key)));
  });
  return cells.every((cell) => cell === GAP) ? undefined : row(cells, 3);
}

function volumeButtons(device: DeviceConfig): Card[] {
  const volume = controlNamed(device.profile, 'volume');
  const step = (direction: StepDirection, name: string, icon: string): Card[] =>
    volume && stepDirectionsOf(volume).includes(direction)
      ? [button(name, icon, sendCommand(device, volume.name, direction))]
      : [];
  const entity = enabledEntityId(device, 'switch', 'mute');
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
