import type { Config, DeviceConfig } from '../../config/config.js';
import { Topics } from '../../mqtt/topics.js';
import { entitiesOf } from '../discovery/control-entities.js';
import { Discovery } from '../discovery/discovery.js';
import { defaultEntityIds } from './entity-ids.js';
import { PLAYER_KEY, playerActions, playerEntities } from './player-actions.js';
import { toYaml } from './yaml.js';

const HEADER =
  "# From av2mqtt media-player. Add it to Home Assistant's configuration.yaml, then restart Home Assistant.\n";

/** Home Assistant YAML with a `universal` player for each device, for releases that have no template player. */
export function mediaPlayersYaml({ devices, mqtt, homeAssistant }: Config): string {
  const discovery = new Discovery(homeAssistant.discoveryPrefix, new Topics(mqtt.baseTopic));
  const players = devices.flatMap((device) => playerFor(device, discovery) ?? []);
  return HEADER + toYaml({ media_player: players });
}

function playerFor(device: DeviceConfig, discovery: Discovery): Record<string, unknown> | undefined {
  const { id, name, profile } = device;
  const ids = defaultEntityIds(device, entitiesOf(device));
  const commands = playerActions(profile, ids);
  if (Object.keys(commands).length === 0) return undefined;

  const { power, input, volume, mute } = playerEntities(ids);
  // A player whose state is unknown has no buttons at all, so nobody could turn it on.
  const state = power
    ? `states('${power}') | replace('unknown', 'off')`
    : `'unavailable' if is_state('${ids.command}', 'unavailable') else 'on'`;
  return {
    platform: 'universal',
    name,
    unique_id: discovery.uniqueId(id, PLAYER_KEY),
    // Older versions of Home Assistant have no class for a projector.
    device_class: profile.kind === 'projector' ? 'tv' : profile.kind,
    state_template: `{{ ${state} }}`,
    attributes: {
      source: input,
      source_list: input && `${input}|options`,
      volume_level: volume && `${volume}|volume_level`,
      is_volume_muted: mute,
    },
    commands,
  };
}
