import { Bridge } from '../bridge/bridge.js';
import type { DeviceChanges } from '../bridge/device-registry.js';
import type { Log } from '../common/log.js';
import { VERSION } from '../common/package.js';
import { joinWords, truncateList } from '../common/text.js';
import type { LoadedConfig } from '../config/load.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { HEALTH_SOCKET_VARIABLE, serveHealth } from './health.js';
import { keepMemorySmall } from './memory.js';
import { stopSignal, watchSignals } from './signals.js';
import { systemdNotifier } from './systemd.js';

const NOT_RELOADED =
  'the reload failed, and the old configuration stays in use. Fix the new one, and reload again';

/** Throws `InvalidFilesError`. */
export type LoadConfig = () => LoadedConfig | Promise<LoadedConfig>;

/** Runs the bridge until SIGTERM or SIGINT, and reloads its configuration on SIGHUP. */
export async function runService(load: LoadConfig, log: Log): Promise<never> {
  keepMemorySmall();
  const stopped = stopSignal();
  const nextSignal = watchSignals(stopped);
  // In the Home Assistant app, loading waits until Supervisor names a broker.
  const loadUnlessStopped = (): Promise<LoadedConfig | NodeJS.Signals> => Promise.race([load(), stopped]);
  const loaded = await loadUnlessStopped();
  if (typeof loaded === 'string') process.exit(0);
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

  let signal = await nextSignal();
  while (signal === 'SIGHUP') {
    await systemd.reloading();
    const isReloaded = await reload(bridge, loadUnlessStopped, log);
    await systemd.ready(isReloaded ? '' : NOT_RELOADED);
    signal = await nextSignal();
  }
  log.info(`stopping on ${signal}`);
  await bridge.stop();
  // A pending connection attempt would keep the process alive.
  process.exit(0);
}

async function reload(
  bridge: Bridge,
  load: () => Promise<LoadedConfig | NodeJS.Signals>,
  log: Log,
): Promise<boolean> {
  try {
    const loaded = await load();
    if (typeof loaded === 'string') return true;
    const { config, warnings } = loaded;
    log.level = config.logLevel;
    for (const line of formatFileErrors(warnings)) log.warn(line);
    const changes = await bridge.reload(config);
    log.info(`reloaded the configuration${describeChanges(changes)}`);
    return true;
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    for (const line of [...formatFileErrors(error.errors), NOT_RELOADED]) log.error(line);
    return false;
  }
}

function describeChanges(changes: DeviceChanges): string {
  return Object.entries(changes)
    .filter(([, ids]) => ids.length > 0)
    .map(([verb, ids]) => `; ${verb} ${joinWords(truncateList(ids), 'and')}`)
    .join('');
}
