import { copyFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import type { Packet } from 'mqtt-packet';
import { eventually } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { dropPackets, subscribedFilters, startProxy } from '../support/proxy.js';
import { runBridge, startMosquitto } from './support/servers.js';

const MUTE = 'av2mqtt/tv/set/mute';
const LAST_CONFIG = 'homeassistant/sensor/av2mqtt_tv/last_error/config';

async function setUpWithProxy(settings?: Parameters<typeof writeConfig>[2]) {
  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const proxy = await startProxy(broker.port);
  const tv = simulatorOnPty('samsung-dlp');
  await mqtt.publish('av2mqtt/tv/state', '{"volume":7}', true);
  const start = () =>
    runBridge(writeConfig(proxy.port, { tv: { model: 'samsung-dlp', port: tv.path } }, settings));
  return { mqtt, proxy, tv, start };
}

const is = (cmd: Packet['cmd']) => (packet: Packet) => packet.cmd === cmd;

test.each([
  ['a whole window of PUBACKs', 'toBridge', is('puback'), 25],
  ['the SUBACKs', 'toBridge', is('suback'), 2],
  ['the SUBSCRIBEs', 'toBroker', is('subscribe'), 2],
  ['an UNSUBACK', 'toBridge', is('unsuback'), 1],
  ['the first PUBLISHes', 'toBroker', is('publish'), 5],
] as const)(
  'a broker that drops %s causes one warning, and everything still works',
  async (_, direction, matches, count) => {
    const { mqtt, proxy, start } = await setUpWithProxy();
    proxy[direction] = dropPackets(matches, count);
    const bridge = start();
    await bridge.waitForOutput(/left a packet unanswered/);
    await mqtt.waitForMessage(LAST_CONFIG, {});
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    await mqtt.waitForMessage('av2mqtt/tv/availability', 'online');
    expect(await mqtt.command('av2mqtt/tv/set/volume', 'up')).toMatchObject({ status: 'ok' });
    await mqtt.waitForMessage('av2mqtt/tv/state', { volume: 8 });
    expect([bridge.logs('warn', 'error').length, proxy.connections]).toEqual([1, 1]);
  },
);

test('a result does not wait for discovery that the broker never acknowledges', async () => {
  const { mqtt, proxy, start } = await setUpWithProxy();
  const isConfig = (packet: Packet) => packet.cmd === 'publish' && packet.topic.endsWith('/config');
  proxy.toBroker = dropPackets(isConfig, Infinity);
  start();
  await eventually(() => {
    expect(proxy.up.filter(isConfig)).toHaveLength(20);
  });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '9')).toMatchObject({ status: 'ok' });
  expect(mqtt.json('av2mqtt/tv/state').at(-1)).toMatchObject({ volume: 9 });
  expect(proxy.up.filter(isConfig)).toHaveLength(20);
});

test('a toggle that the broker sends again with DUP runs once', async () => {
  const { mqtt, proxy, tv, start } = await setUpWithProxy();
  proxy.toBridge = (packet) =>
    packet.cmd === 'publish' && packet.qos > 0
      ? [packet, { ...packet, dup: true }, { ...packet, dup: true }]
      : [packet];
  const bridge = start();
  await mqtt.waitForMessage(LAST_CONFIG, {});
  for (let press = 0; press < 2; press++) await mqtt.command(MUTE, 'TOGGLE');
  await mqtt.command('av2mqtt/tv/set/volume', '1');
  expect(tv.codes).toEqual(['02 00 00 00', '02 00 00 00', '01 00 00 01']);
  expect(bridge.logs('warn', 'error')).toEqual([]);
});

