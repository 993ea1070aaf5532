import { describe, expect, test } from '@jest/globals';
import { eventually, hex } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { startBridge, startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';

const TV = { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 };
const SLOW_TV = { ...TV, warm_up: '10m' };
const configOf = (id: string) => `homeassistant/sensor/av2mqtt_${id}/last_error/config`;

async function setUp(devices: Record<string, object>, settings?: Record<string, unknown>) {
  const broker = await startBroker();
  const mqtt = await observe(broker.port);
  const bridge = startBridge(broker.port, devices, settings);
  for (const id of Object.keys(devices)) await mqtt.waitForMessage(configOf(id), {});
  const portOpenCount = () => bridge.logs.at('info').filter((line) => line === 'the port is open').length;
  const retainedMatching = async (pattern: RegExp) =>
    (await broker.retainedTopics()).filter((topic) => pattern.test(topic));
  return { ...broker, ...bridge, mqtt, portOpenCount, retainedMatching };
}

describe('a device that did not change', () => {
  test.each(['samsung-hl-t', 'epson-projector'])(
    '%s keeps its port, and never goes unavailable',
    async (model) => {
      const tv = { model, port: simulatorOnPty(model).path };
      const { port, mqtt, reload, portOpenCount } = await setUp({ tv, gone: TV });
      expect(await reload(port, { tv, new: TV })).toEqual({ added: ['new'], changed: [], removed: ['gone'] });
      await mqtt.waitForMessage(configOf('new'), {});
      expect(await mqtt.command('av2mqtt/new/set/volume', '3')).toMatchObject({ status: 'ok' });
      expect(portOpenCount()).toBe(3);
      expect([
        ...mqtt.payloads('av2mqtt/tv/availability'),
        ...mqtt.payloads('av2mqtt/bridge/state'),
      ]).not.toContain('offline');
    },
  );

  test('keeps its warm-up, queue and assumed state, even when renamed', async () => {
    const { port, mqtt, reload } = await setUp({ tv: SLOW_TV });
    await mqtt.command('av2mqtt/tv/set', '{"power":"ON","volume":5}');
    expect(await reload(port, { tv: { ...SLOW_TV, name: 'Den' } })).toMatchObject({ changed: [] });
    await mqtt.waitForMessage(configOf('tv'), { device: { name: 'Den' } });
    expect(mqtt.json('av2mqtt/tv/state').at(-1)).toMatchObject({ power_state: 'warming_up' });
    expect(mqtt.results('av2mqtt/tv')).toHaveLength(1);
    await mqtt.publish('av2mqtt/tv/assume/power', 'ON');
    await mqtt.waitForMessage('av2mqtt/tv/ack', { control: 'volume', status: 'ok' });
  });

  test('keeps a serial line that it shared with a removed device', async () => {
    const { path } = simulatorOnPty('lg-tv');
    const lg = (set_id: number) => ({ model: 'lg-tv', port: path, set_id, poll_interval: 0 });
    const { port, mqtt, reload, portOpenCount } = await setUp({ first: lg(2), tv: lg(1) });
    await reload(port, { third: lg(3), tv: lg(1) });
    await mqtt.waitForMessage('av2mqtt/third/availability', 'online');
    expect(await mqtt.command('av2mqtt/tv/set/volume', '3')).toMatchObject({ status: 'ok' });
    expect(portOpenCount()).toBe(1);
  });
});

describe('a device that is removed', () => {
  test('gives queued commands a result, and leaves nothing on the broker', async () => {
    const { port, mqtt, reload, retainedMatching } = await setUp({ tv: SLOW_TV });
    await mqtt.command('av2mqtt/tv/set', '{"power":"ON","volume":5}');
    await reload(port, {});
    await mqtt.waitForMessage('av2mqtt/tv/error', {
      control: 'volume',
      status: 'shutdown',
      message: expect.stringContaining('removed'),
    });
    await eventually(async () => {
      expect(await retainedMatching(/tv/)).toEqual([]);
    });
    expect(await mqtt.command('av2mqtt/tv/set/volume', '1')).toMatchObject({ status: 'invalid' });
  });

  test('ends a command that is on the wire, and does not send it again', async () => {
    const pty = openTestPty();
    const { port, mqtt, reload } = await setUp({
      tv: { model: 'samsung-dlp', port: pty.path, timeout: '50s' },
    });
    await mqtt.publish('av2mqtt/tv/set/contrast', '90');
    await eventually(() => {
      expect(pty.written()).not.toBe('');
    });
    await reload(port, {});
    await mqtt.waitForMessage('av2mqtt/tv/error', { control: 'contrast', attempts: 1 });
    expect(pty.written()).toBe('08 22 0B 00 01 5A 70');
  });

  test('stays if a reload brings it back while the start still means to clear it', async () => {
    const { port, mqtt, stop, retainedMatching } = await setUp({ tv: TV, gone: TV });
    const topics = await retainedMatching(/tv/);
    await stop();
    mqtt.seen.length = 0;
    const { reload } = startBridge(port, {});
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    await reload(port, { tv: TV });
    await mqtt.waitForMessage('av2mqtt/gone/state', '');
    expect(await retainedMatching(/tv/)).toEqual(topics);
  });
});

describe('a device that changed', () => {
  test('keeps its port, and its assumed state includes the reply to its last command', async () => {
    const pty = openTestPty();
    const tv = { model: 'samsung-dlp', port: pty.path, timeout: '2s' };
    const { port, mqtt, reload, portOpenCount } = await setUp({ tv });
    await mqtt.publish('av2mqtt/tv/set/contrast', '90');
    await eventually(() => {
      expect(pty.written()).not.toBe('');
    });
    const reloaded = reload(port, { tv: { ...tv, inputs: ['HDMI 1'] } });
    pty.answer(hex('03 0C F1'));
    expect(await reloaded).toMatchObject({ changed: ['tv'] });
    await mqtt.waitForMessage('homeassistant/select/av2mqtt_tv/input/config', { options: ['HDMI 1'] });
    await mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'ok' });
    expect(mqtt.results('av2mqtt/tv')).toHaveLength(1);
    expect(mqtt.json('av2mqtt/tv/state').at(-1)).toMatchObject({ contrast: 90 });
    expect(portOpenCount()).toBe(1);
  });

  test('opens its port anew for another speed', async () => {
    const tv = { ...TV, port: simulatorOnPty(TV.model).path };
    const { port, mqtt, reload, portOpenCount, logs } = await setUp({ tv });
    await reload(port, { tv: { ...tv, baud_rate: 38400 } });
    expect(await mqtt.command('av2mqtt/tv/set/volume', '3')).toMatchObject({ status: 'ok' });
    expect([portOpenCount(), logs.problems()]).toEqual([2, []]);
  });

  test('follows a new plug, and no longer the old one', async () => {
    const { port, mqtt, reload } = await setUp({ tv: { ...TV, power_feedback: { topic: 'old' } } });
    await mqtt.publish('new', 'ON', true);
    await reload(port, { tv: { ...TV, power_feedback: { topic: 'new' } } });
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON' });
    await mqtt.publish('old', 'OFF');
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({ status: 'unchanged' });
  });
});

