import { expect, jest, test } from '@jest/globals';
import { connectAsync } from 'mqtt';
import { entitiesOf } from '../../src/homeassistant/discovery/control-entities.js';
import { deviceOf, eventually } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { subscribedFilters, startProxy } from '../support/proxy.js';
import { fillWithForeignConfigs, runBridge, startMosquitto } from './support/servers.js';

jest.setTimeout(240_000);

const TV = { model: 'samsung-hl-t', port: 'simulator' };
const ENTITIES = entitiesOf(deviceOf(TV.model)).length;
const devicesOf = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`tv${at}`, TV]));

/** Connects a hub that stays connected and records discovery configs and results. */
async function connectHub(port: number) {
  const client = await connectAsync({ host: '127.0.0.1', port });
  onTestEnd(() => client.endAsync(true));
  const hub = { client, entities: new Set<string>(), cleared: new Set<string>(), results: [] as string[] };
  client.on('message', (topic, payload) => {
    if (!topic.endsWith('/config'))
      hub.results.push((JSON.parse(payload.toString()) as { status: string }).status);
    else hub[payload.length > 0 ? 'entities' : 'cleared'].add(topic);
  });
  await client.subscribeAsync(['av2mqtt/+/ack', 'av2mqtt/+/error'], { qos: 1 });
  await client.subscribeAsync('homeassistant/+/+/+/config');
  return hub;
}

test('among 50,000 foreign configs, every entity appears, and none of theirs is read', async () => {
  const broker = await startMosquitto();
  await fillWithForeignConfigs(broker.port, 50_000);
  const mqtt = await observe(broker.port, {}, [
    'av2mqtt/#',
    ...[0, 4].map((at) => `homeassistant/+/av2mqtt_tv${at}/#`),
  ]);
  const before = runBridge(writeConfig(broker.port, devicesOf(5)));
  await mqtt.waitForMessage('homeassistant/sensor/av2mqtt_tv4/last_error/config', {});
  await before.stop();

  mqtt.seen.length = 0;
  const proxy = await startProxy(broker.port);
  const bridge = runBridge(writeConfig(proxy.port, devicesOf(4)));
  await mqtt.waitForMessage('homeassistant/sensor/av2mqtt_tv0/last_error/config', {});
  expect(await mqtt.command('av2mqtt/tv3/set/volume', '5')).toMatchObject({ status: 'ok' });
  await mqtt.waitForMessage('av2mqtt/tv4/state', '');
  expect(mqtt.seen.filter(({ topic }) => topic.includes('av2mqtt_tv0'))).toHaveLength(ENTITIES);
  expect(
    proxy.down.filter((packet) => packet.cmd === 'publish' && !packet.topic.includes('av2mqtt')),
  ).toEqual([]);
  expect(subscribedFilters(proxy.up)).toContain('av2mqtt/tv3/state');
  expect(bridge.logs('warn', 'error')).toEqual([]);
});

test('1,000 devices, restarted, all keep their assumed state, appear, and give one result each', async () => {
  const { port } = await startMosquitto();
  const hub = await connectHub(port);
  const ids = Object.keys(devicesOf(1000));
  const waitForCount = (what: () => number, count: number) =>
    eventually(() => {
      expect(what()).toBe(count);
    }, 90_000);
  // Half at a time, as the broker itself queues no more than 1,000 messages for a client.
  const toAll = async (control: string, value: string) => {
    hub.results.length = 0;
    for (const half of [ids.slice(0, 500), ids.slice(500)]) {
      const expected = hub.results.length + half.length;
      for (const id of half) hub.client.publish(`av2mqtt/${id}/set/${control}`, value, { qos: 1 });
      await waitForCount(() => hub.results.length, expected);
    }
    return new Set(hub.results);
  };

  const first = runBridge(writeConfig(port, devicesOf(1000)));
  await waitForCount(() => hub.entities.size, 1000 * ENTITIES);
  expect(await toAll('mute', 'ON')).toEqual(new Set(['ok']));
  await first.stop();

  hub.entities.clear();
  const second = runBridge(writeConfig(port, devicesOf(1000)));
  await waitForCount(() => Math.min(1, hub.entities.size), 1);
  expect(await toAll('mute', 'ON')).toEqual(new Set(['unchanged']));
  await waitForCount(() => hub.entities.size, 1000 * ENTITIES);
  expect([hub.results.length, hub.cleared.size]).toEqual([1000, 0]);
  expect([...first.logs('warn', 'error'), ...second.logs('warn', 'error')]).toEqual([]);
});
