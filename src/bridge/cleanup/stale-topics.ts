import { isRecord, parseJson } from '../../common/text.js';
import type { Config, DeviceConfig } from '../../config/config.js';
import { Discovery } from '../../homeassistant/discovery/discovery.js';
import type { Session } from '../../mqtt/session.js';
import type { Topics } from '../../mqtt/topics.js';

// Finds the retained topics that earlier runs left behind. The filters are narrow, because the discovery messages of
// a whole house can overflow Mosquitto's queue for a client.

/** One start removes at most this many. The next start removes the rest. */
const MAX_DEVICES = 2000;
const MAX_ENTITIES = 100_000;
/** How many devices' discovery topics to subscribe to at once. Each device has up to about 100. */
const DEVICES_AT_ONCE = 2;

/** The retained topics of a configuration's devices, in the order in which to remove them. */
export function retainedTopics({ homeAssistant, devices }: Config, topics: Topics): Set<string> {
  const discovery = new Discovery(homeAssistant.discoveryPrefix, topics);
  const entities = homeAssistant.enabled ? devices.flatMap((device) => discovery.topicsOf(device)) : [];
  return new Set([...entities, ...devices.flatMap(({ id }) => stateTopics(id, topics))]);
}

export function stateTopics(id: string, topics: Topics): string[] {
  return [topics.forDevice(id, 'availability'), topics.forDevice(id, 'state')];
}

/** The ids with a saved state from this bridge. Other programs may publish a state under the same base topic. */
export async function idsWithState(session: Session, topics: Topics): Promise<Set<string>> {
  const ids = new Set<string>();
  await session.readRetained([topics.forDevice('+', 'state')], 1, (topic, payload) => {
    const id = topics.parseState(topic);
    const saved = id === undefined ? undefined : parseJson(payload.toString());
    const isOurs = isRecord(saved) && 'power_state' in saved && 'last_error' in saved;
    if (id !== undefined && isOurs && ids.size < MAX_DEVICES) ids.add(id);
  });
  return ids;
}

export async function idsWithEntities(session: Session, discovery: Discovery): Promise<Set<string>> {
  const ids = new Set<string>();
  await session.readRetained([discovery.markerFilter], 1, (topic, payload) => {
    const id = discovery.deviceIdOf(topic, payload);
    if (id !== undefined && ids.size < MAX_DEVICES) ids.add(id);
  });
  return ids;
}

/** The retained discovery topics of `ids` that no device in `configured` has any more. */
export async function staleEntities(
  session: Session,
  discovery: Discovery,
  ids: readonly string[],
  configured: readonly DeviceConfig[],
): Promise<string[]> {
  const stale = new Set<string>();
  const devices = new Map(configured.map((device) => [device.id, device]));
  // Messages arrive one device at a time, so only that device's topics are kept in memory.
  let current = { id: '', topics: new Set<string>() };
  const filters = ids.map((id) => discovery.deviceFilter(id));
  await session.readRetained(filters, DEVICES_AT_ONCE, (topic, payload) => {
    const id = current.topics.has(topic) ? undefined : discovery.deviceIdOf(topic, payload);
    if (id === undefined) return;
    const device = devices.get(id);
    if (device && current.id !== id) current = { id, topics: new Set(discovery.topicsOf(device)) };
    if (!current.topics.has(topic) && stale.size < MAX_ENTITIES) stale.add(topic);
  });
  // Remove the marker entity last, so that the next start still finds a device whose removal was interrupted.
  return [...stale].sort((a, b) => Number(discovery.isMarker(a)) - Number(discovery.isMarker(b)));
}
