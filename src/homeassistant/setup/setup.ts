import { joinWords, truncateList } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import type { Config } from '../../config/config.js';
import { Topics } from '../../mqtt/topics.js';
import { Discovery } from '../discovery/discovery.js';
import { withApi, type Api, type Server } from './api/api.js';
import { listDeviceNames, listEntities } from './api/registry.js';
import { removeDashboard, setUpDashboard } from './dashboard.js';
import { findDevices } from './discovered-device.js';
import { listOwnPlayers, removePlayer, setUpPlayers, type Session } from './players.js';

export type { Server };

const RELOAD_ADVICE =
  'Until Home Assistant next restarts, turning an area on or off also switches mute and the like. To end that now, open Settings > Devices & services > MQTT, and choose Reload in its menu.';

type OnProgress = (line: string) => void;

/**
 * Gives each device a media player, and a remote on one dashboard. It does all that it can, and then throws a
 * `UserError` with one line for each problem that is left.
 */
export async function setUpHomeAssistant(
  config: Config,
  server: Server,
  onProgress: OnProgress,
): Promise<void> {
  checkConfig(config);
  await withApi(server, async (api) => {
    const session = await startSession(api, config, onProgress);
    const names = await listDeviceNames(api);
    const { discovered, problems } = findDevices(config.devices, session.entities, names, session.discovery);
    // With none at all, this is probably the wrong configuration or the wrong Home Assistant.
    if (discovered.length === 0) throw new UserError(problems.join('\n'));

    const ownPlayers = await listOwnPlayers(session);
    const stale = ownPlayers.filter((player) => !config.devices.some(({ id }) => id === player.id));
    for (const player of stale) await removePlayer(session, player);
    const withoutPlayer = await setUpPlayers(session, discovered, ownPlayers);
    onProgress(await setUpDashboard(api, config.mqtt.baseTopic, discovered));
    if (discovered.some(({ hasSwitchesToMove }) => hasSwitchesToMove)) onProgress(RELOAD_ADVICE);

    const left = withoutPlayer.length > 0 ? [...problems, explainOldRelease(api, withoutPlayer)] : problems;
    if (left.length > 0) throw new UserError(left.join('\n'));
  });
}

/** Removes the players and the dashboard that `setUpHomeAssistant` made for this bridge, unless they were edited. */
export async function removeFromHomeAssistant(
  config: Config,
  server: Server,
  onProgress: OnProgress,
): Promise<void> {
  await withApi(server, async (api) => {
    const session = await startSession(api, config, onProgress);
    const ownPlayers = await listOwnPlayers(session);
    for (const player of ownPlayers) await removePlayer(session, player);
    const outcome = await removeDashboard(api, config.mqtt.baseTopic);
    if (outcome !== undefined) onProgress(outcome);
    else if (ownPlayers.length === 0) onProgress('There is nothing to remove.');
  });
}

/** Throws if the configuration gives nothing to set up. */
export function checkConfig({ homeAssistant, devices }: Config): void {
  if (!homeAssistant.enabled)
    throw new UserError(
      'players and remotes are made of discovered entities, and discovery is off. Set homeassistant.enabled: true',
    );
  if (devices.length === 0) throw new UserError('the configuration has no devices. Add one, and try again');
}

async function startSession(
  api: Api,
  { homeAssistant, mqtt }: Config,
  onProgress: OnProgress,
): Promise<Session> {
  const discovery = new Discovery(homeAssistant.discoveryPrefix, new Topics(mqtt.baseTopic));
  return { api, discovery, entities: await listEntities(api), onProgress };
}

function explainOldRelease({ version }: Api, ids: readonly string[]): string {
  return `Home Assistant ${version} has no template media player, so ${joinWords(truncateList(ids), 'and')} got no player. Update Home Assistant, or add the output of av2mqtt media-player to its configuration.yaml`;
}
