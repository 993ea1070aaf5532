import { existsSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { packagePath, VERSION } from '../../src/common/package.js';
import { catalogue, createTempFolder, hex } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { BROKER, errorsOf } from '../support/config.js';
import { KEY } from '../support/esphome-board.js';
import { observe } from '../support/mqtt-observer.js';
import { av2mqtt, start } from '../support/program.js';

const words = (line: string) => line.split(' ');

test('--version, and an example in the help of every command', async () => {
  expect((await av2mqtt(['--version'])).stdout).toBe(`${VERSION}\n`);
  const names = [
    ...(await av2mqtt(['--help'])).stdout.matchAll(/^ {2}(?!help|av2mqtt)([a-z][a-z-]+) /gm),
  ].map(([, name = '']) => name);
  expect(names.sort()).toEqual([
    'app',
    'card',
    'check',
    'demo',
    'health',
    'init',
    'media-player',
    'models',
    'probe',
    'report',
    'run',
    'send',
    'setup-homeassistant',
    'simulate',
  ]);
  for (const name of names)
    expect((await av2mqtt([name, '--help'])).stdout).toContain(`Example:\n  av2mqtt ${name}`);
});

test.each([
  ['models lg-tw', /unknown model lg-tw. Did you mean lg-tv\?/],
  ['models --profiles-dir /nonexistent', /not a folder/],
  ['send --model lg-tv --port simulator volume 140', /volume takes 0 to 100/],
  ['send --model lg-tv --port /dev/ttyNothing volume 1', /cannot open the port: there is no such port/],
  ['send --model samsung-dlp --port simulator volume', /volume cannot be queried/],
  ['send --model samsung-dlp --port simulator volume up', /state_unknown/],
  ['send --model lg-tv --port simulator --set-id x volume 1', /Give a whole number/],
  ['send --model lg-tv volume 1', /give --device .* or give both --model and --port/],
  ['send --device tv --port simulator volume 1', /--device.*cannot be used with.*--port/],
  ['simulate lg-tv --fault nois', /Did you mean noise\?/],
  ['simulate lg-tv --fault noise=2', /above 0 and up to 1/],
  ['init lg-tv', /Give a configuration file/],
  ['probe --port moxa:4001', /not a port to probe/],
  ['probe moxa:4001', /not a port to probe/],
])('`%s` fails with its cause, and no stack trace', async (line, message) => {
  const { code, stderr } = await av2mqtt(words(line));
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toContain('    at ');
});

test.each([
  ['18.20.4', 78],
  ['20.18.3', 78],
  ['20.19.0', 0],
  ['22.1.0', 0],
])('Node %s gives exit code %i', async (value, code) => {
  const pretend = `Object.defineProperty(process.versions,'node',{value:'${value}'})`;
  const env = { NODE_OPTIONS: `--import=data:text/javascript,${pretend}` };
  expect(await av2mqtt(['--version'], { env })).toMatchObject({
    code,
    stderr: expect.stringMatching(code ? /^av2mqtt needs Node 20\.19 .*\n$/ : /^$/),
  });
});

describe('check', () => {
  test('finds the same mistakes with the schemas that the build compiled', async () => {
    const config =
      'mqtt: { url: [a] }\nlog_level: lound\nprofiles_dir: mine\ndevices: { tv: { modl: lg-tv } }\n';
    const own = { 'mine/my-tv.yaml': 'driver: lgg\nserial: { baud_rate: 1 }\n' };
    const { stderr } = await av2mqtt(['check', '-c', 'config.yaml'], {
      cwd: createTempFolder({ 'config.yaml': config, ...own }),
    });
    const errors = errorsOf(config, own);
    expect(errors.length).toBeGreaterThan(4);
    for (const error of errors) expect(stderr).toContain(error);
    for (const name of ['config', 'profile'])
      expect(existsSync(packagePath(`dist/yaml/${name}-schema.cjs`))).toBe(true);
  });

  test('models finds the name on a device, and says that it is not tested', async () => {
    const { stdout } = await av2mqtt(['models', 'dla', 'nz8']);
    expect(stdout).toMatch(/^MODEL.*\njvc-projector .* DLA-NZ8\n\n.*not a tested device/);
  });

  test.each(['check', 'run', 'media-player', 'card'])(
    '%s exits 78 on a bad configuration',
    async (command) => {
      const cwd = createTempFolder({ 'config.yaml': `${BROKER}devices:\n  tv:\n    model: lg\n` });
      const { code, stderr } = await av2mqtt([command], { cwd });
      expect([code, stderr]).toEqual([
        78,
        expect.stringMatching(/^config.yaml:4: .*no port.*\nconfig.yaml:5: unknown model lg\b.*\n$/),
      ]);
    },
  );

  test.each([`port: 'esphome://board/TV?key=${KEY}'`, `port: esphome://board/TV, encryption_key: ${KEY}`])(
    'masks the key in %s',
    async (keys) => {
      const cwd = createTempFolder({ 'config.yaml': `${BROKER}devices: { tv: { model: lg-tv, ${keys} } }` });
      expect(JSON.parse((await av2mqtt(['check', '--json'], { cwd })).stdout)).toMatchObject({
        devices: { tv: { port: 'esphome://board:6053/TV', encryption_key: '********' } },
      });
    },
  );

  test('prints a summary, or the resolved configuration with its secrets masked', async () => {
    const config =
      'mqtt:\n  url: av:hunter2@localhost\ndevices:\n  tv: { model: LG-TV, port: !secret port }\n';
    const cwd = createTempFolder({ 'config.yaml': config, 'secrets.yaml': 'port: tcp://hunter3:1\n' });
    const summary = await av2mqtt(['check'], { cwd });
    const json = await av2mqtt(['check', '--json'], { cwd });
    expect(summary).toMatchObject({ code: 0, stdout: expect.stringMatching(/is valid[^]*tv +lg-tv/) });
    expect(JSON.parse(json.stdout)).toMatchObject({
      mqtt: { url: 'mqtt://localhost:1883', username: 'av', password: '********' },
      devices: {
        tv: {
          model: 'lg-tv',
          port: '********',
          set_id: 1,
          baud_rate: 9600,
          gap: '50ms',
          poll_interval: '5s',
        },
      },
    });
    expect(summary.stdout + json.stdout).not.toContain('hunter');
  });
});

test("models lists them all, and shows where each control's codes come from", async () => {
  const { stdout } = await av2mqtt(['models']);
  for (const id of catalogue.ids) expect(stdout).toContain(id);
  expect((await av2mqtt(['models', 'Samsung DLP'])).stdout).toMatch(
    /contrast +number +assumed +maker's manual +0 to 100\n.*inferred/,
  );
});

test.each([
  ['lg', ['lg-an110', 'lg-tv']],
  ['Sony proj', ['sony-adcp', 'sony-projector', 'sony-projector-older']],
])('`models %s` lists only the models that match', async (typed, ids) => {
  const { stdout } = await av2mqtt(['models', ...words(typed)]);
  expect(catalogue.ids.filter((id) => stdout.includes(`${id} `)).sort()).toEqual(ids);
});

test.each(['check', 'run', 'media-player', 'card', 'card tv'])('`%s FILE` reads that file', async (line) => {
  const cwd = createTempFolder({ 'av.yaml': `${BROKER}log_level: lound\n` });
  expect((await av2mqtt([...words(line), 'av.yaml'], { cwd })).stderr).toMatch(/^av.yaml:\d+: /);
});

test('send shows the bytes both ways', async () => {
  const tv = openTestPty();
  tv.deviceEnd.on('data', () => tv.answer(hex('03 0C F1')));
  expect(await av2mqtt(words(`send --model samsung-dlp --port ${tv.path} contrast 90`))).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/sent +08 22 0B 00 01 5A 70\n +received 03 0C F1\nok/),
  });
});

