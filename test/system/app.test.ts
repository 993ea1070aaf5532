import { describe, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { eventually, createTempFolder } from '../support/helpers.js';
import { example } from '../support/docs.js';
import { startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { start } from '../support/program.js';
import { mqttServiceReply, NO_BROKER, startSupervisor, UNDECLARED } from '../support/supervisor.js';

const LG = { model: 'lg-tv', port: 'simulator' };

async function startApp(
  options: object,
  files: Record<string, string> = {},
  reply?: typeof UNDECLARED | typeof NO_BROKER,
) {
  const broker = await startBroker();
  const mqtt = await observe(broker.port);
  const logins: string[] = [];
  broker.aedes.authenticate = (_client, user, password, done) => {
    logins.push(`${String(user)}:${String(password)}`);
    done(null, true);
  };
  const supervisor = await startSupervisor(reply ?? mqttServiceReply(broker.port));
  const texts = { 'options.json': JSON.stringify({ devices: [], mqtt: {}, ...options }), ...files };
  const cwd = createTempFolder(
    Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, text.replace('BROKER', `127.0.0.1:${broker.port}`)]),
    ),
  );
  const app = start(['app', '--options', 'options.json', '-c', 'config.yaml', '--ingress-port', '0'], {
    cwd,
    env: supervisor.env,
  });
  return { app, broker, mqtt, logins, supervisor };
}

test("a model and a port are enough, with Supervisor's broker and login", async () => {
  const { app, mqtt, logins } = await startApp({
    devices: [{ ...LG, name: '', inputs: [] }],
    log_level: 'debug',
  });
  await mqtt.waitForMessage('homeassistant/switch/av2mqtt_lg_tv/power/config', { device: { name: 'LG TV' } });
  expect(await mqtt.command('av2mqtt/lg_tv/set/power', 'ON')).toMatchObject({ status: 'ok' });
  const { code, stdout } = await app.stop();
  expect([code, logins]).toEqual([0, ['addons:hunter2']]);
  expect(stdout).not.toMatch(/hunter2|the-token/);
});

test.each([
  [true, [{ media_player: [{ name: 'LG TV' }] }, { type: 'vertical-stack' }]],
  [false, []],
])('with print_yaml %s, the log has %j', async (print_yaml, documents) => {
  const { app, mqtt } = await startApp({ devices: [LG], print_yaml });
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
  const printed = (await app.stop()).stdout.split(/^---$/m).slice(1, -1);
  expect(printed.map((text): unknown => parse(text))).toMatchObject(documents);
});

test('with discovery off, print_yaml says why it prints nothing', async () => {
  const files = { 'config.yaml': 'homeassistant:\n  enabled: false\n' };
  const { app, mqtt } = await startApp({ devices: [LG], print_yaml: true }, files);
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
  const { stdout } = await app.stop();
  expect(stdout).toMatch(/discovery is off. Set homeassistant.enabled: true in config.yaml/);
  expect(stdout).not.toContain('media_player');
});

test("the user's text stays text", async () => {
  const device = {
    ...LG,
    id: '010',
    name: '!secret No: #1',
    inputs: ['HDMI 1 = Blu-ray: 4K', 'hdmi2: Box', 'HDMI 3', ''],
  };
  const { mqtt } = await startApp({ devices: [device] });
  await mqtt.waitForMessage('homeassistant/select/av2mqtt_010/input/config', {
    options: ['Blu-ray: 4K', 'Box', 'HDMI 3'],
    device: { name: device.name },
  });
});

test.each([
  ['a broker in the form', { url: 'BROKER' }, {}, 'undefined:undefined', 0],
  ['a login in the form', { url: '', username: 'me', password: '012 #x' }, {}, 'me:012 #x', 1],
  ['a broker in the file', {}, { 'config.yaml': 'MQTT:\n  url: BROKER\n' }, 'undefined:undefined', 0],
  ['a login in the file', {}, { 'config.yaml': 'mqtt:\n  Username: me\n' }, 'me:undefined', 1],
  [
    'the form over the file',
    { url: 'BROKER', username: 'me' },
    { 'config.yaml': 'mqtt: { URL: bad/, username: old }' },
    'me:undefined',
    0,
  ],
])("%s wins, and never gets Supervisor's password", async (_, given, files, login, requestCount) => {
  const { mqtt, logins, supervisor } = await startApp({ mqtt: given }, files);
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
  expect([logins, supervisor.requestCount]).toEqual([[login], requestCount]);
});

