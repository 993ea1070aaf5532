import { describe, expect, jest, test } from '@jest/globals';
import { eventually } from '../support/helpers.js';
import { openTestPty } from '../support/cable.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { freePort } from '../support/program.js';
import { BROKERS } from './support/brokers.js';
import { runBridge } from './support/servers.js';

jest.setTimeout(120_000);

const TV = { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 };
const DEVICES = { tv: TV };
const DISCOVERY = 'homeassistant/switch/av2mqtt_tv/power/config';
const lastConfig = (id: string) => `homeassistant/sensor/av2mqtt_${id}/last_error/config`;

describe.each(BROKERS)('$name', ({ start, servesWildcards }) => {
  async function setUp(devices: object) {
    const broker = await start();
    const mqtt = await observe(broker.port);
    const config = writeConfig(broker.port, devices);
    const bridge = runBridge(config);
    for (const id of Object.keys(devices)) await mqtt.waitForMessage(lastConfig(id), {});
    const cleared = () => mqtt.seen.filter(({ payload }) => payload === '').map(({ topic }) => topic);
    return { broker, mqtt, config, bridge, cleared };
  }

  test('absent at start, and later restarted with nothing stored, gets everything each time', async () => {
    const port = await freePort();
    const bridge = runBridge(writeConfig(port, DEVICES));
    const exact = [
      DISCOVERY,
      ...['bridge/state', 'tv/availability', 'tv/state', 'tv/ack'].map((end) => `av2mqtt/${end}`),
    ];
    await bridge.waitForOutput(/cannot connect/);
    const broker = await start({ port });
    const mqtt = await observe(port, { reconnectPeriod: 0 }, exact);
    await mqtt.waitForMessage(DISCOVERY, {});
    await mqtt.command('av2mqtt/tv/set/volume', '7');

    await broker.stop('SIGKILL');
    await start({ port });
    const again = await observe(port, {}, exact);
    await again.waitForMessage('av2mqtt/bridge/state', 'online');
    await again.waitForMessage('av2mqtt/tv/availability', 'online');
    await again.waitForMessage('av2mqtt/tv/state', { volume: 7 });
    await again.waitForMessage(DISCOVERY, {});
    expect(await again.command('av2mqtt/tv/set/volume', 'up')).toMatchObject({ status: 'ok' });
  });

  test('publishes the last will of a bridge that is killed, whose next run keeps the assumed state', async () => {
    const { mqtt, bridge, config } = await setUp(DEVICES);
    await mqtt.command('av2mqtt/tv/set/power', 'ON');
    await mqtt.publish('av2mqtt/tv/set/mute', 'TOGGLE', true);
    await mqtt.waitForMessage('av2mqtt/tv/ack', { control: 'mute' });
    await bridge.stop('SIGKILL');
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'offline');

    const next = runBridge(config);
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    if (servesWildcards) await next.waitForOutput(/ignored an old, retained command/);
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({
      control: 'power',
      status: 'unchanged',
    });
    expect(mqtt.results('av2mqtt/tv')).toHaveLength(3);
  });

  test('that hangs, with a device that hangs too, does not keep the bridge from stopping', async () => {
    const tv = openTestPty();
    const { broker, mqtt, bridge } = await setUp({
      tv: { model: 'samsung-dlp', port: tv.path, timeout: '10m' },
    });
    await mqtt.waitForMessage('av2mqtt/tv/availability', 'online');
    await mqtt.publish('av2mqtt/tv/set/volume', '5');
    await eventually(() => {
      expect(tv.written()).not.toBe('');
    });
    broker.child.kill('SIGSTOP');
    expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
  });

  test('serves two bridges with their own base topics side by side', async () => {
    const { broker, mqtt, bridge } = await setUp(DEVICES);
    const hall = runBridge(writeConfig(broker.port, DEVICES, { mqtt: { base_topic: 'hall' } }));
    await mqtt.waitForMessage('homeassistant/switch/hall_tv/power/config', { unique_id: 'hall_tv-power' });
    await mqtt.command('av2mqtt/tv/set/volume', '1');
    await mqtt.command('hall/tv/set/volume', '2');
    await mqtt.waitForMessage('av2mqtt/tv/state', { volume: 1 });
    await mqtt.waitForMessage('hall/tv/state', { volume: 2 });
    await mqtt.waitForMessage(DISCOVERY, { unique_id: 'av2mqtt_tv-power' });
    expect([...bridge.logs('warn', 'error'), ...hall.logs('warn', 'error')]).toEqual([]);
  });

  test.each([
    ['one client id', undefined, /two bridges use one client id \(av2mqtt\).*mqtt.base_topic/],
    ['a client id each', 'second', /another bridge uses the base topic av2mqtt.*mqtt.base_topic/],
  ])(
    'two bridges on one base topic with %s log the conflict, and remove nothing',
    async (_, client_id, advice) => {
      const { broker, mqtt, bridge, cleared } = await setUp(DEVICES);
      const second = runBridge(writeConfig(broker.port, { other: TV }, { mqtt: { client_id } }));
      const startedAt = Date.now();
      for (const each of [bridge, second]) await each.waitForOutput(advice);
      // A removal is due within ten seconds of a start.
      await eventually(() => {
        expect(Date.now() - startedAt).toBeGreaterThan(10_000);
      });
      expect(cleared()).toEqual([]);
      await second.stop();
      await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    },
  );

  if (servesWildcards) {
    test('loses a device and a control that are gone', async () => {
      const { broker, mqtt, bridge, cleared } = await setUp({
        tv: { ...TV, model: 'samsung-dlp' },
        gone: TV,
      });
      await bridge.stop();
      runBridge(writeConfig(broker.port, DEVICES));
      for (const topic of [
        lastConfig('gone'),
        'av2mqtt/gone/state',
        'homeassistant/number/av2mqtt_tv/contrast/config',
      ])
        await mqtt.waitForMessage(topic, '');
      expect(cleared()).not.toContain(DISCOVERY);
    });
  }
});
