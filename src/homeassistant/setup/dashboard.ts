import { bridgeId } from '../../config/broker.js';
import { asRecord, asRecords, RefusedError, type Api } from './api/api.js';
import type { Message } from './api/websocket.js';
import { cardFor } from './card.js';
import { checksumOf } from './checksum.js';
import type { DiscoveredDevice } from './discovered-device.js';

const TITLE = 'Remotes';
const DEFAULT_BASE_TOPIC = 'av2mqtt';
/** A key of the dashboard that shows that it is ours, and whether the user has edited it. Users' dashboards have it. */
const CHECKSUM_KEY = 'av2mqtt_checksum';

type Existing =
  | { readonly state: 'absent' }
  | { readonly state: 'empty' | 'edited' | 'foreign'; readonly id: unknown }
  | { readonly state: 'ours'; readonly id: unknown; readonly checksum: string };

/** Each bridge has its own dashboard. Returns a sentence that says what was done. */
export async function setUpDashboard(
  api: Api,
  baseTopic: string,
  devices: readonly DiscoveredDevice[],
): Promise<string> {
  const path = pathOf(baseTopic);
  const existing = await findDashboard(api, path);
  if (existing.state === 'edited')
    return `Kept the dashboard /${path}, because you have edited it. For a new one, delete it and run this again.`;
  if (existing.state === 'foreign')
    return `Kept your own dashboard /${path}. The remotes need that address, so they were not added.`;

  const sections = devices.map(({ device, name, ids }) => ({
    type: 'grid',
    cards: [cardFor({ ...device, name }, ids)],
  }));
  const content = { views: [{ title: TITLE, type: 'sections', sections }] };
  const checksum = checksumOf(content);
  if (existing.state === 'ours' && existing.checksum === checksum)
    return `The dashboard /${path} is up to date.`;

  const title = baseTopic === DEFAULT_BASE_TOPIC ? TITLE : `${TITLE} (${baseTopic})`;
  if (existing.state === 'absent')
    await api.command('lovelace/dashboards/create', { url_path: path, title, icon: 'mdi:remote-tv' });
  await api.command('lovelace/config/save', {
    url_path: path,
    config: { ...content, [CHECKSUM_KEY]: checksum },
  });
  if (existing.state === 'absent') return `Created the dashboard /${path}. It is “${title}” in the sidebar.`;
  return `Updated the dashboard /${path}.`;
}

/** Returns a sentence that says what was done, or undefined if there is no dashboard of ours. */
export async function removeDashboard(api: Api, baseTopic: string): Promise<string | undefined> {
  const path = pathOf(baseTopic);
  const existing = await findDashboard(api, path);
  if (existing.state === 'edited')
    return `Kept the dashboard /${path}, because you have edited it. You can delete it under Settings > Dashboards.`;
  if (existing.state !== 'ours') return undefined;
  await api.command('lovelace/dashboards/delete', { dashboard_id: existing.id });
  return `Removed the dashboard /${path}.`;
}

/** Home Assistant wants a hyphen in a dashboard's path. */
function pathOf(baseTopic: string): string {
  return `${bridgeId(baseTopic).toLowerCase()}-remotes`;
}

async function findDashboard(api: Api, path: string): Promise<Existing> {
  const dashboards = asRecords(await api.command('lovelace/dashboards/list'));
  const dashboard = dashboards.find(({ url_path }) => url_path === path);
  if (!dashboard) return { state: 'absent' };
  const { id } = dashboard;
  if (dashboard.mode !== 'storage') return { state: 'foreign', id };
  const config = await readDashboard(api, path);
  // A run that was interrupted can leave the dashboard with no content.
  if (!config) return { state: 'empty', id };
  const { [CHECKSUM_KEY]: checksum, ...content } = config;
  if (typeof checksum !== 'string') return { state: 'foreign', id };
  return checksumOf(content) === checksum ? { state: 'ours', id, checksum } : { state: 'edited', id };
}

async function readDashboard(api: Api, path: string): Promise<Message | undefined> {
  try {
    return asRecord(await api.command('lovelace/config', { url_path: path }));
  } catch (error) {
    if (error instanceof RefusedError && error.code === 'config_not_found') return undefined;
    throw error;
  }
}
