import { expect, test } from '@jest/globals';
import { eventually, hex } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { startBridge, startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';

async function setUp(devices: Record<string, object>) {
  const { port } = await startBroker();
  const mqtt = await observe(port);
  const bridge = startBridge(port, devices);
  for (const id of Object.keys(devices)) await mqtt.waitForMessage(`av2mqtt/${id}/state`, {});
  return { ...bridge, mqtt };
}

test("a publish becomes the manual's bytes, and the device's answer the new state and then an ack", async () => {
  const tv = openTestPty();
  const { mqtt, logs } = await setUp({ tv: { model: 'samsung-dlp', port: tv.path, timeout: '20s' } });
  await mqtt.publish('av2mqtt/tv/set/contrast', '90');
  await eventually(() => {
    expect(tv.written()).toBe('08 22 0B 00 01 5A 70');
  });
  expect(mqtt.results('av2mqtt/tv')).toEqual([]);

  tv.answer(hex('03 0C F1'));
  await mqtt.waitForMessage('av2mqtt/tv/ack', {});
  expect(mqtt.json('av2mqtt/tv/ack')).toEqual([
    { control: 'contrast', value: 90, status: 'ok', attempts: 1, elapsed_ms: expect.any(Number) },
  ]);
  expect(mqtt.seen.filter(({ topic }) => topic.startsWith('av2mqtt/tv/')).slice(-2)).toMatchObject([
    { topic: 'av2mqtt/tv/state', payload: expect.stringContaining('"contrast":90'), qos: 1 },
    { topic: 'av2mqtt/tv/ack', qos: 1 },
  ]);
  expect(logs.at('debug')).toEqual(
    expect.arrayContaining(['sent 08 22 0B 00 01 5A 70', 'received 03 0C F1']),
  );
});

test('a mistake that keeps coming is answered each time and logged once, whatever comes between', async () => {
  const { mqtt, logs } = await setUp({ tv: { model: 'samsung-dlp', port: 'simulator' } });
  for (let repeat = 0; repeat < 3; repeat++) {
    expect(await mqtt.command('av2mqtt/tv/set/volume', '140')).toMatchObject({ status: 'invalid' });
    expect(await mqtt.command('av2mqtt/tv/set/volume', '14')).toMatchObject({ status: 'ok' });
  }
  expect(logs.problems()).toEqual(['volume: invalid: volume takes 0 to 100, not 140']);
});

test('every state holds every key, null until known', async () => {
  const { mqtt } = await setUp({ tv: { model: 'samsung-hl-t', port: 'simulator' } });
  const keys = [
    'power',
    'input',
    'volume',
    'mute',
    'picture_mode',
    'sound_mode',
    'power_state',
    'last_error',
    'responding',
  ];
  expect(mqtt.json('av2mqtt/tv/state')).toEqual([Object.fromEntries(keys.map((key) => [key, null]))]);
});

test('a JSON message gives one result a command, each with its id', async () => {
  const { mqtt } = await setUp({
    cinema: { model: 'sim2-ht305e', port: 'simulator', warm_up: '100ms', inputs: { 'Input 5': 'Apple TV' } },
  });
  await mqtt.publish(
    'av2mqtt/cinema/set',
    '{"input":"input5","key":["menu","down"],"power":"ON","id":"movie"}',
  );
  await eventually(() => {
    expect(mqtt.results('av2mqtt/cinema')).toMatchObject(
      ['ON', 'Apple TV', 'Menu', 'Down'].map((value) => ({ on: 'ack', id: 'movie', value, status: 'ok' })),
    );
  });
});

test.each([
  ['tv', 5, 'ack'],
  ['tv', 140, 'error'],
  ['typo', 5, 'error'],
])('an id too long for a float comes back unchanged from %s, volume %d', async (device, volume, kind) => {
  const { mqtt } = await setUp({ tv: { model: 'samsung-dlp', port: 'simulator' } });
  await mqtt.command(`av2mqtt/${device}/set`, `{"volume":${volume},"id":1798105810123456789}`);
  expect(mqtt.payloads(`av2mqtt/${device}/${kind}`)[0]).toMatch(/^\{"id":1798105810123456789,"control"/);
});

test('a bad payload sends nothing, and is the last error until the next ok', async () => {
  const tv = simulatorOnPty('samsung-dlp');
  const { mqtt } = await setUp({ tv: { model: 'samsung-dlp', port: tv.path } });
  const message = 'volume takes 0 to 100, not 140';
  expect(await mqtt.command('av2mqtt/tv/set/volume', '140')).toEqual({
    on: 'error',
    control: 'volume',
    value: '140',
    status: 'invalid',
    message,
  });
  await mqtt.waitForMessage('av2mqtt/tv/state', { last_error: `volume 140: ${message}` });

  const others = [
    ['set', '{"power":"ON","volume":140}'],
    ['set/a/b', '1'],
    ['set/', '1'],
    ['set/volume', ''],
    ['assume/volume', 'up'],
    ['set', 'x'.repeat(5_000_000)],
  ] as const;
  for (const [topic, payload] of others)
    expect(await mqtt.command(`av2mqtt/tv/${topic}`, payload)).toMatchObject({ status: 'invalid' });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '14')).toMatchObject({ status: 'ok' });
  await mqtt.waitForMessage('av2mqtt/tv/state', { last_error: null });
  expect(tv.codes).toEqual(['01 00 00 0E']);
});

test('an unknown device is answered on its own error topic', async () => {
  const { mqtt } = await setUp({ cinema: { model: 'sim2-ht305e', port: 'simulator' } });
  expect(await mqtt.command('av2mqtt/cinmea/set', '{"power":"ON","id":1}')).toMatchObject({
    id: 1,
    status: 'invalid',
    message: 'there is no device cinmea. Did you mean cinema? This bridge has cinema',
  });
});

test('`assume` changes the state and `get` publishes it, neither with a result', async () => {
  const { mqtt } = await setUp({ tv: { model: 'samsung-dlp', port: 'simulator' } });
  await mqtt.publish('av2mqtt/tv/assume/power', 'ON');
  await mqtt.publish('av2mqtt/tv/get', '');
  await eventually(() => {
    expect(mqtt.json('av2mqtt/tv/state').map(({ power }) => power)).toEqual([null, 'ON', 'ON']);
  });
  expect(mqtt.results('av2mqtt/tv')).toEqual([]);
});

test('a silent serial line does not delay another', async () => {
  const dead = openTestPty();
  const live = simulatorOnPty('samsung-dlp');
  const { mqtt } = await setUp({
    dead: { model: 'samsung-dlp', port: dead.path, timeout: '10m' },
    live: { model: 'samsung-dlp', port: live.path },
  });
  await mqtt.publish('av2mqtt/dead/set/volume', '1');
  expect(await mqtt.command('av2mqtt/live/set/volume', '2')).toMatchObject({ status: 'ok' });
  expect(mqtt.results('av2mqtt/dead')).toEqual([]);
  dead.answer(hex('03 0C F1'));
});

test('two LG devices share one port', async () => {
  const second = simulatorOnPty('lg-an110', undefined, 26);
  const lg = { model: 'lg-an110', port: second.path, poll_interval: 0 };
  const { mqtt } = await setUp({ first: lg, second: { ...lg, set_id: 26 } });
  expect(await mqtt.command('av2mqtt/second/set/contrast', '90')).toMatchObject({ status: 'ok' });
  expect(Buffer.from(hex(second.written())).toString()).toBe('kg 1A 5A\r');
});
