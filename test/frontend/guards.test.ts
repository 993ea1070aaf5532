import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, jest, test } from '@jest/globals';
import { packagePath } from '../../src/common/package.js';
import { PAGE_HEADER, TOKEN_HEADER } from '../../src/frontend/api.js';
import { Login } from '../../src/frontend/server/login.js';
import { simulatorOnPty } from '../support/cable.js';
import { onTestEnd } from '../support/cleanup.js';
import { BROKER, errorsOf, load } from '../support/config.js';
import { startBroker, writeConfig } from '../support/embedded.js';
import { KEY } from '../support/esphome-board.js';
import { createTempFolder } from '../support/helpers.js';
import { startPage } from '../support/page-api.js';
import { freePort } from '../support/program.js';

const TOGGLE = { control: 'mute', value: 'TOGGLE' };
const COMMANDS = 'api/devices/tv/commands';

async function setUp(frontend: object = {}) {
  const tv = simulatorOnPty('samsung-dlp');
  const { port } = await startBroker();
  const devices = { tv: { model: 'samsung-dlp', port: tv.path } };
  const page = await startPage(
    writeConfig(port, devices, { frontend: { enabled: true, port: 0, ...frontend } }),
  );
  return { ...page, tv };
}

describe('the configuration', () => {
  test('has no page unless it asks for one, and then on loopback', () => {
    expect(load(BROKER).config.frontend).toBeUndefined();
    expect(load(`${BROKER}frontend: { enabled: true }`).config.frontend).toEqual({
      host: '127.0.0.1',
      port: 8232,
    });
  });

  test.each(['0.0.0.0', "'::'", '192.0.2.1', '127.example.com', '0', 'pi.local'])(
    'needs a password for the host %s',
    (host) => {
      const section = `${BROKER}frontend:\n  enabled: true\n  host: ${host}\n`;
      expect(errorsOf(section)).toEqual([expect.stringMatching(/:5: .*Add a password/)]);
      expect(errorsOf(`${section}  password: ''\n`)).toHaveLength(1);
      expect(load(`${section}  password: 0123\n`).config.frontend?.password).toBe('0123');
    },
  );
});

describe('with no password', () => {
  test.each([
    ['a form of another site', { [PAGE_HEADER]: '', origin: 'http://evil.example' }],
    ['a script of another site', { 'sec-fetch-site': 'cross-site' }],
    ['another port of this machine', { 'sec-fetch-site': 'same-site' }],
    ['a name that was rebound to this machine', { host: 'evil.example:8232' }],
    ['a name that only begins like ours', { host: '127.0.0.1.evil.example' }],
  ])('%s can neither read nor send', async (_, headers) => {
    const { ask, waitFor } = await setUp();
    expect(await ask('api/devices', undefined, { headers })).toMatchObject({ status: 403 });
    expect(await ask(COMMANDS, TOGGLE, { headers })).toMatchObject({ status: 403 });
    await waitFor('api/devices/tv', { commands: [] });
  });

  test('a browser gets no permission for a cross-origin request', async () => {
    const { ask } = await setUp();
    const preflight = {
      [PAGE_HEADER]: '',
      origin: 'http://evil.example',
      'access-control-request-method': 'POST',
    };
    const { status, headers } = await ask(COMMANDS, undefined, { method: 'OPTIONS', headers: preflight });
    expect([status, Object.keys(headers).join()]).toEqual([
      403,
      expect.not.stringContaining('access-control'),
    ]);
  });

  test('the page is served under localhost too, as through an SSH tunnel, with its security policy', async () => {
    const { ask } = await setUp();
    expect(await ask('', undefined, { headers: { host: 'localhost:9000' } })).toMatchObject({
      status: 200,
      headers: {
        'content-security-policy': expect.stringMatching(/default-src 'self'.*frame-ancestors 'self'/),
      },
    });
  });
});

