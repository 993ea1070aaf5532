import type { Topics } from '../mqtt/topics.js';
import type { DeviceRegistry } from './device-registry.js';

/** Names the groups of topics that an access list is likely to treat like this one, smallest first. */
export function topicGroups(
  topic: string,
  topics: Topics,
  discoveryPrefix: string,
  registry: DeviceRegistry,
): string[] {
  if (topic.startsWith(`${discoveryPrefix}/`) && topic.endsWith('/config')) {
    const node = topic.split('/').at(-3) ?? '';
    return [`${discoveryPrefix}/+/${node}/+/config`, 'any discovery topic'];
  }
  const [deviceId = '+', kind = ''] = topics.levels(topic);
  if (deviceId === '+' || topic === topics.bridgeState) return [];
  return registry.get(deviceId) ? [`${topics.base}/+/${kind}`] : [`the ${kind} topics of unknown devices`];
}
