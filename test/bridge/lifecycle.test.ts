import { describe, expect, test } from '@jest/globals';
import type { Packet } from 'mqtt-packet';
import { eventually } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { readPage } from '../support/docs.js';
import { startBridge, startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { freePort } from '../support/program.js';
import { startProxy } from '../support/proxy.js';

const TV = { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 };
const LAST_CONFIG = (node: string) => `homeassistant/sensor/${node}/last_error/config`;

async function brokerAndObserver() {
  const broker = await startBroker();
  return { ...broker, mqtt: await observe(broker.port) };
}

describe('at start', () => {
  test('the saved state is read back before the first command runs', async () => {
    const { port, mqtt } = await brokerAndObserver();
    const tv = simulatorOnPty('samsung-hl-t');
    await mqtt.publish('av2mqtt/tv/state', '{"power":"ON","volume":7}', true);
    mqtt.client.on('message', (topic, payload) => {
      if (topic === 'av2mqtt/bridge/state' && payload.toString() === 'online')
        mqtt.client.publish('av2mqtt/tv/set/power', 'ON');
    });
    startBridge(port, { tv: { ...TV, port: tv.path } });
    await mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'unchanged' });
    expect(mqtt.json('av2mqtt/tv/state').map(({ volume }) => volume)).toEqual([7, 7]);
    expect(tv.written()).toBe('');
  });

  test('a volume command does not wait for a late saved state, which is still restored', async () => {
    const { port, mqtt } = await brokerAndObserver();
    const tv = simulatorOnPty('samsung-hl-t');
    tv.simulator.firmware.power = 'on';
    await mqtt.publish('av2mqtt/tv/state', '{"power":"ON","volume":7,"mute":"ON"}', true);
    const proxy = await startProxy(port);
    const isState = (packet: Packet) => packet.cmd === 'publish' && packet.topic === 'av2mqtt/tv/state';
    const hasAcked = () =>
      proxy.up.some((packet) => packet.cmd === 'publish' && packet.topic.endsWith('/ack'));
    // Hold back the saved state until the volume is acknowledged, and the UNSUBACK that would end the wait for it.
    const held: Packet[] = [];
    proxy.toBridge = (packet) => {
      if (hasAcked()) return [...held.splice(0), packet];
      if (!(isState(packet) || packet.cmd === 'unsuback')) return [packet];
      held.push(packet);
      return [];
    };
    startBridge(proxy.port, { tv: { ...TV, port: tv.path } });
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    await mqtt.publish('av2mqtt/tv/set', '{"volume":9,"mute":"ON"}');

    await mqtt.waitForMessage('av2mqtt/tv/ack', { control: 'mute', status: 'unchanged' });
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON', volume: 9, mute: 'ON' });
    const sent = proxy.up
      .filter((packet) => packet.cmd === 'publish')
      .filter(({ topic }) => /tv\/(state|ack)$/.test(topic));
    expect(sent.slice(0, 2)).toMatchObject([
      { topic: 'av2mqtt/tv/state', retain: false },
      { topic: 'av2mqtt/tv/ack' },
    ]);
  });

  test('a saved state in an unknown format is ignored', async () => {
    const { port, mqtt } = await brokerAndObserver();
    await mqtt.publish('av2mqtt/tv/state', '[1]', true);
    startBridge(port, { tv: TV });
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: null });
  });

  test("a plug's retained reading overrides the saved state, and later readings apply", async () => {
    const { port, mqtt } = await brokerAndObserver();
    await mqtt.publish('av2mqtt/tv/state', '{"power":"ON"}', true);
    await mqtt.publish('plug', '{"ENERGY":{"Power":1}}', true);
    const { logs } = startBridge(port, {
      tv: { ...TV, power_feedback: { topic: 'plug', key: 'ENERGY.Power', on_above: 20 } },
    });
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'OFF' });
    for (const payload of ['{}', '{}', '{"ENERGY":{"Power":150}}']) await mqtt.publish('plug', payload);
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON', power_state: 'on' });
    expect(logs.problems()).toEqual([expect.stringContaining('holds no number')]);
  });

  test("one device's state can be another's power feedback", async () => {
    const { port, mqtt } = await brokerAndObserver();
    startBridge(port, {
      lead: TV,
      tv: { ...TV, power_feedback: { topic: 'av2mqtt/lead/state', key: 'power' } },
    });
    await mqtt.waitForMessage(LAST_CONFIG('av2mqtt_tv'), {});
    await mqtt.command('av2mqtt/lead/set/power', 'ON');
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON' });
  });

  test('a retained command is neither run nor answered, and nor is clearing it', async () => {
    const { port, mqtt } = await brokerAndObserver();
    await mqtt.publish('av2mqtt/tv/set/power', 'TOGGLE', true);
    const { logs } = startBridge(port, { tv: TV });
    await mqtt.waitForMessage('av2mqtt/tv/state', {});
    await mqtt.publish('av2mqtt/tv/set/power', '', true);
    await mqtt.command('av2mqtt/tv/set/volume', '1');
    expect(mqtt.results('av2mqtt/tv')).toMatchObject([{ control: 'volume' }]);
    expect(logs.problems()).toEqual([
      expect.stringContaining("mosquitto_pub -r -n -t 'av2mqtt/tv/set/power'"),
    ]);
  });

  test("what the bridge no longer has is cleared, and nobody else's", async () => {
    const { port, mqtt, retainedTopics } = await brokerAndObserver();
    const before = startBridge(port, { tv: { ...TV, model: 'samsung-dlp' }, gone: TV });
    const neighbour = startBridge(port, { gone: TV }, { mqtt: { base_topic: 'av2mqtt/hall' } });
    await eventually(() => {
      expect(mqtt.seen.filter(({ topic }) => topic.endsWith('/last_error/config'))).toHaveLength(3);
    });
    await Promise.all([before.stop(), neighbour.stop()]);
    const foreign = ['av2mqtt/lamp/state', 'homeassistant/switch/av2mqtt_lamp/power/config'];
    for (const topic of foreign) await mqtt.publish(topic, '{"on":true}', true);
    const neighbours = (await retainedTopics()).filter((topic) => topic.includes('hall'));

    mqtt.seen.length = 0;
    startBridge(port, { tv: TV });
    await mqtt.waitForMessage('av2mqtt/gone/state', '');
    await eventually(async () => {
      expect((await retainedTopics()).filter((topic) => /av2mqtt[/_]gone|contrast/.test(topic))).toEqual([]);
    });
    const topics = await retainedTopics();
    expect(topics).toEqual(
      expect.arrayContaining([...foreign, ...neighbours, 'homeassistant/number/av2mqtt_tv/volume/config']),
    );
    expect(neighbours.length).toBeGreaterThan(10);
  });

  test.each([
    ['that is gone, even with its state,', {}, {}],
    ['whose discovery is now off', { tv: TV }, { homeassistant: { enabled: false } }],
  ])("the first release's entities of a device %s are cleared", async (_, devices, settings) => {
    const { port, mqtt, retainedTopics } = await brokerAndObserver();
    const left = Object.entries(
      JSON.parse(readPage('test/releases/format-1/retained.json')) as Record<string, string>,
    );
    for (const [topic, payload] of left)
      if (topic.includes('av2mqtt_tv/') || ('tv' in devices && topic === 'av2mqtt/tv/state'))
        await mqtt.publish(topic, payload, true);
    const entities = async () => (await retainedTopics()).filter((topic) => topic.endsWith('/config'));
    expect(await entities()).not.toEqual([]);
    startBridge(port, devices, settings);
    await eventually(async () => {
      expect(await entities()).toEqual([]);
    });
  });

  test('with discovery off, none is published', async () => {
    const { port, mqtt, retainedTopics } = await brokerAndObserver();
    const { stop } = startBridge(port, { tv: TV }, { homeassistant: { enabled: false } });
    await mqtt.waitForMessage('av2mqtt/tv/state', {});
    await mqtt.publish('homeassistant/status', 'online');
    await stop();
    expect(await retainedTopics()).toEqual([
      'av2mqtt/bridge/state',
      'av2mqtt/tv/availability',
      'av2mqtt/tv/state',
    ]);
  });
});

