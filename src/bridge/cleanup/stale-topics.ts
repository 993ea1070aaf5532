import { isRecord, parseJson } from '../../common/text.js';
import type { Config, DeviceConfig } from '../../config/config.js';
import { Discovery } from '../../homeassistant/discovery/discovery.js';
import type { Session } from '../../mqtt/session.js';
import type { Topics } from '../../mqtt/topics.js';

// What earlier runs left retained, and this one does not have. No filter here matches the whole house's discovery.

/** The most that one start removes. The next takes the rest. */
const MAX_DEVICES = 2000;
const MAX_ENTITIES = 100_000;
/** Each brings up to some hundred messages. */
const DEVICES_AT_ONCE = 2;

/** All that a configuration keeps retained for its devices, in the order in which to remove it. */
export function retainedTopics({ homeAssistant, devices }: Config, topics: Topics): Set<string> {
  const discovery = new Discovery(homeAssistant.discoveryPrefix, topics);
  const entities = homeAssistant.enabled ? devices.flatMap((device) => discovery.topicsOf(device)) : [];
  return new Set([...entities, ...devices.flatMap(({ id }) => stateTopics(id, topics))]);
}

export function stateTopics(id: string, topics: Topics): string[] {
  return [topics.forDevice(id, 'availability'), topics.forDevice(id, 'state')];
}

/** The ids that have a state of ours. Other programs may keep one under the same base topic. */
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

/** The discovery topics of these devices that `offered` no longer has. */
export async function staleEntities(
  session: Session,
  discovery: Discovery,
  ids: readonly string[],
  offered: readonly DeviceConfig[],
): Promise<string[]> {
  const stale = new Set<string>();
  const devices = new Map(offered.map((device) => [device.id, device]));
  // They come a device at a time, so one device's topics are all that is kept.
  let wanted = { id: '', topics: new Set<string>() };
  const filters = ids.map((id) => discovery.deviceFilter(id));
  await session.readRetained(filters, DEVICES_AT_ONCE, (topic, payload) => {
    const id = wanted.topics.has(topic) ? undefined : discovery.deviceIdOf(topic, payload);
    if (id === undefined) return;
    const device = devices.get(id);
    if (device && wanted.id !== id) wanted = { id, topics: new Set(discovery.topicsOf(device)) };
    if (!wanted.topics.has(topic) && stale.size < MAX_ENTITIES) stale.add(topic);
  });
  // The entity by which a device is found goes last, so that a removal that is cut short can be finished.
  return [...stale].sort((a, b) => Number(discovery.isMarker(a)) - Number(discovery.isMarker(b)));
}
