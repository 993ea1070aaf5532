import { join } from 'node:path';
import { expect } from 'expect';
import { parse } from 'yaml';
import { Catalogue } from '../../../src/profile/catalogue.js';
import { eventually, folderWith, must } from '../../support/basics.js';
import { setOnCable } from '../../support/cable.js';
import { example } from '../../support/docs.js';
import { configFor } from '../../support/embedded.js';
import { observe } from '../../support/observer.js';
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

/**
 * Mosquitto, the built bridge and Home Assistant, with the docs' devices and one of each model named.
 * Each has a simulated set on a pty.
 */
export async function openShowroom(
  models: readonly string[],
  extras: Pick<Options, 'configuration' | 'files'> = {},
) {
  const folder = folderWith({
    'hdmi-switch.yaml': example('docs/add-your-device.md', 'models/hdmi-switch.yaml'),
  });
  const catalogue = new Catalogue(folder);
  const shown: Devices = Object.fromEntries(
    models.map((model) => [idOf(model), { model, warm_up: 0, cool_down: 0 }]),
  );
  const devices: Devices = Object.fromEntries(
    Object.entries({ ...DOCUMENTED, ...shown }).map(([id, device]) => [
      id,
      { ...device, port: join(folder, id), poll_interval: '1s' },
    ]),
  );
  const plugIn = (id: string) => setOnCable(must(catalogue.load(must(devices[id]).model)), join(folder, id));
  const sets = new Map(Object.keys(devices).map((id) => [id, plugIn(id)]));

  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const configWith = (offered: Devices) => configFor(broker.port, offered, { profiles_dir: folder });
  const startBridge = (offered = devices) => runBridge(configWith(offered));
  const bridge = startBridge();
  const players = await av2mqtt(['media-player', '-c', configWith(devices)]);
  const configuration = players.stdout + (extras.configuration ?? '');
  const ha = await HomeAssistant.start({ ...extras, brokerPort: broker.port, configuration });
  return { devices, sets, plugIn, broker, mqtt, bridge, startBridge, configWith, ha };
}

export type Showroom = Awaited<ReturnType<typeof openShowroom>>;

/** What a test does in a showroom, and waits for. */
export function visitor(site: () => Showroom) {
  const setOf = (id: string) => must(site().sets.get(id));
  return {
    setOf,
    act: (entity_id: string, service: string, data: object = {}) =>
      site().ha.call(must(entity_id.split('.')[0]), service, { entity_id, ...data }),
    shows: (entity: string, state: string, attributes: Record<string, unknown> = {}) =>
      eventually(async () => {
        expect(await site().ha.state(entity)).toMatchObject({ state, attributes });
      }),
    holds: (id: string, control: string, value: unknown) =>
      eventually(() => {
        const { firmware: model } = setOf(id).set;
        expect(control === 'power' ? model.power : model.values.get(control)).toBe(value);
      }, 60_000),
  };
}
