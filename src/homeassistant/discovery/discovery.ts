import { VERSION } from '../../common/package.js';
import { isRecord, parseJson } from '../../common/text.js';
import { bridgeId } from '../../config/broker.js';
import type { DeviceConfig } from '../../config/config.js';
import type { Topics } from '../../mqtt/topics.js';
import { entitiesOf } from './control-entities.js';
import { entityId, type Entity } from './entity.js';

const MARKER_SUFFIX = '/last_error/config';

/** Home Assistant's discovery messages for one bridge. They are built when needed, as there can be thousands. */
export class Discovery {
  /** Matches each device's marker: the `last_error` sensor, which every device has in every release. */
  readonly markerFilter: string;
  readonly #prefix: string;
  readonly #topics: Topics;
  readonly #bridgeId: string;

  constructor(prefix: string, topics: Topics) {
    this.markerFilter = `${prefix}/sensor/+${MARKER_SUFFIX}`;
    this.#prefix = prefix;
    this.#topics = topics;
    this.#bridgeId = bridgeId(topics.base);
  }

  topicsOf(device: DeviceConfig): string[] {
    return entitiesOf(device).map((entity) => this.#topic(device, entity));
  }

  messagesOf(device: DeviceConfig): { topic: string; payload: string }[] {
    return entitiesOf(device).map((entity) => ({
      topic: this.#topic(device, entity),
      payload: JSON.stringify(this.#config(device, entity)),
    }));
  }

  /** Matches all of one device's messages. */
  deviceFilter(deviceId: string): string {
    return `${this.#prefix}/+/${this.nodeId(deviceId)}/+/config`;
  }

  isMarker(topic: string): boolean {
    return topic.endsWith(MARKER_SUFFIX);
  }

  /** Returns the device id if this bridge published the message, as shown by our topic in its `availability`. */
  deviceIdOf(topic: string, payload: Buffer): string | undefined {
    const nodeId = topic.split('/').at(-3);
    if (!nodeId?.startsWith(this.nodeId(''))) return undefined;
    const config = parseJson(payload.toString());
    const sources: unknown[] =
      isRecord(config) && Array.isArray(config.availability) ? config.availability : [];
    const isOurs = sources.some((source) => isRecord(source) && source.topic === this.#topics.bridgeState);
    return isOurs ? nodeId.slice(this.nodeId('').length) : undefined;
  }

  /**
   * Do not change this format: users' history depends on it. A bridge id has no `_` and a key has no `-`, so the
   * `screen_mute` of a device `tv` and the `mute` of a device `tv_screen` get different ids.
   */
  uniqueId(deviceId: string, key: string): string {
    return `${this.nodeId(deviceId)}-${key}`;
  }

  /** It is also the identifier of the device in Home Assistant. */
  nodeId(deviceId: string): string {
    return `${this.#bridgeId}_${deviceId}`;
  }

  #topic({ id }: DeviceConfig, { platform, key }: Entity): string {
    return `${this.#prefix}/${platform}/${this.nodeId(id)}/${key}/config`;
  }

  #config({ id, name, area, profile }: DeviceConfig, entity: Entity): Record<string, unknown> {
    const defaultId = entityId(id, entity);
    const isSetting = entity.platform !== 'sensor' && entity.placement !== 'main';
    // The failure event must stay available while the port is closed, as that is one cause of failures.
    const deviceAvailability =
      entity.sourceTopic === 'error' ? [] : [this.#topics.forDevice(id, 'availability')];
    return {
      name: entity.name,
      unique_id: this.uniqueId(id, entity.key),
      // `default_entity_id` replaced `object_id` in Home Assistant 2025.10.
      object_id: defaultId.slice(defaultId.indexOf('.') + 1),
      default_entity_id: defaultId,
      icon: entity.icon,
      entity_category: entity.isDiagnostic ? 'diagnostic' : isSetting ? 'config' : undefined,
      enabled_by_default: entity.placement === 'disabled' ? false : undefined,
      visible_by_default: entity.isHidden ? false : undefined,
      ...((entity.control ?? entity.takesJsonCommands) && {
        command_topic: this.#topics.command(id, entity.control),
      }),
      ...(entity.template && {
        // Domoticz falls back on `topic`, which the others ignore.
        [entity.isAssumed ? 'topic' : 'state_topic']: this.#topics.forDevice(
          id,
          entity.sourceTopic ?? 'state',
        ),
        value_template: entity.template,
      }),
      ...(entity.attributes && {
        json_attributes_topic: this.#topics.forDevice(id, 'state'),
        json_attributes_template: entity.attributes,
      }),
      ...entity.settings,
      qos: 1,
      availability: [this.#topics.bridgeState, ...deviceAvailability].map((topic) => ({ topic })),
      availability_mode: 'all',
      device: {
        identifiers: [this.nodeId(id)],
        name,
        manufacturer: profile.manufacturer,
        model: profile.name,
        suggested_area: area,
      },
      origin: { name: 'av2mqtt', sw_version: VERSION },
    };
  }
}
