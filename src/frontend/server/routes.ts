import { Hono } from 'hono';
import { VERSION } from '../../common/package.js';
import { UserError } from '../../common/user-error.js';
import { formatBroker } from '../../config/broker.js';
import type { Config } from '../../config/config.js';
import { createReport } from '../../diagnostics/report/report.js';
import { cardsYaml } from '../../homeassistant/setup/card.js';
import { mediaPlayersYaml } from '../../homeassistant/setup/media-player.js';
import type { BridgeInfo, HomeAssistantYaml } from '../api.js';
import { PageCommands } from './commands.js';
import { detailsOf, listDevices } from './devices.js';
import { DeviceFinder, type NewDevice } from './find-device.js';
import type { Jobs } from './jobs.js';
import { SerialMonitor } from './monitor.js';
import { listLocalPorts, requireSerialPort, withBorrowedPort } from './ports.js';
import { fieldsOf } from './requests.js';
import { deviceWithId, HIDDEN, isSecret, type RunningBridge } from './running.js';

/** Writing the YAML of more devices would hold up commands. */
const MAX_DEVICES_IN_YAML = 50;

/** What only Home Assistant's app can do, as it has Supervisor. */
export interface AppActions {
  /** Why the app is still waiting for a broker. */
  readonly brokerProblem: () => string | undefined;
  /** Saves the device to the app's options, and starts it. */
  readonly addDevice: (device: NewDevice) => Promise<void>;
  readonly setUpHomeAssistant: (config: Config, onProgress: (line: string) => void) => Promise<void>;
}

/** `current` gives undefined while the app waits for its broker. */
export function createApiRoutes(
  current: () => RunningBridge | undefined,
  jobs: Jobs,
  app: AppActions | undefined,
): Hono {
  const commands = new PageCommands();
  const monitor = new SerialMonitor();
  const finder = new DeviceFinder();
  const api = new Hono();

  function requireBridge(): RunningBridge {
    const running = current();
    if (!running) throw new UserError('the bridge starts as soon as it has a broker');
    return running;
  }

  function requireApp(): AppActions {
    if (!app) throw new UserError("only Home Assistant's app can do this");
    return app;
  }

  api.get('/bridge', (context) => context.json(bridgeInfo(current(), app)));

  api.get('/devices', (context) => {
    const { search = '', problems, page = '0' } = context.req.query();
    const filter = { search, onlyProblems: problems === 'true', page: Math.max(0, parseInt(page) || 0) };
    return context.json(listDevices(requireBridge(), filter));
  });

  api.post('/devices', async (context) => {
    const { model = '', name = '' } = await fieldsOf(context);
    const device = finder.newDevice(requireBridge(), model, name);
    await requireApp().addDevice(device);
    return context.json({ id: device.id });
  });

  api.get('/devices/:id', (context) => {
    const running = requireBridge();
    const configured = deviceWithId(running, context.req.param('id'));
    return context.json(detailsOf(running, configured, commands.of(configured.device)));
  });

  api.post('/devices/:id/commands', async (context) => {
    const { control = '', value = '' } = await fieldsOf(context);
    commands.send(deviceWithId(requireBridge(), context.req.param('id')).device, control, value);
    return context.json({}, 202);
  });

  api.get('/devices/:id/traffic', (context) => {
    const running = requireBridge();
    const { line } = deviceWithId(running, context.req.param('id'));
    const devices = running.config.devices
      .filter(({ id }) => running.bridge.runningDevice(id)?.line === line)
      .map(({ id }) => deviceWithId(running, id));
    return context.json(monitor.trafficOf(line, devices, context.req.query('after') ?? ''));
  });

  api.post('/devices/:id/report', (context) => {
    const running = requireBridge();
    const { config } = deviceWithId(running, context.req.param('id'));
    requireSerialPort(config.port);
    jobs.start('report', config.id, async (onProgress, signal) => {
      const report = (): ReturnType<typeof createReport> => createReport(config, onProgress, signal);
      const { recording } = await withBorrowedPort(running, config.port, report);
      return { recording };
    });
    return context.json({}, 202);
  });

  api.get('/ports', async (context) => context.json(await listLocalPorts(current())));

  api.post('/probe', async (context) => {
    finder.start(requireBridge(), await fieldsOf(context), jobs);
    return context.json({}, 202);
  });

  api.get('/job', (context) => context.json(jobs.last ?? null));

  api.post('/job/cancel', (context) => {
    void jobs.cancel();
    return context.json({}, 202);
  });

  api.get('/homeassistant/yaml', (context) => context.json(homeAssistantYaml(requireBridge().config)));

  api.post('/homeassistant/setup', (context) => {
    const { config } = requireBridge();
    const { setUpHomeAssistant } = requireApp();
    jobs.start('homeassistant', '', async (onProgress) => {
      await setUpHomeAssistant(config, onProgress);
      return {};
    });
    return context.json({}, 202);
  });

  return api;
}

function bridgeInfo(running: RunningBridge | undefined, app: AppActions | undefined): BridgeInfo {
  const common = { version: VERSION, isApp: app !== undefined };
  if (!running) return { ...common, broker: { isConnected: false, url: '', problem: app?.brokerProblem() } };
  const { isConnected, brokerProblem } = running.bridge.status;
  const url = isSecret(running, 'mqtt', 'url') ? HIDDEN : formatBroker(running.config.mqtt.address);
  return { ...common, broker: { isConnected, url, problem: brokerProblem } };
}

function homeAssistantYaml(config: Config): HomeAssistantYaml {
  if (!config.homeAssistant.enabled)
    throw new UserError('players and cards need discovery, which is off. Set homeassistant.enabled: true');
  if (config.devices.length === 0) throw new UserError('there are no devices yet. Find one first');
  if (config.devices.length > MAX_DEVICES_IN_YAML)
    throw new UserError(
      `for more than ${MAX_DEVICES_IN_YAML} devices, run av2mqtt media-player and av2mqtt card`,
    );
  return { players: mediaPlayersYaml(config), cards: cardsYaml(config.devices) };
}
