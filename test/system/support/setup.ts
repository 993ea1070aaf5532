import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { listenOnLoopback } from '../../../src/cli/loopback.js';
import { loadConfig } from '../../../src/config/load.js';
import { Discovery } from '../../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../../src/mqtt/topics.js';
import { onTestEnd } from '../../support/cleanup.js';
import { required } from '../../support/helpers.js';
import { pickDevices, type FullStack } from './full-stack.js';
import type { HomeAssistant } from './home-assistant.js';

const OPTIONS_FLOWS = '/api/config/config_entries/options/flow';

interface Field {
  name: string;
  description?: { suggested_value: unknown };
  schema?: Field[];
}

/** Announces a device as release e7733ca did: with nothing hidden, and with mute among the main controls. */
export async function announceAsReleased(stack: FullStack, id: string) {
  const { devices } = loadConfig(stack.configWith(pickDevices(stack.devices, (each) => each === id))).config;
  const discovery = new Discovery('homeassistant', new Topics('av2mqtt'));
  for (const { topic, payload } of discovery.messagesOf(required(devices[0]))) {
    const config = JSON.parse(payload) as Record<string, unknown>;
    delete config.visible_by_default;
    if (topic.endsWith('mute/config')) delete config.entity_category;
    await stack.mqtt.publish(topic, JSON.stringify(config), true);
  }
}

/** Finds the template players, and edits them through their forms as a user does. */
export function playerHelpers(ha: () => HomeAssistant) {
  async function entityOf(id: string) {
    const entities = await ha().entities();
    const { device_id } = required(
      entities.find(({ unique_id }) => unique_id === `av2mqtt_${id}-last_error`),
    );
    return required(entities.find((each) => each.platform === 'template' && each.device_id === device_id));
  }
  const openForm = async (id: string) =>
    ha().post<{ flow_id: string; data_schema: Field[] }>(OPTIONS_FLOWS, {
      handler: (await entityOf(id)).config_entry_id,
    });
  const valuesIn = (fields: Field[]): Record<string, unknown> =>
    Object.fromEntries(
      fields.map(({ name, schema, description }) => [
        name,
        schema ? valuesIn(schema) : description?.suggested_value,
      ]),
    );
  return {
    playerOf: async (id: string) => (await entityOf(id)).entity_id,
    helpers: () => ha().ws<{ title: string }[]>({ type: 'config_entries/get', domain: 'template' }),
    readOptions: async (id: string) => valuesIn((await openForm(id)).data_schema),
    saveOptions: async (id: string, options: object) =>
      ha().post(`${OPTIONS_FLOWS}/${(await openForm(id)).flow_id}`, options),
  };
}

/** Serves Home Assistant under Supervisor's paths, `/core/api/` and `/core/websocket`, and returns its URL. */
export async function startSupervisorProxy({ url }: HomeAssistant) {
  const proxy = createServer((incoming, outgoing) => {
    const { url: path = '', method, headers } = incoming;
    if (!path.startsWith('/core/api/')) return void outgoing.writeHead(404).end();
    const forwarded = request(url + path.slice('/core'.length), { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(forwarded);
  });
  proxy.on('upgrade', ({ url: path, headers }, client) => {
    if (path !== '/core/websocket') return void client.end('HTTP/1.1 404 Not Found\r\n\r\n');
    const upstream = connect(Number(new URL(url).port), '127.0.0.1');
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`);
    upstream.write(`GET /api/websocket HTTP/1.1\r\n${lines.join('')}\r\n`);
    client.on('error', () => upstream.destroy());
    upstream.on('error', () => client.destroy());
    client.pipe(upstream).pipe(client);
  });
  const port = await listenOnLoopback(proxy, 0);
  onTestEnd(() => {
    proxy.close().closeAllConnections();
  });
  return `http://127.0.0.1:${port}/core`;
}
