import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { loadConfig } from '../../src/config/load.js';
import { createTempFolder } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { BROKER } from '../support/config.js';
import { readPage } from '../support/docs.js';
import { startBroker } from '../support/embedded.js';
import { KEY } from '../support/esphome-board.js';
import { av2mqtt, freePort } from '../support/program.js';

const PASSWORD = " 0123 #it's: *x\\";
const flagsFor = (port: number) => [
  'init',
  '--broker',
  `127.0.0.1:${port}`,
  '--port',
  'simulator',
  '--model',
  'lg-tv',
];
const LOGIN = ['--username', 'av', '--password', PASSWORD];

test('prompts, repeats a prompt after a bad answer, tries the broker, and stores the password separately', async () => {
  const { port, aedes } = await startBroker();
  aedes.authenticate = (_client, _user, password, done) => {
    done(null, password?.toString() === PASSWORD);
  };
  const cwd = createTempFolder();
  const input = [
    'http://x',
    `127.0.0.1:${port}`,
    'av',
    PASSWORD,
    'moxa:1',
    'tcp://moxa:1',
    'lg-tw',
    'LG TV',
    '',
  ].join('\n');
  const { code, stdout } = await av2mqtt(['init'], { cwd, input });

  expect([code, stdout]).toEqual([0, expect.stringMatching(/Connected to[^]*Did you mean lg-tv/)]);
  expect(loadConfig(join(cwd, 'config.yaml'))).toMatchObject({
    warnings: [],
    config: {
      mqtt: { username: 'av', password: PASSWORD },
      devices: [{ id: 'tv', port: { host: 'moxa' }, profile: { id: 'lg-tv' } }],
    },
  });
  expect(statSync(join(cwd, 'secrets.yaml')).mode & 0o777).toBe(0o600);
  expect(stdout + readFileSync(join(cwd, 'config.yaml'), 'utf8')).not.toContain('0123 ');
});

test.each([
  ['a wrong password', ['av', 'wrong', 'worse', PASSWORD], PASSWORD],
  ['a wrong user', ['va', PASSWORD, '', 'av', PASSWORD], PASSWORD],
  ['no login', ['', 'av', PASSWORD], PASSWORD],
  ['a wrong password, which the user may keep', ['av', 'wrong', '', ''], 'wrong'],
])('asks again after %s', async (_, login, savedPassword) => {
  const { port, aedes } = await startBroker();
  aedes.authenticate = (_client, user, password, done) => {
    done(null, user === 'av' && password?.toString() === PASSWORD);
  };
  const cwd = createTempFolder();
  const input = [`127.0.0.1:${port}`, ...login, 'simulator', 'lg-tv', ''].join('\n');
  const { code, stdout } = await av2mqtt(['init'], { cwd, input });

  expect([code, stdout]).toEqual([0, expect.stringContaining('it refused this user and password')]);
  expect(loadConfig(join(cwd, 'config.yaml')).config.mqtt).toMatchObject({
    username: 'av',
    password: savedPassword,
  });
});

test("asks for an ESPHome board's key, and keeps each key in the secrets", async () => {
  const cwd = createTempFolder();
  const input = ['esphome://board/TV', 'too short', KEY, 'n', 'lg-tv', ''].join('\n');
  const first = await av2mqtt(['init', '--broker', `127.0.0.1:${await freePort()}`], { cwd, input });
  const port = `esphome://board/?port_name=Cinema&key=${KEY}`;
  const second = await av2mqtt(['init', '--add', '--model', 'epson-projector', '--port', port], { cwd });

  expect(first.stdout).toContain('The encryption key is not valid');
  expect(loadConfig(join(cwd, 'config.yaml')).config.devices).toMatchObject([
    { port: { name: 'TV', key: KEY } },
    { port: { name: 'Cinema', key: KEY } },
  ]);
  expect(statSync(join(cwd, 'secrets.yaml')).mode & 0o777).toBe(0o600);
  expect(first.stdout + second.stdout + readFileSync(join(cwd, 'config.yaml'), 'utf8')).not.toContain(
    KEY.slice(4, 12),
  );
});

test('takes flags, and writes the file even if the broker is down', async () => {
  const cwd = createTempFolder();
  const { code, stdout } = await av2mqtt(
    [...flagsFor(await freePort()), '-c', 'new/av.yaml', '--id', '010'],
    { cwd },
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining('Cannot connect')]);
  expect(loadConfig(join(cwd, 'new/av.yaml')).config.devices[0]?.id).toBe('010');
  expect(readdirSync(join(cwd, 'new'))).toEqual(['av.yaml']);
});

test.each<Record<string, string>>([
  { 'config.yaml': 'mine\n' },
  { 'secrets.yaml': 'mqtt_password: old\n' },
  { 'secrets.yaml': '- a\n' },
])('does not overwrite %j without --force', async (files) => {
  const cwd = createTempFolder(files);
  const { code, stderr } = await av2mqtt([...flagsFor(await freePort()), ...LOGIN], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('nothing was written')]);
  expect(
    Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')])),
  ).toEqual(files);
});

