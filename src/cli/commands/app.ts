import { DEVICES, PRINT_YAML, withFormLabels } from '../../homeassistant/app/form.js';
import { loadApp, type AppFiles } from '../../homeassistant/app/load.js';
import { waitForSupervisorBroker } from '../../homeassistant/app/supervisor.js';
import { createLog, writeToStdout } from '../../common/log.js';
import type { LoadedConfig } from '../../config/load.js';
import { cardsYaml } from '../../homeassistant/setup/card.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import { listPorts } from '../../line/ports/list.js';
import { runService } from '../../service/service.js';

export async function app(files: AppFiles): Promise<void> {
  // Home Assistant shows the log unformatted, so use the readable style and not JSON.
  const log = createLog('info', 'terminal', (line) => {
    writeToStdout(withFormLabels(line));
  });
  const paths = (await listPorts()).map(({ path }) => path);
  log.info(paths.length > 0 ? `serial ports here: ${paths.join(', ')}` : 'no serial port was found here');

  const load = async (): Promise<LoadedConfig> => {
    const loaded = await loadApp(files, () => waitForSupervisorBroker(process.env, log));
    if (loaded.config.devices.length === 0)
      log.warn(
        `there are no devices yet. Add one under “${DEVICES.name}” on the Configuration tab, and restart this app`,
      );
    else if (loaded.printsYaml && !loaded.config.homeAssistant.enabled)
      log.warn(
        `“${PRINT_YAML.name}” prints nothing: they are made of discovered entities, and discovery is off. Set homeassistant.enabled: true in ${files.config}`,
      );
    else if (loaded.printsYaml)
      writeToStdout(`---\n${mediaPlayersYaml(loaded.config)}---\n${cardsYaml(loaded.config.devices)}---\n`);
    return loaded;
  };
  await runService(load, log);
}
