import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Bridge } from '../../src/bridge/bridge.js';
import { packagePath } from '../../src/common/package.js';
import { loadConfig } from '../../src/config/load.js';
import { Discovery } from '../../src/homeassistant/discovery.js';
import { Topics } from '../../src/mqtt/topics.js';
import { codesFor } from '../../src/profile/codes.js';
import { isInvalid, parseCommand } from '../../src/profile/command.js';
import { catalogue, deviceOf, must, recordedLog } from '../support/basics.js';
import { onTestEnd } from '../support/cleanup.js';
import { startBroker } from '../support/embedded.js';
import { observe } from '../support/observer.js';
import { oneSet, pass } from '../support/rig.js';

// Each folder holds what a user of one release has: a configuration, profiles, and what that release made of them.
// Format 1 is commit e33cf55. These files never change.
describe.each(['format-1'])('what was written for %s', (format) => {
  const path = (name: string) => packagePath(`test/releases/${format}/${name}`);
  const linesOf = (name: string) => readFileSync(path(name), 'utf8').trimEnd().split('\n');
  const loaded = (env = {}) => loadConfig(path('configuration.yaml'), env);
  const retained = JSON.parse(readFileSync(path('retained.json'), 'utf8')) as Record<string, string>;
  const savedOf = (id: string) =>
    JSON.parse(must(retained[`av2mqtt/${id}/state`])) as Record<string, unknown>;

  test('loads without a warning', () => {
    expect(loaded()).toMatchObject({ warnings: [], config: { mqtt: { password: 'p@ss:w/rd#1' } } });
  });

  test("sends the same bytes for each value of the user's profiles", () => {
    const { devices } = loaded().config;
    for (const [id, control = '', value = '', bytes] of linesOf('commands.tsv').map((line) =>
      line.split('\t'),
    )) {
      const { profile, setId } = must(devices.find((device) => device.id === id));
      const command = parseCommand(profile, control, value);
      if (isInvalid(command)) throw new Error(command.message);
      const [{ code }] = codesFor(command.control, command.value, profile.driver.radix);
      expect([id, value, profile.driver.encode({ code, setId, isRead: false }).toString('hex')]).toEqual([
        id,
        value,
        bytes,
      ]);
    }
  });

  test("keeps every entity's ids, topics and options", () => {
    const discovery = new Discovery('homeassistant', new Topics('av2mqtt'));
    const devices = [...loaded().config.devices, ...catalogue.ids.map((model) => deviceOf(model, {}, model))];
    const messages = devices.flatMap((device) => discovery.messagesOf(device));
    const now = new Map(
      messages.map(({ topic, payload }) => [topic, JSON.parse(payload) as Record<string, unknown>]),
    );
    for (const line of linesOf('entities.jsonl')) {
      const { topic, options, ...kept } = JSON.parse(line) as { topic: string; options?: string[] };
      expect(now.get(topic)).toMatchObject({
        ...kept,
        ...(options && { options: expect.arrayContaining(options) }),
      });
    }
    expect(new Set([...now.values()].map(({ unique_id }) => unique_id)).size).toBe(messages.length);
  });

  test('opens its retained state whole, and takes commands', async () => {
    const { port } = await startBroker();
    const mqtt = await observe(port);
    for (const [topic, payload] of Object.entries(retained)) await mqtt.publish(topic, payload, true);
    const { log, problems } = recordedLog();
    const bridge = new Bridge(loaded({ BROKER: `mqtt://127.0.0.1:${port}` }).config, log);
    onTestEnd(() => bridge.stop());
    mqtt.seen.length = 0;
    bridge.start();

    for (const { id } of loaded().config.devices) {
      await mqtt.sees(`av2mqtt/${id}/state`, {
        responding: id === 'switcher' ? 'ON' : expect.not.stringMatching(''),
        ...savedOf(id),
      });
    }
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({ status: 'unchanged' });
    expect(await mqtt.command('av2mqtt/switcher/set/responding', 'OFF')).toMatchObject({ status: 'ok' });
    await mqtt.sees('av2mqtt/switcher/state', { responding: 'OFF' });
    expect(problems()).toEqual([]);
  });

  test.each([
    ['that answered its reads is off', 'frame', 'OFF'],
    ['that never did keeps its record', 'tv', 'ON'],
  ])('a silent Ex-Link %s', async (_, id, power) => {
    const { state } = await oneSet('samsung-exlink', {
      saved: savedOf(id),
      prepare: (set) => (set.nextFault = () => ({ kind: 'lose-request' })),
    });
    await pass(600_000);
    expect(state().power).toBe(power);
  });
});
