import { addDeviceToOptions, type Options } from '../../homeassistant/app/add-device.js';
import { DEVICES, PRINT_YAML, withFormLabels } from '../../homeassistant/app/form.js';
import { loadApp, type AppFiles } from '../../homeassistant/app/load.js';
import { ingressOf, supervisorUrl, waitForSupervisorBroker } from '../../homeassistant/app/supervisor.js';
import { createLog, writeToStdout } from '../../common/log.js';
import { oneAtATime } from '../../common/waiting.js';
import type { MqttFile } from '../../config/file-format.js';
import type { LoadedConfig } from '../../config/load.js';
import { cardsYaml } from '../../homeassistant/setup/card.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import { listPorts } from '../../line/ports/list.js';
import { runService, type AppPage } from '../../service/service.js';

export interface AppFlags extends AppFiles {
  readonly ingressPort: number;
}

export async function app({ ingressPort, ...files }: AppFlags): Promise<void> {
  // Home Assistant shows the log unformatted, so use the readable style and not JSON.
  const log = createLog('info', 'terminal', (line) => {
    writeToStdout(withFormLabels(line));
  });
  const paths = (await listPorts()).map(({ path }) => path);
  log.info(paths.length > 0 ? `serial ports here: ${paths.join(', ')}` : 'no serial port was found here');

  const { env } = process;
  let broker: MqttFile | undefined;
  let brokerProblem: string | undefined;
  /** Set once the page has changed the options, as their file is then out of date. */
  let savedOptions: Options | undefined;

  async function askForBroker(): Promise<MqttFile> {
    broker ??= await waitForSupervisorBroker(env, (problem) => {
      brokerProblem = problem;
      log.error(problem);
    });
    return broker;
  }

  const load = async (): Promise<LoadedConfig> => {
    const loaded = await loadApp(files, askForBroker, savedOptions);
    if (loaded.config.devices.length === 0)
      log.warn(
        `there are no devices yet. Press “Open Web UI” to find one. Or add one under “${DEVICES.name}” on the Configuration tab, and restart this app`,
      );
    else if (loaded.printsYaml && !loaded.config.homeAssistant.enabled)
      log.warn(
        `“${PRINT_YAML.name}” prints nothing: they are made of discovered entities, and discovery is off. Set homeassistant.enabled: true in ${files.config}`,
      );
    else if (loaded.printsYaml)
      writeToStdout(`---\n${mediaPlayersYaml(loaded.config)}---\n${cardsYaml(loaded.config.devices)}---\n`);
    return loaded;
  };

  const createActions: AppPage['createActions'] = (reload) => ({
    brokerProblem: () => brokerProblem,
    addDevice: oneAtATime(async (device) => {
      savedOptions = await addDeviceToOptions(env, device, (options) =>
        loadApp(files, askForBroker, options),
      );
      await reload();
    }),
    async setUpHomeAssistant(config, onProgress) {
      const { setUpHomeAssistant } = await import('../../homeassistant/setup/setup.js');
      const server = { url: `${supervisorUrl(env)}/core`, token: env.SUPERVISOR_TOKEN ?? '' };
      await setUpHomeAssistant(config, server, onProgress);
    },
  });
  const hasSupervisor = Boolean(env.SUPERVISOR_TOKEN);
  await runService(
    load,
    log,
    hasSupervisor ? { ingress: ingressOf(env, ingressPort), createActions } : undefined,
  );
}
