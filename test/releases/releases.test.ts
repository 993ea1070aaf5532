import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { loadApp } from '../../src/homeassistant/app/load.js';
import { Bridge } from '../../src/bridge/bridge.js';
import { packagePath } from '../../src/common/package.js';
import { loadConfig } from '../../src/config/load.js';
import { Discovery } from '../../src/homeassistant/discovery/discovery.js';
import { Topics } from '../../src/mqtt/topics.js';
import { codesFor } from '../../src/profile/codes.js';
import { isInvalid, parseCommand } from '../../src/profile/command.js';
import { controlNamed, optionsOf } from '../../src/profile/profile.js';
import { catalogue, deviceOf, required, createMemoryLog } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { startDevice, advanceTime } from '../support/device-harness.js';

const fixture = (format: string, name: string) => packagePath(`test/releases/${format}/${name}`);
const retainedBy = (format: string) =>
  JSON.parse(readFileSync(fixture(format, 'retained.json'), 'utf8')) as Record<string, string>;
const savedState = (format: string, id: string) =>
  JSON.parse(required(retainedBy(format)[`av2mqtt/${id}/state`])) as Record<string, unknown>;

// Each folder holds what a user of one release has: a configuration, profiles, and what that release made of them.
// Format 1 is commit e33cf55, and format 2 is commit e7733ca. These files never change.
describe.each(['format-1', 'format-2'])('what was written for %s', (format) => {
  const path = (name: string) => fixture(format, name);
  const linesOf = (name: string) => readFileSync(path(name), 'utf8').trimEnd().split('\n');
  const loaded = (env = {}) => loadConfig(path('configuration.yaml'), env);

  test('loads without a warning', () => {
    expect(loaded()).toMatchObject({ warnings: [], config: { mqtt: { password: 'p@ss:w/rd#1' } } });
  });

  test("sends the same bytes for each value of the user's profiles", () => {
    const { devices } = loaded().config;
    for (const [id, control = '', value = '', bytes] of linesOf('commands.tsv').map((line) =>
      line.split('\t'),
    )) {
      const { profile, setId } = required(devices.find((device) => device.id === id));
      const command = parseCommand(profile, control, value);
      if (isInvalid(command)) throw new Error(command.message);
      const [{ code }] = codesFor(command.control, command.value, profile.driver);
      expect([id, value, profile.driver.encode({ code, setId, isQuery: false }).toString('hex')]).toEqual([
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
    for (const [topic, payload] of Object.entries(retainedBy(format)))
      await mqtt.publish(topic, payload, true);
    const { log, problems } = createMemoryLog();
    const { config } = loaded({ BROKER: `mqtt://127.0.0.1:${port}` });
    // With its own gap, a ViewSonic needs about 40 s to be asked for every setting.
    const devices = config.devices.map((device) => ({
      ...device,
      profile: { ...device.profile, timing: { ...device.profile.timing, gapMs: 0 } },
    }));
    const bridge = new Bridge({ ...config, devices }, log);
    onTestEnd(() => bridge.stop());
    mqtt.seen.length = 0;
    bridge.start();

    for (const { id } of loaded().config.devices) {
      await mqtt.waitForMessage(`av2mqtt/${id}/state`, {
        ...savedState(format, id),
        // Whether a device responds is found out anew at each start. The switcher has a control of this name.
        responding: id === 'switcher' ? 'ON' : expect.not.stringMatching(''),
      });
    }
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({ status: 'unchanged' });
    expect(await mqtt.command('av2mqtt/switcher/set/responding', 'OFF')).toMatchObject({ status: 'ok' });
    await mqtt.waitForMessage('av2mqtt/switcher/state', { responding: 'OFF' });
    expect(problems()).toEqual([]);
  });
});

test.each([
  ['format-1', 'that answered its queries is off', 'frame', 'OFF'],
  ['format-1', 'that never did keeps its assumed state', 'tv', 'ON'],
  ['format-2', 'that answered its queries is off', 'frame', 'OFF'],
  ['format-2', 'that never did keeps its assumed state', 'tv', 'ON'],
])('with the state of %s, a silent Ex-Link %s', async (format, _, id, power) => {
  const { state } = await startDevice('samsung-exlink', {
    saved: savedState(format, id),
    prepare: (simulator) => (simulator.nextFault = () => ({ kind: 'lose-request' })),
  });
  await advanceTime(600_000);
  expect(state().power).toBe(power);
});

test("the app's options of format-2 open whole", async () => {
  const files = { options: fixture('format-2', 'options.json'), config: fixture('format-2', 'absent.yaml') };
  const { config, warnings, printsYaml } = await loadApp(files, () =>
    Promise.reject(new Error('not needed')),
  );
  const [cinema, lobby] = config.devices;
  expect({ warnings, printsYaml, logLevel: config.logLevel }).toEqual({
    warnings: [],
    printsYaml: true,
    logLevel: 'warn',
  });
  expect(config.mqtt).toMatchObject({
    address: { host: 'broker.example', port: 1883 },
    username: 'av2mqtt',
    password: 'p@ss:w/rd#1',
    baseTopic: 'house/av',
  });
  expect(cinema).toMatchObject({
    id: 'epson_projector',
    name: 'Cinema',
    area: 'Basement',
    port: { path: '/dev/serial/by-id/usb-FTDI_USB_Serial-if00-port0' },
  });
  const inputs = optionsOf(required(controlNamed(required(cinema).profile, 'input')));
  expect(inputs.map(({ name }) => name)).toEqual(['Blu-ray', 'HDMI 2']);
  expect(lobby).toMatchObject({
    id: 'lobby',
    setId: 26,
    port: { kind: 'tcp', host: 'serial.example', port: 4001 },
    profile: { id: 'lg-tv', serial: { baudRate: 19200 } },
  });
});
