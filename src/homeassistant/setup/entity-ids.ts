import type { DeviceConfig } from '../../config/config.js';
import { commandEntity } from '../discovery/common-entities.js';
import { actionCall, entityId, type ActionCall, type Entity } from '../discovery/entity.js';

/** The ids that one device's entities have in Home Assistant. */
export interface EntityIds {
  /** The entity that takes JSON commands. */
  readonly command: string;
  /** Returns undefined if there is no such entity to use. */
  readonly of: (platform: Entity['platform'], key: string) => string | undefined;
}

/** The ids that `entities` have unless the user has renamed them. */
export function defaultEntityIds({ id, profile }: DeviceConfig, entities: readonly Entity[]): EntityIds {
  return {
    command: entityId(id, commandEntity(profile)),
    of: (platform, key) => {
      const entity = entities.find((each) => each.platform === platform && each.key === key);
      return entity && entityId(id, entity);
    },
  };
}

/** Home Assistant's action that sends one command. */
export function sendCommand(ids: EntityIds, control: string, value: string): ActionCall {
  return actionCall('notify.send_message', ids.command, { message: JSON.stringify({ [control]: value }) });
}
