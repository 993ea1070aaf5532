import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { DEVICE_PAGES, devicePages } from '../scripts/device-pages.js';
import { packagePath, readPackageJson } from '../src/common/package.js';
import { TRANSITIONS } from '../src/device/power/transitions.js';
import { controlNamed, optionsOf } from '../src/profile/profile.js';
import { createTempFolder, required } from './support/helpers.js';
import { KEY } from './support/esphome-board.js';
import { BROKER, errorsOf, load } from './support/config.js';
import { example, codeBlocksIn, readPage } from './support/docs.js';
import { av2mqtt } from './support/program.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...readdirSync(packagePath('docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const TUTORIAL = 'docs/add-your-device.md';
const BESIDE = {
  ...Object.fromEntries(
    ['hdmi-switch', 'amplifier', 'matrix', 'my-epson', 'monitor']
      .map((id) => `models/${id}.yaml`)
      .map((name) => [name, example(TUTORIAL, name)]),
  ),
  ...Object.fromEntries(['ca.crt', 'av2mqtt.crt', 'av2mqtt.key'].map((name) => [name, ''])),
  'secrets.yaml': `${example('docs/configuration.md', 'secrets.yaml')}cinema_key: ${KEY}\npage_password: hunter2`,
};

test('the device pages are what `npm run docs` writes', () => {
  const written = readdirSync(DEVICE_PAGES).map(
    (name) => [name, readFileSync(join(DEVICE_PAGES, name), 'utf8')] as const,
  );
  expect(new Map(written)).toEqual(devicePages());
});

describe('a configuration', () => {
  const fromDocs = PAGES.flatMap((page) =>
    codeBlocksIn(page, 'yaml')
      // Skip examples whose first comment names a file other than config.yaml.
      .filter((text) => !/^# (?!config\.yaml)/.test(text))
      .map((text) => [page, /^mqtt:/m.test(text) ? text : BROKER + text]),
  );
  const shipped = readPage('config.example.yaml');
  const uncommented = shipped.replace(/^( +)# (?= *\w+:)/gm, '$1');
  const asAnEditorDoes = new Ajv({ allowUnionTypes: true, keywords: ['errorMessage'] }).compile(
    readPackageJson('schemas/config.json'),
  );

  test.each([...fromDocs, ['the example', shipped], ['the example, uncommented', uncommented]])(
    'in %s is valid',
    (_, text) => {
      expect(errorsOf(text, BESIDE)).toEqual([]);
      expect(asAnEditorDoes(parse(text, { logLevel: 'silent' }))).toBe(true);
    },
  );
});

test.each([
  ['config', ['docs/configuration.md']],
  ['profile', ['docs/profiles.md', 'docs/binary.md']],
])('every key of the %s schema is in %s', (schema, pages) => {
  const keys: string[] = [];
  JSON.parse(readPage(`schemas/${schema}.json`), (key, value: object) => {
    if (key === 'properties') keys.push(...Object.keys(value));
    return value;
  });
  expect(keys).toContain('baud_rate');
  expect(keys.filter((key) => !new RegExp(`[\`.]${key}[\`.]`).test(pages.map(readPage).join()))).toEqual([]);
});

test("the architecture page has a row for each of the state machine's events, with each stage that is an exception", () => {
  const rows = readPage('docs/architecture.md').split('\n');
  for (const [event, stages] of Object.entries(TRANSITIONS)) {
    const row = required(rows.find((line) => line.startsWith(`| \`${event}\``)));
    const exceptions = Object.keys(stages).filter(
      (stage) => stage !== 'otherwise' && event !== 'powerOnBusy',
    );
    expect(exceptions.filter((stage) => !row.includes(`\`${stage}\``))).toEqual([]);
  }
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page: string) =>
    [...readPage(page).matchAll(/^#+ (.*)/gm)].map(([, title = '']) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/(?:\]\(|src=")(?!https:)([^)#"]*)(?:#([^)]*))?/g)].map(
      ([, path = '', anchor]) => ({
        page,
        target: path === '' ? page : join(dirname(page), path),
        anchor,
      }),
    ),
  );
  expect(links.length).toBeGreaterThan(PAGES.length);
  expect(
    links.filter(
      ({ target, anchor }) =>
        !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

describe('"Add your device"', () => {
  test.each([
    ['hdmi-switch', 0],
    ['amplifier', 1],
    ['monitor', 2],
  ])(
    'has a profile of under 25 lines for %s, with which its command prints what it shows',
    async (model, at) => {
      const [, ...parameters] = required(codeBlocksIn(TUTORIAL, 'sh')[at]).trim().split(' ');
      const { code, stdout } = await av2mqtt(parameters, { cwd: createTempFolder(BESIDE) });
      expect(code).toBe(0);
      expect(stdout).toContain(required(codeBlocksIn(TUTORIAL, 'text')[at]));
      expect(example(TUTORIAL, `models/${model}.yaml`).split('\n').length).toBeLessThan(25);
    },
  );

  test('has a matrix whose outputs and presets work', async () => {
    for (const command of ['projector Blu-ray', 'beep ON', 'preset Game']) {
      const parameters = `send --profiles-dir models --model matrix --port simulator ${command}`.split(' ');
      expect((await av2mqtt(parameters, { cwd: createTempFolder(BESIDE) })).stdout).toMatch(/^ok/m);
    }
  });

  test('adds an input to a shipped model, and takes one away', () => {
    const { config } = load(
      `${BROKER}profiles_dir: models\ndevices: { tv: { model: my-epson, port: simulator } }`,
      BESIDE,
    );
    const inputs = optionsOf(required(controlNamed(required(config.devices[0]).profile, 'input')));
    expect(inputs.at(-1)).toMatchObject({ name: 'Component auto', code: 'SOURCE 1F' });
    expect(inputs.map(({ name }) => name)).not.toContain('S-Video');
  });
});