test('send and report take a device of the configuration, with its Set ID and the names of its inputs', async () => {
  const tv = simulatorOnPty('lg-tv', undefined, 26);
  const cwd = createTempFolder({
    'av.yaml': `${BROKER}devices:\n  tv: { model: lg-tv, port: ${tv.path}, set_id: 26, inputs: { HDMI 2: Apple TV } }\n`,
  });
  const run = (line: string) => av2mqtt(words(`${line} -c av.yaml`), { cwd });
  expect((await run('send --device TV input Apple TV')).stdout).toMatch(/^ +sent .*"xb 1A 91\\r"\n.*\nok/);
  expect((await run('report --device tv')).stdout).toMatch(/set_id: 26/);
  expect((await run('send --device tw power')).stderr).toMatch(/av.yaml has no device tw. Did you mean tv/);
});

test.each([
  ['silence', '', /power is unknown: no answer, only silence. Check the cable/],
  ['garbage', '\xfe\x80', /power is unknown: no valid answer, only garbage.*baud rate is 9600/],
  ['a refusal', 'a 01 NG02x', /power is unknown: the device refused it/],
  ['a reading that is not listed', 'a 01 OK07x', /power is unknown: .*07/],
])('send explains a query that gets %s', async (_, reply, message) => {
  const tv = openTestPty();
  tv.deviceEnd.on('data', () => tv.answer(Buffer.from(reply, 'latin1')));
  const { code, stderr } = await av2mqtt(words(`send --model lg-tv --port ${tv.path} --timeout 300ms power`));
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test('simulate keeps its state from one client to the next, and fails on request', async () => {
  const [, port] = await start(words('simulate lg-tv --set-id 26')).waitForOutput(/(tcp:\S+),/);
  const send = (rest: string, to = port) =>
    av2mqtt(words(`send --model lg-tv --port ${String(to)} --set-id 26 ${rest}`));
  expect((await send('volume 7')).stdout).toContain('"kf 1A 07\\r"');
  expect((await send('volume')).stdout).toContain('volume is 7');

  const [, faulty] = await start(words('simulate lg-tv --set-id 26 --fault wrong-baud')).waitForOutput(
    /(tcp:\S+),/,
  );
  expect(await send('--timeout 300ms key menu', faulty)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('garbage'),
  });
});

describe('demo', () => {
  test('--once plays its scene and exits', async () => {
    const { code, stdout } = await av2mqtt(['demo', '--once']);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/08 22 0B 00 01 5A 70[^]*"rejected"[^]*"invalid"/),
    ]);
  });

  test("stays up for the user's own commands", async () => {
    const demo = start(['demo']);
    const [, port] = await demo.waitForOutput(/mosquitto_pub -h 127.0.0.1 -p (\d+)/);
    expect(await (await observe(Number(port))).command('av2mqtt/tv/set/volume', '25')).toMatchObject({
      status: 'ok',
    });
    expect(await demo.stop('SIGINT')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('08 22 01 00 00 19 BC'),
    });
  });
});

describe('card', () => {
  const TWO = `${BROKER}devices:\n  tv: { model: lg-tv, port: simulator }\n  den: { model: sony-bravia, port: simulator }\n`;
  const card = (config: string, ...words: string[]) =>
    av2mqtt(['card', ...words], { cwd: createTempFolder({ 'config.yaml': config }) });

  test.each([
    [[], ['tv', 'den']],
    [['den'], ['den']],
  ])('%j prints the cards of %j', async (words, ids) => {
    const { stdout } = await card(TWO, ...words);
    expect(stdout.match(/(?<=^# The card of )\w+/gm)).toEqual(ids);
  });

  test.each([
    [TWO, ['dem'], /has no device "?dem"?\. .*den/],
    [BROKER, [], /has no devices\. Add one with av2mqtt init/],
    [`${TWO}homeassistant: { enabled: false }`, [], /discovery is off\. Set homeassistant\.enabled: true/],
  ])('says what is wrong, and prints no card: %#', async (config, words, message) => {
    expect(await card(config, ...words)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
