import type { Config, DeviceConfig } from '../../config/config.js';
import { Topics } from '../../mqtt/topics.js';
import { stepDirectionsOf } from '../../profile/command.js';
import { takesOnlyWholeNumbers, withoutResidue } from '../../profile/numbers.js';
import { controlNamed, POWER, type Control } from '../../profile/profile.js';
import { sendCommand } from '../discovery/common-entities.js';
import { Discovery } from '../discovery/discovery.js';
import { actionCall, entityId, type ActionCall, type Entity } from '../discovery/entity.js';
import { toYaml } from './yaml.js';

const HEADER =
  "# From av2mqtt media-player. Add it to Home Assistant's configuration.yaml, then restart Home Assistant.\n";

interface PlayerParts {
  readonly attributes?: Readonly<Record<string, string>>;
  readonly commands?: Readonly<Record<string, ActionCall>>;
}

type EntityIdOf = (platform: Entity['platform'], key: string) => string;

/** Home Assistant YAML with a `universal` player for each device, since its MQTT integration has none. */
export function mediaPlayersYaml({ devices, mqtt, homeAssistant }: Config): string {
  const discovery = new Discovery(homeAssistant.discoveryPrefix, new Topics(mqtt.baseTopic));
  const players = devices.flatMap((device) => playerFor(device, discovery) ?? []);
  return HEADER + toYaml({ media_player: players });
}

function playerFor(device: DeviceConfig, discovery: Discovery): Record<string, unknown> | undefined {
  const { id, name, profile } = device;
  const entityIdOf: EntityIdOf = (platform, key) => entityId(id, { platform, key });
  const [power, input, volume, mute] = [POWER, 'input', 'volume', 'mute'].map((key) =>
    controlNamed(profile, key),
  );
  const parts = [
    power && powerParts(entityIdOf),
    input?.type === 'select' ? inputParts(entityIdOf) : undefined,
    volume && volumeParts(volume, device, entityIdOf),
    mute?.type === 'switch' ? muteParts(entityIdOf) : undefined,
  ];
  const commands = Object.fromEntries(parts.flatMap((part) => Object.entries(part?.commands ?? {})));
  if (Object.keys(commands).length === 0) return undefined;

  // A player whose state is unknown has no buttons at all, so nobody could turn it on.
  const state = power
    ? `states('${entityIdOf('switch', POWER)}') | replace('unknown', 'off')`
    : `'unavailable' if is_state('${entityIdOf('sensor', 'last_error')}', 'unavailable') else 'on'`;
  return {
    platform: 'universal',
    name,
    unique_id: discovery.uniqueId(id, 'media__player'),
    // Older versions of Home Assistant have no class for a projector.
    device_class: profile.kind === 'projector' ? 'tv' : profile.kind,
    state_template: `{{ ${state} }}`,
    attributes: Object.fromEntries(parts.flatMap((part) => Object.entries(part?.attributes ?? {}))),
    commands,
  };
}

function powerParts(entityIdOf: EntityIdOf): PlayerParts {
  const power = entityIdOf('switch', POWER);
  return {
    commands: {
      turn_on: actionCall('switch.turn_on', power),
      turn_off: actionCall('switch.turn_off', power),
    },
  };
}

function inputParts(entityIdOf: EntityIdOf): PlayerParts {
  const input = entityIdOf('select', 'input');
  return {
    attributes: { source: input, source_list: `${input}|options` },
    commands: { select_source: actionCall('select.select_option', input, { option: '{{ source }}' }) },
  };
}

function muteParts(entityIdOf: EntityIdOf): PlayerParts {
  const mute = entityIdOf('switch', 'mute');
  return {
    attributes: { is_volume_muted: mute },
    commands: { volume_mute: actionCall("switch.turn_{{ 'on' if is_volume_muted else 'off' }}", mute) },
  };
}

function volumeParts(control: Control, device: DeviceConfig, entityIdOf: EntityIdOf): PlayerParts {
  // The bridge counts the steps, as the state that Home Assistant has may be several presses old.
  const steps = Object.fromEntries(
    stepDirectionsOf(control).map((step) => [`volume_${step}`, sendCommand(device, control.name, step)]),
  );
  if (control.type !== 'number') return { commands: steps };
  const volume = entityIdOf('number', 'volume');
  // The bridge takes the nearest step of a volume that has fractions.
  const rounding = takesOnlyWholeNumbers(control) ? 'round | int' : 'round(3)';
  const value = `{{ (${control.min} + volume_level * ${withoutResidue(control.max - control.min)}) | ${rounding} }}`;
  return {
    attributes: { volume_level: `${volume}|volume_level` },
    commands: { volume_set: actionCall('number.set_value', volume, { value }), ...steps },
  };
}