test('with --force, replaces its own secret and keeps the others', async () => {
  const cwd = createTempFolder({
    'config.yaml': 'mine\n',
    'secrets.yaml': '# Mine\npin: 0012\nmqtt_password: old\n',
  });
  await av2mqtt([...flagsFor(await freePort()), ...LOGIN, '--force'], { cwd });
  expect(loadConfig(join(cwd, 'config.yaml')).config.mqtt.password).toBe(PASSWORD);
  expect(readFileSync(join(cwd, 'secrets.yaml'), 'utf8')).toContain('# Mine\npin: 0012\n');
  expect(statSync(join(cwd, 'secrets.yaml')).mode & 0o777).toBe(0o600);
});

test('names the flag that is missing when nobody can answer', async () => {
  expect(await av2mqtt(['init'], { cwd: createTempFolder() })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Give --broker'),
  });
});

describe('the probe', () => {
  const runInit = async (port: string, input: string, ...flags: string[]) => {
    const cwd = createTempFolder();
    const broker = `127.0.0.1:${await freePort()}`;
    const { stdout } = await av2mqtt(['init', '--broker', broker, '--port', port, ...flags], { cwd, input });
    return { stdout, device: loadConfig(join(cwd, 'config.yaml')).config.devices[0] };
  };

  test('proposes the model, and keeps the speed and the id at which it answered', async () => {
    const { stdout, device } = await runInit(
      simulatorOnPty('lg-tv', undefined, 7).path,
      '\n\n',
      '--baud-rate',
      '19200',
      '--set-id',
      '7',
    );
    expect(stdout).toMatch(/\nSure: .*\nModel \[lg-tv\]:/);
    expect(device).toMatchObject({ setId: 7, profile: { id: 'lg-tv', serial: { baudRate: 19200 } } });
  });

  test('can be declined, and then sends nothing', async () => {
    const tv = simulatorOnPty('lg-tv');
    expect((await runInit(tv.path, 'n\nsony-bravia\n')).device?.profile.id).toBe('sony-bravia');
    expect(tv.written()).toBe('');
  });

  test('that fails says why, and leaves the choice to the user', async () => {
    const { stdout, device } = await runInit('/dev/ttyNothing', 'y\nlg-tv\n');
    expect([stdout, device?.profile.id]).toEqual([expect.stringContaining('no such port'), 'lg-tv']);
  });
});

describe('on an existing file', () => {
  const ADD = ['init', '--add', '--port', 'simulator', '--model', 'epson-projector'];
  const TV = 'tv:\n    model: lg-tv # mine\n    port: simulator';

  test.each([
    ['the example', readPage('config.example.yaml')],
    ['keys after the devices', `devices:\n  ${TV}\n    # area: Den\n\n# The broker\n${BROKER}`],
    ['no last line end', `${BROKER}Devices:\n  ${TV}`],
    ['four spaces', `${BROKER}devices:\n    tv:\n        model: lg-tv\n        port: simulator\n`],
    ['Windows line ends', `${BROKER}devices:\n  ${TV}\n`.replaceAll('\n', '\r\n')],
    ['markers', `---\n${BROKER}devices:\n  ${TV}\n...\n`],
    ['no devices', `${BROKER}# the end\n`],
    ['an empty section', `devices: # none yet\n${BROKER}`],
    ['empty braces', `${BROKER}devices: {} # none yet\n`],
    ['braces', `${BROKER}devices: { tv: { model: lg-tv, port: simulator } } # one\n`],
    ['JSON', '{"mqtt":{"url":"localhost"}}'],
  ])('with %s, adds a device and keeps every character', async (_, text) => {
    const cwd = createTempFolder({ 'config.yaml': text });
    const path = join(cwd, 'config.yaml');
    const before = loadConfig(path).config.devices.map(({ id }) => id);
    expect(await av2mqtt(ADD, { cwd })).toMatchObject({ code: 0 });
    expect(
      loadConfig(path)
        .config.devices.map(({ id }) => id)
        .sort(),
    ).toEqual(['projector', ...before]);

    const after = readFileSync(path, 'utf8');
    const inOrder = (at: number, character: string) => (at < 0 ? at : after.indexOf(character, at) + 1 || -1);
    expect(text.replace('{}', '').split('').reduce(inOrder, 0)).toBeGreaterThan(0);
    expect([after.includes('\r\n') && /[^\r]\n/.test(after), readdirSync(cwd)]).toEqual([
      false,
      ['config.yaml'],
    ]);
  });

  test('offers to add one, and asks for an id that is free', async () => {
    const cwd = createTempFolder({ 'config.yaml': `${BROKER}devices:\n  ${TV}\n    # area: Den\n` });
    const { stdout } = await av2mqtt(['init'], { cwd, input: 'y\nsimulator\nlg-tv\nTV\n\n' });
    expect(stdout).toMatch(/Add a device[^]*already has a device TV[^]*Added tv_2/);
    expect(readFileSync(join(cwd, 'config.yaml'), 'utf8')).toContain('    # area: Den\n  tv_2:');
  });

  test('writes nothing that check would refuse', async () => {
    const text = `${BROKER}devices:\n  tv: { model: lg-tv, port: /dev/ttyNothing }\n`;
    const cwd = createTempFolder({ 'config.yaml': text });
    const { code, stderr } = await av2mqtt([...ADD, '--port', '/dev/ttyNothing'], { cwd });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/nothing was written: projector shares its port/),
    ]);
    expect([readFileSync(join(cwd, 'config.yaml'), 'utf8'), readdirSync(cwd)]).toEqual([
      text,
      ['config.yaml'],
    ]);
  });
});