test("Home Assistant's birth message brings discovery and state again", async () => {
  const { port, mqtt } = await brokerAndObserver();
  startBridge(port, { tv: TV }, { homeassistant: { status_topic: 'ha/up' } });
  await mqtt.waitForMessage(LAST_CONFIG('av2mqtt_tv'), {});
  mqtt.seen.length = 0;
  await mqtt.publish('ha/up', 'online');
  await mqtt.waitForMessage(LAST_CONFIG('av2mqtt_tv'), {});
  await mqtt.waitForMessage('av2mqtt/tv/state', {});
});

test('a broker that is absent at start, then restarts with nothing stored, gets everything each time', async () => {
  const port = await freePort();
  const { logs } = startBridge(port, { tv: TV });
  await eventually(() => {
    expect(logs.problems()).toHaveLength(1);
  });
  const first = await startBroker(port);
  const mqtt = await observe(port);
  await mqtt.waitForMessage(LAST_CONFIG('av2mqtt_tv'), {});
  await mqtt.command('av2mqtt/tv/set/volume', '9');
  const topics = await first.retainedTopics();

  await first.stop();
  const second = await startBroker(port);
  await eventually(async () => {
    expect(await second.retainedTopics()).toEqual(topics);
  });
  await (await observe(port)).waitForMessage('av2mqtt/tv/state', { volume: 9 });
  expect(logs.problems()[0]).toMatch(/cannot connect.*ECONNREFUSED.*Check that the broker runs/);
});

test('a start with no broker polls, and reads the saved state when the broker comes', async () => {
  const { port, mqtt } = await brokerAndObserver();
  await mqtt.publish('av2mqtt/old/state', '{"volume":7}', true);
  const proxy = await startProxy(port);
  const tv = simulatorOnPty('lg-tv');
  proxy.toBroker = (packet) => (tv.codes.length === 0 ? 'hang up' : [packet]);
  startBridge(proxy.port, { tv: { model: 'lg-tv', port: tv.path }, old: TV });
  await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON' });
  await eventually(() => {
    expect(mqtt.json('av2mqtt/old/state').slice(0, 2)).toMatchObject([{ volume: 7 }, { volume: 7 }]);
  });
});

test('two bridges with the same client id log an error', async () => {
  const { port } = await startBroker();
  const bridges = [startBridge(port, {}), startBridge(port, {})];
  await eventually(() => {
    expect(bridges.flatMap(({ logs }) => logs.at('error'))[0]).toMatch(
      /two bridges use one client id \(av2mqtt\)/,
    );
  });
});

test('stopping gives queued commands a result, then publishes offline', async () => {
  const { port, mqtt } = await brokerAndObserver();
  const { stop } = startBridge(port, { tv: { ...TV, warm_up: '10m' } });
  await mqtt.waitForMessage(LAST_CONFIG('av2mqtt_tv'), {});
  await mqtt.command('av2mqtt/tv/set', '{"power":"ON","volume":5}');
  await stop();
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'offline');
  expect(mqtt.results('av2mqtt/tv')).toMatchObject([
    { status: 'ok' },
    { on: 'error', control: 'volume', status: 'shutdown' },
  ]);
  expect(mqtt.payloads('av2mqtt/tv/availability').at(-1)).toBe('offline');
});
