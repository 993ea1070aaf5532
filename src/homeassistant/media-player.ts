import { stringify } from 'yaml';
import type { DeviceConfig } from '../config/config.js';
import { controlNamed, optionsOf, POWER, type Control } from '../profile/profile.js';
import type { Discovery } from './discovery.js';
import { buttonKey, entityId, type Entity } from './entity.js';

interface Parts {
  readonly attributes?: Readonly<Record<string, string>>;
  readonly commands?: Readonly<Record<string, unknown>>;
}

type IdOf = (platform: Entity['platform'], key: string) => string;

/** Home Assistant YAML with a `universal` player for each device, since its MQTT integration has none. */
export function mediaPlayersYaml(devices: readonly DeviceConfig[], discovery: Discovery): string {
  const players = devices.flatMap((device) => playerFor(device, discovery) ?? []);
  // Home Assistant reads YAML 1.1, in which a device named "No" or "16:9" needs quotes.
  return stringify({ media_player: players }, { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}

function playerFor(
  { id, name, profile }: DeviceConfig,
  discovery: Discovery,
): Record<string, unknown> | undefined {
  const idOf: IdOf = (platform, key) => entityId(id, { platform, key });
  const [power, input, volume, mute] = [POWER, 'input', 'volume', 'mute'].map((key) =>
    controlNamed(profile, key),
  );
  const parts = [
    power && powerParts(idOf),
    input?.type === 'select' ? inputParts(idOf) : undefined,
    volume && volumeParts(volume, idOf),
    mute?.type === 'switch' ? muteParts(idOf) : undefined,
  ];
  const commands = Object.fromEntries(parts.flatMap((part) => Object.entries(part?.commands ?? {})));
  if (Object.keys(commands).length === 0) return undefined;

  // A player whose state is unknown has no buttons at all, so nobody could turn it on.
  const state = power
    ? `states('${idOf('switch', POWER)}') | replace('unknown', 'off')`
    : `'unavailable' if is_state('${idOf('sensor', 'last_error')}', 'unavailable') else 'on'`;
  return {
    platform: 'universal',
    name,
    unique_id: discovery.uniqueId(id, 'media__player'),
    device_class: 'tv',
    state_template: `{{ ${state} }}`,
    attributes: Object.fromEntries(parts.flatMap((part) => Object.entries(part?.attributes ?? {}))),
    commands,
  };
}

function call(action: string, entity: string, data?: Record<string, string>): Record<string, unknown> {
  return { action, target: { entity_id: entity }, data };
}

function powerParts(idOf: IdOf): Parts {
  const power = idOf('switch', POWER);
  return {
    commands: { turn_on: call('switch.turn_on', power), turn_off: call('switch.turn_off', power) },
  };
}

function inputParts(idOf: IdOf): Parts {
  const input = idOf('select', 'input');
  return {
    attributes: { source: input, source_list: `${input}|options` },
    commands: { select_source: call('select.select_option', input, { option: '{{ source }}' }) },
  };
}

function muteParts(idOf: IdOf): Parts {
  const mute = idOf('switch', 'mute');
  return {
    attributes: { is_volume_muted: mute },
    commands: { volume_mute: call("switch.turn_{{ 'on' if is_volume_muted else 'off' }}", mute) },
  };
}

function volumeParts(control: Control, idOf: IdOf): Parts {
  if (control.type === 'number') {
    const { min, max, step } = control;
    const volume = idOf('number', 'volume');
    const set = (value: string): unknown => call('number.set_value', volume, { value: `{{ ${value} }}` });
    return {
      attributes: { volume_level: `${volume}|volume_level` },
      commands: {
        volume_set: set(`(${min} + volume_level * ${max - min}) | round | int`),
        volume_up: set(`[states('${volume}') | int + ${step}, ${max}] | min`),
        volume_down: set(`[states('${volume}') | int - ${step}, ${min}] | max`),
      },
    };
  }
  const steps = optionsOf(control).filter(
    ({ name }) => control.type === 'action' && /^(up|down)$/i.test(name),
  );
  const press = (name: string): unknown => call('button.press', idOf('button', buttonKey('volume', name)));
  return {
    commands: Object.fromEntries(steps.map(({ name }) => [`volume_${name.toLowerCase()}`, press(name)])),
  };
}