test("the app's folder adds keys, devices and models", async () => {
  const config = `${example('DOCS.md', 'config.yaml of the app')}  own: { model: mine, port: simulator }\n`;
  const { mqtt } = await startApp(
    { devices: [{ id: 'tv', model: 'samsung-dlp', port: 'simulator' }] },
    { 'config.yaml': config, 'profiles/mine.yaml': 'extends: lg-tv\n' },
  );
  await mqtt.waitForMessage('av2mqtt/own/availability', 'online');
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
  await mqtt.publish('zigbee2mqtt/tv_plug', '{"power":99}');
  await mqtt.waitForMessage('av2mqtt/tv/state', { power: 'ON' });
});

describe('where Supervisor', () => {
  test('has no broker yet, the app says so once and waits for one', async () => {
    const { app, broker, mqtt, supervisor } = await startApp({}, {}, NO_BROKER);
    await eventually(() => {
      expect(supervisor.requestCount).toBe(2);
    });
    supervisor.reply = mqttServiceReply(String(broker.port), {});
    await mqtt.waitForMessage('av2mqtt/bridge/state', 'online');
    expect(app.output.stdout.match(/Install and start the Mosquitto broker app/g)).toHaveLength(1);
    await app.waitForOutput(/no devices yet. Press “Open Web UI”.* under “Devices”/);
  });

  test('has none, SIGTERM ends the wait', async () => {
    const { app } = await startApp({}, {}, NO_BROKER);
    await app.waitForOutput(/no MQTT broker/);
    expect(await app.stop()).toMatchObject({ code: 0 });
  });

  test('refuses the question, the app stops with the way out', async () => {
    const { app } = await startApp({}, {}, UNDECLARED);
    expect(await app.exited).toMatchObject({
      code: 78,
      stderr: expect.stringMatching(/does not let.*fill in “URL” under “Broker”/),
    });
  });
});

test("each error names the form's field, or the line in the file", async () => {
  const devices = [
    { ...LG, name: 'Den', port: 'http://moxa', baud_rate: 5, inputs: ['HDMI 9'] },
    LG,
    { ...LG, id: 'my tv', set_id: 900 },
    ...['a', 'b'].map((id) => ({ ...LG, id, port: '/dev/ttyNothing' })),
  ];
  const { app } = await startApp(
    { devices, mqtt: { url: 'http://x' } },
    { 'config.yaml': 'devices:\n  a:\n    warm_up: soon\n' },
  );
  const { code, stderr } = await app.exited;
  expect([code, ...stderr.trimEnd().split('\n')]).toEqual([
    78,
    ...[
      /^config.yaml:3: .*warm_up/,
      /^Configuration > Broker > URL: “URL” is not a broker's address/,
      /^Configuration > Devices > number 1 \(Den\) > Baud rate: “Baud rate” must be at least 50/,
      /^Configuration > Devices > number 1 \(Den\) > Inputs: lg-tv has no input HDMI 9/,
      /^Configuration > Devices > number 1 \(Den\) > Port: this is not a port/,
      /^Configuration > Devices > number 2 \(lg-tv\) > ID: an earlier device has the ID lg_tv/,
      /^Configuration > Devices > number 3 \(my tv\) > ID: my tv cannot be/,
      /^Configuration > Devices > number 3 \(my tv\) > Set ID: the Set ID is out of range/,
      /^Configuration > Devices > number 5 \(b\) > Set ID: .*Give each its own “Set ID”/,
    ].map((pattern) => expect.stringMatching(pattern)),
  ]);
});

test("the log's advice refers to the form too", async () => {
  const { app } = await startApp({ devices: [{ ...LG, port: '/dev/ttyNothing' }] });
  await app.waitForOutput(/ERROR .*no such port.*app lists them at the start of its log/);
});