test('a device that is added takes up its saved state', async () => {
  const { port, mqtt, reload } = await setUp({ other: TV });
  await mqtt.publish('av2mqtt/tv/state', '{"power":"ON","volume":7}', true);
  await reload(port, { other: TV, tv: TV });
  await mqtt.waitForMessage('av2mqtt/tv/state', { power_state: 'on', volume: 7 });
});

test.each([{ enabled: false }, { discovery_prefix: 'ha' }])(
  'discovery follows %j on the same connection',
  async (homeassistant) => {
    const { port, mqtt, reload, retainedMatching } = await setUp({ tv: TV });
    const entities = await retainedMatching(/config$/);
    await reload(port, { tv: TV }, { homeassistant });
    await eventually(async () => {
      expect(await retainedMatching(/config$/)).toEqual(
        'enabled' in homeassistant ? [] : entities.map((topic) => topic.replace('homeassistant', 'ha')),
      );
    });
    expect(mqtt.payloads('av2mqtt/bridge/state')).not.toContain('offline');
  },
);

test('a new broker gets everything, including the result of a queued command, and the old one gets offline', async () => {
  const { mqtt, reload, retainedTopics, portOpenCount } = await setUp({ tv: SLOW_TV });
  await mqtt.command('av2mqtt/tv/set', '{"power":"ON","volume":5}');
  const next = await startBroker();
  const newMqtt = await observe(next.port);
  await reload(next.port, { tv: SLOW_TV });
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'offline');
  await mqtt.waitForMessage('av2mqtt/tv/availability', 'offline');
  await newMqtt.waitForMessage(configOf('tv'), {});
  await newMqtt.waitForMessage('av2mqtt/tv/availability', 'online');
  await newMqtt.publish('av2mqtt/tv/assume/power', 'ON');
  await newMqtt.waitForMessage('av2mqtt/tv/ack', { control: 'volume', status: 'ok' });
  expect([await next.retainedTopics(), portOpenCount()]).toEqual([await retainedTopics(), 1]);
});

