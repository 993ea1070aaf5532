import { Bridge } from '../bridge/bridge.js';
import type { DeviceChanges } from '../bridge/device-registry.js';
import type { Log } from '../common/log.js';
import { VERSION } from '../common/package.js';
import { stackOf } from '../common/error-guard.js';
import { joinWords, messageOf, truncateList } from '../common/text.js';
import { oneAtATime } from '../common/waiting.js';
import type { LoadedConfig } from '../config/load.js';
import type { Frontend } from '../frontend/server/frontend.js';
import type { AppActions } from '../frontend/server/routes.js';
import type { Ingress } from '../homeassistant/app/supervisor.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { HEALTH_SOCKET_VARIABLE, serveHealth } from './health.js';
import { keepMemorySmall } from './memory.js';
import { exitNow, stopSignal, watchHangUps } from './signals.js';
import { systemdNotifier } from './systemd.js';
import { loadWebPage } from './web-page.js';

const NOT_RELOADED =
  'the reload failed, and the old configuration stays in use. Fix the new one, and reload again';

/** Throws `InvalidFilesError`. */
export type LoadConfig = () => LoadedConfig | Promise<LoadedConfig>;

/** The web page of Home Assistant's app, which is always on. */
export interface AppPage {
  readonly ingress: Ingress;
  /** `reload` resolves once the new configuration is in use. */
  readonly createActions: (reload: () => Promise<unknown>) => AppActions;
}

/** Runs the bridge until SIGTERM or SIGINT, and reloads its configuration on SIGHUP. */
export async function runService(load: LoadConfig, log: Log, appPage?: AppPage): Promise<never> {
  keepMemorySmall();
  const stopped = stopSignal();
  const nextHangUp = watchHangUps();
  const reloadInTurn = oneAtATime(reload);
  let page = appPage && (await loadWebPage(log, appPage.createActions(reloadInTurn)));
  if (appPage) page?.serveIngress(appPage.ingress);

  // In the Home Assistant app, loading waits until Supervisor names a broker.
  const first = await Promise.race([loadFirst(load, page), stopped]);
  if (typeof first === 'string') exitNow();
  log.level = first.config.logLevel;
  log.info(`av2mqtt ${VERSION} is starting; devices: ${first.config.devices.length}`);
  for (const line of formatFileErrors(first.warnings)) log.warn(line);
  const bridge = new Bridge(first.config, log);
  bridge.start();
  const healthSocket = process.env[HEALTH_SOCKET_VARIABLE];
  if (healthSocket) serveHealth(healthSocket, () => bridge.status, log);
  const systemd = systemdNotifier(log);
  void systemd.ready();

  async function updatePage(loaded: LoadedConfig): Promise<void> {
    if (loaded.config.frontend) page ??= await loadWebPage(log);
    await page?.update({ ...loaded, bridge });
  }

  async function reload(): Promise<boolean> {
    const loaded = await loadAgain(load, log);
    if (!loaded) return false;
    log.level = loaded.config.logLevel;
    for (const line of formatFileErrors(loaded.warnings)) log.warn(line);
    await page?.releasePorts();
    const changes = await bridge.reload(loaded.config);
    if (!changes) return true;
    await updatePage(loaded);
    log.info(`reloaded the configuration${describeChanges(changes)}`);
    return true;
  }

  const reloadOnHangUp = async (): Promise<never> => {
    await updatePage(first);
    for (;;) {
      await nextHangUp();
      await systemd.reloading();
      const isReloaded = await reloadInTurn();
      await systemd.ready(isReloaded ? '' : NOT_RELOADED);
    }
  };
  // A stop does not wait for a reload. The bridge ignores what is left of that.
  const signal = await Promise.race([stopped, reloadOnHangUp()]);
  log.info(`stopping on ${signal}`);
  await bridge.stop();
  exitNow();
}

/** After a mistake the process has to end, and the app's page would keep it running. */
async function loadFirst(load: LoadConfig, page: Frontend | undefined): Promise<LoadedConfig> {
  try {
    return await load();
  } catch (error) {
    await page?.close();
    throw error;
  }
}

async function loadAgain(load: LoadConfig, log: Log): Promise<LoadedConfig | undefined> {
  try {
    return await load();
  } catch (error) {
    if (error instanceof InvalidFilesError)
      for (const line of formatFileErrors(error.errors)) log.error(line);
    else log.error({ stack: stackOf(error) }, messageOf(error));
    log.error(NOT_RELOADED);
    return undefined;
  }
}

function describeChanges(changes: DeviceChanges): string {
  return Object.entries(changes)
    .filter(([, ids]) => ids.length > 0)
    .map(([verb, ids]) => `; ${verb} ${joinWords(truncateList(ids), 'and')}`)
    .join('');
}
