import { join } from 'node:path';
import { expect } from 'expect';
import { parse } from 'yaml';
import { Catalogue } from '../../../src/profile/catalogue.js';
import { eventually, createTempFolder, required } from '../../support/helpers.js';
import { simulatorOnPty } from '../../support/cable.js';
import { example } from '../../support/docs.js';
import { writeConfig } from '../../support/embedded.js';
import { observe } from '../../support/mqtt-observer.js';
import { av2mqtt } from '../../support/program.js';
import { HomeAssistant, type Options } from './home-assistant.js';
import { runBridge, startMosquitto } from './servers.js';

type Devices = Record<string, { model: string; [key: string]: unknown }>;

const devicesIn = (page: string, name: string) =>
  (parse(example(page, name)) as { devices: Devices }).devices;

/** The devices of the docs' examples, as a reader would copy them. */
const DOCUMENTED = {
  ...devicesIn('docs/add-your-device.md', 'config.yaml, with your own model'),
  ...devicesIn('docs/home-assistant.md', 'config.yaml, for movie night'),
  ...devicesIn('docs/home-assistant.md', 'config.yaml, with a smart plug'),
};

export const idOf = (model: string) => model.replaceAll('-', '_');

interface Extras extends Pick<Options, 'configuration' | 'files'> {
  /** In place of the docs' devices. */
  devices?: Devices;
  /** The devices whose printed player is in configuration.yaml. Default: all. */
  pasted?: readonly string[];
  /** Devices that the first bridge does not have. */
  later?: readonly string[];
}

export const pickDevices = (devices: Devices, isWanted: (id: string) => boolean) =>
  Object.fromEntries(Object.entries(devices).filter(([id]) => isWanted(id)));

/**
 * Mosquitto, the built bridge and Home Assistant, with the docs' devices and one of each model named.
 * Each has a simulated device on a pty.
 */
export async function startFullStack(
  models: readonly string[],
  { devices: given = DOCUMENTED, pasted, later = [], ...extras }: Extras = {},
) {
  const folder = createTempFolder({
    'hdmi-switch.yaml': example('docs/add-your-device.md', 'models/hdmi-switch.yaml'),
  });
  const catalogue = new Catalogue(folder);
  const shown: Devices = Object.fromEntries(
    models.map((model) => [idOf(model), { model, warm_up: 0, cool_down: 0 }]),
  );
  const devices: Devices = Object.fromEntries(
    Object.entries({ ...given, ...shown }).map(([id, device]) => [
      id,
      { ...device, port: join(folder, id), poll_interval: '1s' },
    ]),
  );
  const plugIn = (id: string) =>
    simulatorOnPty(required(catalogue.load(required(devices[id]).model)), join(folder, id));
  const ports = new Map(Object.keys(devices).map((id) => [id, plugIn(id)]));

  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const configWith = (offered: Devices) => writeConfig(broker.port, offered, { profiles_dir: folder });
  const startBridge = (offered = devices) => runBridge(configWith(offered));
  const bridge = startBridge(pickDevices(devices, (id) => !later.includes(id)));
  const withPlayer = pickDevices(devices, (id) => pasted?.includes(id) ?? true);
  const players = await av2mqtt(['media-player', '-c', configWith(withPlayer)]);
  const configuration = players.stdout + (extras.configuration ?? '');
  const ha = await HomeAssistant.start({ ...extras, brokerPort: broker.port, configuration });
  return { devices, ports, plugIn, broker, mqtt, bridge, startBridge, configWith, ha };
}

export type FullStack = Awaited<ReturnType<typeof startFullStack>>;

/** Actions and assertions for tests that use the full stack. */
export function stackHelpers(stack: () => FullStack) {
  const portOf = (id: string) => required(stack().ports.get(id));
  return {
    portOf,
    callService: (entity_id: string, service: string, data: object = {}) =>
      stack().ha.call(required(entity_id.split('.')[0]), service, { entity_id, ...data }),
    /** Says it to Assist. */
    say: async (text: string) => {
      const command = { type: 'conversation/process', text, language: 'en' };
      return (await stack().ha.ws<{ response: { response_type: string } }>(command)).response;
    },
    // The slowest model, an older InFocus, takes 15 s to show that its remote has turned it off.
    expectEntityState: (entity: string, state: string, attributes: Record<string, unknown> = {}) =>
      eventually(async () => {
        expect(await stack().ha.state(entity)).toMatchObject({ state, attributes });
      }, 30_000),
    expectDeviceValue: (id: string, control: string, value: unknown) =>
      eventually(() => {
        const { firmware } = portOf(id).simulator;
        expect(control === 'power' ? firmware.power : firmware.values.get(control)).toBe(value);
      }, 60_000),
  };
}
