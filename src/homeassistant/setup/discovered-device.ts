import { joinWords, truncateList } from '../../common/text.js';
import type { DeviceConfig } from '../../config/config.js';
import { commandEntity } from '../discovery/common-entities.js';
import { entitiesOf } from '../discovery/control-entities.js';
import type { Discovery } from '../discovery/discovery.js';
import type { Entity } from '../discovery/entity.js';
import type { RegisteredEntity } from './api/registry.js';
import type { EntityIds } from './entity-ids.js';

/** A device of the configuration that Home Assistant has. */
export interface DiscoveredDevice {
  readonly device: DeviceConfig;
  /** Home Assistant's own id for it. */
  readonly registryId: string;
  /** Its name there, which the user may have changed. */
  readonly name: string;
  readonly ids: EntityIds;
  /** Home Assistant moves an existing switch under Configuration only when it next loads its MQTT integration. */
  readonly hasSwitchesToMove: boolean;
}

export interface FoundDevices {
  readonly discovered: readonly DiscoveredDevice[];
  /** Why the others cannot be set up, with the fix. */
  readonly problems: readonly string[];
}

/** Finds the entities by their unique ids, which stay when the user renames them. */
export function findDevices(
  devices: readonly DeviceConfig[],
  entities: readonly RegisteredEntity[],
  names: ReadonlyMap<unknown, string | undefined>,
  discovery: Discovery,
): FoundDevices {
  const fromMqtt = entities.filter(({ integration }) => integration === 'mqtt');
  // A control whose type has changed can leave an entity of another platform with the same unique id.
  const byUniqueId = new Map(
    fromMqtt.map((each) => [`${each.entityId.split('.')[0]} ${each.uniqueId}`, each]),
  );
  const discovered: DiscoveredDevice[] = [];
  const missing: string[] = [];
  const problems: string[] = [];

  for (const device of devices) {
    const announced = entitiesOf(device);
    const find = (platform: Entity['platform'], key: string): RegisteredEntity | undefined =>
      announced.some((each) => each.platform === platform && each.key === key)
        ? byUniqueId.get(`${platform} ${discovery.uniqueId(device.id, key)}`)
        : undefined;
    const enabledId: EntityIds['of'] = (platform, key) => {
      const entity = find(platform, key);
      return entity?.isDisabled ? undefined : entity?.entityId;
    };
    const command = find('notify', commandEntity(device.profile).key);
    const hasSwitchesToMove = announced
      .filter(({ platform, placement }) => platform === 'switch' && placement === 'config')
      .map(({ platform, key }) => find(platform, key))
      .some((entity) => entity?.isPrimary && !entity.isDisabled);
    // The bridge announces `last_error` last, so Home Assistant then has the others.
    if (command?.deviceId === undefined || !find('sensor', 'last_error')) missing.push(device.id);
    else if (command.isDisabled) problems.push(explainDisabled(device.id, command.entityId));
    else
      discovered.push({
        device,
        registryId: command.deviceId,
        name: names.get(command.deviceId) ?? device.name,
        ids: { command: command.entityId, of: enabledId },
        hasSwitchesToMove,
      });
  }
  return { discovered, problems: missing.length > 0 ? [explainMissing(missing), ...problems] : problems };
}

function explainMissing(ids: readonly string[]): string {
  return `Home Assistant has not discovered ${joinWords(truncateList(ids), 'and')}. Start or reload av2mqtt with this configuration. Check that Home Assistant has the MQTT integration, on the same broker and with the same discovery prefix. Then try again`;
}

function explainDisabled(id: string, entityId: string): string {
  return `the player and the remote of ${id} need ${entityId}, which is disabled. Enable it on the device's page in Home Assistant, and try again`;
}