test('commands that a stalled path held up never run', async () => {
  const { mqtt, proxy, tv, start } = await setUpWithProxy();
  const bridge = start();
  await mqtt.waitForMessage(LAST_CONFIG, {});
  const resume = proxy.stall();
  for (let press = 0; press < 3; press++) await mqtt.publish(MUTE, 'TOGGLE');
  await bridge.waitForOutput(/nothing got through for 18 s.*connected to/s, 30_000);
  resume();
  await eventually(() => {
    expect(mqtt.payloads(LAST_CONFIG)).toHaveLength(2);
  });
  await mqtt.command('av2mqtt/tv/set/volume', '1');
  expect(tv.codes).toEqual(['01 00 00 01']);
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
});

test('nor do those that came while the bridge itself stood still', async () => {
  const { mqtt, tv, start } = await setUpWithProxy();
  const bridge = start();
  await mqtt.waitForMessage(LAST_CONFIG, {});
  bridge.child.kill('SIGSTOP');
  await mqtt.publish(MUTE, 'TOGGLE');
  const publishedAt = Date.now();
  await eventually(() => {
    expect(Date.now() - publishedAt).toBeGreaterThan(20_000);
  }, 30_000);
  bridge.child.kill('SIGCONT');
  await eventually(() => {
    expect(mqtt.payloads(LAST_CONFIG)).toHaveLength(2);
  });
  await mqtt.command('av2mqtt/tv/set/volume', '1');
  expect(tv.codes).toEqual(['01 00 00 01']);
});

test('with discovery off, a broker that hangs up on anything outside the base topic serves', async () => {
  const { mqtt, proxy, start } = await setUpWithProxy({ homeassistant: { enabled: false } });
  const isOutside = (packet: Packet) =>
    subscribedFilters([packet]).some((filter) => !filter.startsWith('av2mqtt/'));
  proxy.toBroker = (packet) => (isOutside(packet) ? 'hang up' : [packet]);
  const bridge = start();
  await eventually(() => {
    expect(proxy.up.filter(isOutside)).toHaveLength(1);
  });
  expect(await mqtt.command('av2mqtt/tv/set/volume', 'up')).toMatchObject({ status: 'ok' });
  expect([mqtt.payloads('av2mqtt/bridge/state'), bridge.logs('warn', 'error')]).toEqual([['online'], []]);
});

test('what a reload or a start had to leave for a second bridge is removed once the connection holds', async () => {
  const { mqtt, proxy } = await setUpWithProxy();
  const device = { model: 'samsung-dlp', port: 'simulator' };
  await mqtt.publish('av2mqtt/old/state', '{"power_state":null,"last_error":null}', true);
  const config = writeConfig(proxy.port, { tv: device, gone: device });
  // A ping comes when all else is answered, so these look like the hang-ups that a second bridge causes.
  proxy.toBroker = (packet) => (packet.cmd === 'pingreq' && proxy.connections <= 3 ? 'hang up' : [packet]);
  const bridge = runBridge(config);
  await bridge.waitForOutput(/two bridges use one client id/, 40_000);
  copyFileSync(writeConfig(proxy.port, { tv: device }), config);
  bridge.child.kill('SIGHUP');

  await mqtt.waitForMessage('homeassistant/sensor/av2mqtt_gone/last_error/config', '', 40_000);
  await bridge.waitForOutput(/the connection now holds/, 1000);
  await mqtt.waitForMessage('av2mqtt/old/state', '');
}, 120_000);

test('what a reload had to leave for a bridge with its own client id is removed once that has gone', async () => {
  const { mqtt, proxy } = await setUpWithProxy();
  const config = writeConfig(proxy.port, { tv: { model: 'samsung-dlp', port: 'simulator' } });
  const bridge = runBridge(config);
  await mqtt.waitForMessage(LAST_CONFIG, {});
  await mqtt.publish('av2mqtt/bridge/state', 'online');
  await bridge.waitForOutput(/another bridge uses/);
  copyFileSync(writeConfig(proxy.port, {}), config);
  bridge.child.kill('SIGHUP');

  await mqtt.waitForMessage(LAST_CONFIG, '', 40_000);
  await bridge.waitForOutput(/the other bridge .* has gone/, 1000);
});
