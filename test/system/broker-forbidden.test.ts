import { expect, test } from '@jest/globals';
import { startBridge, startBroker } from '../support/embedded.js';
import { eventually } from '../support/helpers.js';
import { observe } from '../support/mqtt-observer.js';
import { startProxy } from '../support/proxy.js';
import { LAST_CONFIG, startWithRules, TV, type Rules } from '../support/strict-broker.js';
import { startMosquitto } from './support/servers.js';

test.each([
  ['state', { publish: /tv\/state/ }, /publish to av2mqtt\/tv\/state/],
  ['entity', { publish: /volume\/config/ }, /publish to homeassistant\/number\/av2mqtt_tv\/volume\/config/],
  ['subscription', { subscribe: /status/ }, /subscribe to homeassistant\/status.*Let this user read/],
  ['saved state', { subscribe: /tv\/state/ }, /subscribe to av2mqtt\/tv\/state/],
])('a forbidden %s is given up, and nothing else is', async (_, rules, error) => {
  const { mqtt, logs, waitForError, expectBridgeToWork } = await startWithRules(rules);
  await waitForError(error);
  await mqtt.waitForMessage(LAST_CONFIG, {});
  await expectBridgeToWork();
  expect(logs.at('error')).toHaveLength(1);
});

test('forbidden discovery is given up as a whole, and a reload tries it again', async () => {
  const rules: Rules = { publish: /^homeassistant/ };
  const devices = { tv: TV, b: TV, c: TV, d: TV, e: TV };
  const { mqtt, waitForError, expectBridgeToWork, connections, reload } = await startWithRules(
    rules,
    devices,
  );
  await waitForError(/does not publish to any discovery topic/);
  await expectBridgeToWork();
  expect(connections()).toBeLessThan(20);

  delete rules.publish;
  await reload();
  await mqtt.waitForMessage(LAST_CONFIG, {});
});

test('a result that is too large for the broker does not cost the later ones', async () => {
  const rules: Rules = {};
  const { mqtt, waitForError, expectBridgeToWork } = await startWithRules(rules);
  await mqtt.waitForMessage(LAST_CONFIG, {});
  rules.maxPayload = 1050;
  await mqtt.publish('av2mqtt/tv/set', JSON.stringify({ volume: 1, id: 'x'.repeat(1020) }));
  await waitForError(/av2mqtt\/tv\/ack.*limit on a message's size/);
  await expectBridgeToWork();
});

test('a subscription that was refused is tried again on the same connection', async () => {
  const rules: Rules = { subscribe: /set\/#/, isPolite: true };
  const { waitForError, expectBridgeToWork, connections, reload } = await startWithRules(rules);
  await waitForError(/refused a subscription/);
  delete rules.subscribe;
  await reload();
  await expectBridgeToWork();
  expect(connections()).toBe(1);
});

test('a broker that closes every connection for a while gets nothing given up', async () => {
  const { port } = await startBroker();
  const mqtt = await observe(port);
  const proxy = await startProxy(port);
  proxy.toBroker = (packet) => (packet.cmd !== 'connect' && proxy.connections <= 4 ? 'hang up' : [packet]);
  const { logs } = startBridge(proxy.port, { tv: TV });
  await mqtt.waitForMessage(LAST_CONFIG, {});
  expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  expect(logs.problems().join()).not.toContain('gives that up');
});

test("entities over Mosquitto's max_packet_size are given up, and the smaller ones arrive", async () => {
  const broker = await startMosquitto({ settings: 'allow_anonymous true\nmax_packet_size 900' });
  const mqtt = await observe(broker.port);
  const { logs } = startBridge(broker.port, { tv: TV });
  await mqtt.waitForMessage(LAST_CONFIG, {}, 50_000);
  await eventually(async () => {
    await mqtt.publish('av2mqtt/tv/set/volume', '5');
    await mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'ok' }, 500);
  });
  expect(logs.at('error')).not.toEqual([]);
  for (const error of logs.at('error')) expect(error).toMatch(/config.*limit on a message's size/);
});
