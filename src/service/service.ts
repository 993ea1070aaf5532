import { Bridge } from '../bridge/bridge.js';
import type { DeviceChanges } from '../bridge/device-registry.js';
import type { Log } from '../common/log.js';
import { VERSION } from '../common/package.js';
import { joinWords, truncateList } from '../common/text.js';
import type { LoadedConfig } from '../config/load.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { HEALTH_SOCKET, serveHealth } from './health.js';
import { keepMemorySmall } from './memory.js';
import { stopSignal, watchSignals } from './signals.js';
import { systemdNotifier } from './systemd.js';

const NOT_RELOADED =
  'the reload failed, and the old configuration stays in use. Fix the new one, and reload again';

/** Throws `InvalidFilesError`. */
export type LoadConfig = () => LoadedConfig | Promise<LoadedConfig>;

/** Runs the bridge until SIGTERM or SIGINT, and loads its configuration anew at each SIGHUP. */
export async function runService(load: LoadConfig, log: Log): Promise<never> {
  keepMemorySmall();
  const stopped = stopSignal();
  const nextSignal = watchSignals(stopped);
  // A load may wait for a broker to be named.
  const loadUnlessStopped = (): Promise<LoadedConfig | NodeJS.Signals> => Promise.race([load(), stopped]);
  const loaded = await loadUnlessStopped();
  if (typeof loaded === 'string') process.exit(0);
  const { config, warnings } = loaded;
  log.level = config.logLevel;
  log.info(`av2mqtt ${VERSION} is starting; devices: ${config.devices.length}`);
  for (const line of formatFileErrors(warnings)) log.warn(line);
  const bridge = new Bridge(config, log);
  bridge.start();
  const healthSocket = process.env[HEALTH_SOCKET];
  if (healthSocket) serveHealth(healthSocket, () => bridge.status, log);
  const systemd = systemdNotifier(log);
  void systemd.ready();

  let signal: NodeJS.Signals;
  while ((signal = await nextSignal()) === 'SIGHUP') {
    await systemd.reloading();
    await systemd.ready((await reload(bridge, loadUnlessStopped, log)) ? '' : NOT_RELOADED);
  }
  log.info(`stopping on ${signal}`);
  await bridge.stop();
  // A connection attempt that is under way would hold the process.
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
    log.info(`reloaded the configuration${describe(await bridge.reload(config))}`);
    return true;
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    for (const line of [...formatFileErrors(error.errors), NOT_RELOADED]) log.error(line);
    return false;
  }
}

function describe(changes: DeviceChanges): string {
  return Object.entries(changes)
    .filter(([, ids]) => ids.length > 0)
    .map(([verb, ids]) => `; ${verb} ${joinWords(truncateList(ids), 'and')}`)
    .join('');
}