describe('with a password', () => {
  test('nothing works before the login, and all after it, under any name', async () => {
    const { ask } = await setUp({ password: 'hunter2' });
    const other = await setUp({ password: 'hunter2' });
    const tokenOf = async (client: typeof ask) =>
      ((await client('api/login', { password: 'hunter2' })).json as { token: string }).token;

    for (const token of ['', 'hunter2', 'a.b', await tokenOf(other.ask)]) {
      for (const path of ['api/bridge', 'api/devices/tv', 'api/job', 'api/ports'])
        expect(await ask(path, undefined, { headers: { [TOKEN_HEADER]: token } })).toMatchObject({
          status: 401,
        });
      expect(await ask(COMMANDS, TOGGLE, { headers: { [TOKEN_HEADER]: token } })).toMatchObject({
        status: 401,
      });
    }
    const headers = { [TOKEN_HEADER]: await tokenOf(ask), host: 'pi.local:8232' };
    expect(await ask(COMMANDS, TOGGLE, { headers })).toMatchObject({ status: 202 });
  });

  test('five wrong ones shut that address out, even with the right one', async () => {
    const { ask } = await setUp({ password: 'hunter2' });
    const tries = await Promise.all(Array.from({ length: 8 }, () => ask('api/login', { password: 'guess' })));
    expect(tries.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
    expect(await ask('api/login', { password: 'hunter2' })).toMatchObject({ status: 429 });
    expect(await ask('api/login', { password: 'hunter2' }, { localAddress: '127.0.0.2' })).toMatchObject({
      status: 200,
    });
  });

  test('many addresses get thirty tries in a minute between them', () => {
    jest.useFakeTimers();
    onTestEnd(() => jest.useRealTimers());
    const login = new Login('hunter2');
    for (let host = 0; host < 30; host++) expect(login.logIn('guess', `192.0.2.${host}`)).toBe('wrong');
    expect(login.logIn('hunter2', '192.0.2.99')).toEqual({ waitSeconds: 60 });
    jest.advanceTimersByTime(60_000);
    expect(login.logIn('hunter2', '192.0.2.99')).toHaveProperty('token');
  });
});

test('oversized and malformed requests are refused, and nothing is logged', async () => {
  const { ask, logs } = await setUp();
  const large = { control: 'mute', value: 'x'.repeat(17 * 1024) };
  expect(await ask(COMMANDS, large)).toMatchObject({ status: 413 });
  expect(await ask(COMMANDS, large, { headers: { 'transfer-encoding': 'chunked' } })).toMatchObject({
    status: 413,
  });
  for (const body of ['{', '[]', 'null', '{"control":{}}'])
    expect(await ask(COMMANDS, body)).toMatchObject({ status: 400 });
  for (const path of ['../package.json', '%2e%2e/%2e%2e/package.json', 'api/nothing', '%'])
    expect([400, 404]).toContain((await ask(path)).status);
  expect(await ask('api/devices/__proto__')).toMatchObject({ status: 400 });
  expect(logs.problems()).toEqual([]);
});

test('raw bytes need allow_raw', async () => {
  const { ask, waitFor, tv } = await setUp();
  await ask(COMMANDS, { control: 'raw', value: '08 22' });
  await waitFor('api/devices/tv', {
    commands: [{ status: 'invalid', message: expect.stringMatching(/allow_raw/) }],
  });
  expect(tv.written()).toBe('');
});

test('a search opens nothing but a serial port, and does not tell which files exist', async () => {
  const { ask, waitFor } = await setUp();
  const folder = createTempFolder({ 'notes.txt': 'mine' });
  symlinkSync(join(folder, 'notes.txt'), join(folder, 'ttyUSB0'));
  const paths = ['notes.txt', 'ttyUSB0', 'missing', ''].map((name) => join(folder, name));
  for (const port of [...paths, '/dev/null', `/dev/pts/../..${folder}/notes.txt`])
    expect(await ask('api/probe', { port })).toMatchObject({
      status: 400,
      text: expect.stringMatching(/no serial port/),
    });
  await waitFor('api/bridge', { isApp: false });
  expect([(await ask('api/job')).json, readFileSync(join(folder, 'notes.txt'), 'utf8')]).toEqual([
    null,
    'mine',
  ]);
});

test('no answer holds a secret', async () => {
  const [broker, board] = [await freePort(), await freePort()];
  const folder = createTempFolder({
    'secrets.yaml': 'port: /dev/hunter3',
    'config.yaml': `mqtt: { url: 'ws://av:hunter2@127.0.0.1:${broker}/?token=hunter4' }
frontend: { enabled: true, port: 0 }
devices:
  tv: { model: lg-tv, port: 'esphome://127.0.0.1:${board}/TV?key=${KEY}' }
  hall: { model: lg-tv, port: !secret port }`,
  });
  const { ask, waitFor, waitForJob } = await startPage(join(folder, 'config.yaml'));
  await waitFor('api/bridge', {
    broker: { isConnected: false, problem: expect.stringMatching(/ECONNREFUSED/) },
  });
  await ask('api/probe', { device: 'tv' });
  await waitForJob('failed');
  const paths = ['bridge', 'devices', 'devices/tv', 'devices/hall', 'job', 'homeassistant/yaml'];
  const answers = await Promise.all(paths.map((path) => ask(`api/${path}`)));
  expect(answers.map(({ status }) => status)).toEqual(paths.map(() => 200));
  expect(answers.map(({ text }) => text).join()).not.toMatch(new RegExp(`hunter|${KEY.slice(4, 12)}`));
});

test('the whole page is under 100 KB when compressed', () => {
  const folder = packagePath('dist/frontend/page');
  const sizes = readdirSync(folder).map((name) => gzipSync(readFileSync(join(folder, name))).length);
  expect(sizes).toHaveLength(4);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(100_000);
});