test('what a lost broker never got does not go out under the old base topic on the new one', async () => {
  const first = await startBroker();
  await first.stop();
  const { reload, logs } = startBridge(first.port, { tv: TV });
  await eventually(() => {
    expect(logs.at('info')).toContain('the port is open');
  });
  const { port, retainedTopics } = await startBroker();
  const mqtt = await observe(port);
  await reload(port, { tv: TV }, { mqtt: { base_topic: 'hall' } });
  expect(await mqtt.waitForMessage('hall/tv/state', {}).then(retainedTopics)).not.toContainEqual(
    expect.stringMatching(/^av2mqtt/),
  );
});

test('a waiting command answers under the new base topic, and a new device never shows under the old one', async () => {
  const { port, mqtt, reload } = await setUp({ tv: SLOW_TV });
  await mqtt.command('av2mqtt/tv/set', '{"power":"ON","volume":5}');
  await reload(port, { tv: SLOW_TV, new: TV }, { mqtt: { base_topic: 'av2mqtt/hall' } });
  await mqtt.waitForMessage('av2mqtt/hall/bridge/state', 'online');
  await mqtt.publish('av2mqtt/hall/tv/assume/power', 'ON');
  await mqtt.waitForMessage('av2mqtt/hall/tv/ack', { control: 'volume', status: 'ok' });
  await mqtt.waitForMessage('av2mqtt/hall/new/availability', 'online');
  expect(mqtt.results('av2mqtt/tv')).toHaveLength(1);
  expect(mqtt.seen.filter(({ topic }) => topic.startsWith('av2mqtt/new/'))).toEqual([]);
});

describe('while a reload waits for the last exchange of an old device', () => {
  async function startReload(next: (tv: object) => Record<string, object>) {
    const pty = openTestPty();
    const tv = { ...TV, port: pty.path, timeout: '50s', power_feedback: { topic: 'plug' } };
    const site = await setUp({ tv, other: SLOW_TV });
    await site.mqtt.publish('av2mqtt/tv/assume/power', 'ON');
    await site.mqtt.command('av2mqtt/other/set', '{"power":"ON","volume":5}');
    await site.mqtt.publish('av2mqtt/tv/set/volume', '9');
    await eventually(() => {
      expect(pty.written()).not.toBe('');
    });
    const reloaded = site.reload(site.port, { ...next(tv), other: SLOW_TV });
    return { ...site, pty, reloaded };
  }

  test('its plug already feeds the new device', async () => {
    const { mqtt, pty, reloaded } = await startReload((tv) => ({ tv: { ...tv, timeout: '40s' } }));
    await mqtt.publish('plug', 'OFF');
    // The answer to this shows that the bridge has had the plug's message.
    await mqtt.command('av2mqtt/nobody/set/volume', '1');
    pty.answer(hex('03 0C F1'));
    await reloaded;
    await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'OFF', volume: 9 });
  });

  test('its reply does not bring a removed device back to the broker', async () => {
    const { mqtt, pty, retainedMatching } = await startReload(() => ({}));
    await mqtt.waitForMessage('av2mqtt/tv/state', '');
    pty.answer(hex('03 0C F1'));
    await mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'ok' });
    expect(await retainedMatching(/\/tv\//)).toEqual([]);
  });

  test('a stop ends every command at once, and no new port is opened', async () => {
    const { mqtt, pty, stop, reloaded, portOpenCount, reload, port } = await startReload((tv) => ({
      tv: { ...tv, baud_rate: 38400 },
    }));
    await mqtt.publish('av2mqtt/tv/set/volume', '10');
    await mqtt.command('av2mqtt/nobody/set/volume', '1');
    const stopped = stop();
    await mqtt.waitForMessage('av2mqtt/other/error', { status: 'shutdown' });
    await mqtt.waitForMessage('av2mqtt/tv/error', { value: 10, status: 'shutdown' });
    pty.answer(hex('03 0C F1'));
    await Promise.all([stopped, reloaded]);
    await mqtt.waitForMessage('av2mqtt/tv/ack', { value: 9, status: 'ok' });
    expect(await reload(port, { late: TV })).toBeUndefined();
    expect(portOpenCount()).toBe(2);
  });
});
