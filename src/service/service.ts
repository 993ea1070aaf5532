import { Bridge } from '../bridge/bridge.js';
import type { DeviceChanges } from '../bridge/device-registry.js';
import type { Log } from '../common/log.js';
import { VERSION } from '../common/package.js';
import { stackOf } from '../common/error-guard.js';
import { joinWords, messageOf, truncateList } from '../common/text.js';
import type { LoadedConfig } from '../config/load.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { HEALTH_SOCKET_VARIABLE, serveHealth } from './health.js';
import { keepMemorySmall } from './memory.js';
import { exitNow, stopSignal, watchHangUps } from './signals.js';
import { systemdNotifier } from './systemd.js';

const NOT_RELOADED =
  'the reload failed, and the old configuration stays in use. Fix the new one, and reload again';

/** Throws `InvalidFilesError`. */
export type LoadConfig = () => LoadedConfig | Promise<LoadedConfig>;

/** Runs the bridge until SIGTERM or SIGINT, and reloads its configuration on SIGHUP. */
export async function runService(load: LoadConfig, log: Log): Promise<never> {
  keepMemorySmall();
  const stopped = stopSignal();
  const nextHangUp = watchHangUps();
  // In the Home Assistant app, loading waits until Supervisor names a broker.
  const loaded = await Promise.race([load(), stopped]);
  if (typeof loaded === 'string') exitNow();
  const { config, warnings } = loaded;
  log.level = config.logLevel;
  log.info(`av2mqtt ${VERSION} is starting; devices: ${config.devices.length}`);
  for (const line of formatFileErrors(warnings)) log.warn(line);
  const bridge = new Bridge(config, log);
  bridge.start();
  const healthSocket = process.env[HEALTH_SOCKET_VARIABLE];
  if (healthSocket) serveHealth(healthSocket, () => bridge.status, log);
  const systemd = systemdNotifier(log);
  void systemd.ready();

  const reloadOnHangUp = async (): Promise<never> => {
    for (;;) {
      await nextHangUp();
      await systemd.reloading();
      const isReloaded = await reload(bridge, load, log);
      await systemd.ready(isReloaded ? '' : NOT_RELOADED);
    }
  };
  // A stop does not wait for a reload. The bridge ignores what is left of that.
  const signal = await Promise.race([stopped, reloadOnHangUp()]);
  log.info(`stopping on ${signal}`);
  await bridge.stop();
  exitNow();
}

async function reload(bridge: Bridge, load: LoadConfig, log: Log): Promise<boolean> {
  let loaded: LoadedConfig;
  try {
    loaded = await load();
  } catch (error) {
    if (error instanceof InvalidFilesError)
      for (const line of formatFileErrors(error.errors)) log.error(line);
    else log.error({ stack: stackOf(error) }, messageOf(error));
    log.error(NOT_RELOADED);
    return false;
  }
  log.level = loaded.config.logLevel;
  for (const line of formatFileErrors(loaded.warnings)) log.warn(line);
  const changes = await bridge.reload(loaded.config);
  if (changes) log.info(`reloaded the configuration${describeChanges(changes)}`);
  return true;
}

function describeChanges(changes: DeviceChanges): string {
  return Object.entries(changes)
    .filter(([, ids]) => ids.length > 0)
    .map(([verb, ids]) => `; ${verb} ${joinWords(truncateList(ids), 'and')}`)
    .join('');
}
