import { Bridge } from '../../bridge/bridge.js';
import { createLog, styleOfStdout } from '../../common/log.js';
import { VERSION } from '../../common/package.js';
import { loadConfig, type LoadedConfig } from '../../config/load.js';
import { describeFaults, FaultyFiles } from '../../yaml/fault.js';
import { notifySystemd } from '../systemd.js';
import { EXIT_BAD_CONFIG, stopSignal } from '../terminal.js';

export async function run(path: string): Promise<void> {
  const stopped = stopSignal();
  let loaded: LoadedConfig;
  try {
    loaded = loadConfig(path);
  } catch (error) {
    if (!(error instanceof FaultyFiles) || styleOfStdout() !== 'journal') throw error;
    // As errors in the journal, or `journalctl -p err` would not show why the service stopped.
    const log = createLog('error');
    for (const line of describeFaults(error.faults)) log.error(line);
    process.exitCode = EXIT_BAD_CONFIG;
    return;
  }

  const { config, warnings } = loaded;
  const log = createLog(config.logLevel);
  log.info(`av2mqtt ${VERSION} is starting; devices: ${config.devices.length}`);
  for (const line of describeFaults(warnings)) log.warn(line);
  const bridge = new Bridge(config, log);
  bridge.start();
  notifySystemd(log);

  log.info(`stopping on ${await stopped}`);
  await bridge.stop();
  // A connection attempt that is under way would hold the process.
  process.exit(0);
}
