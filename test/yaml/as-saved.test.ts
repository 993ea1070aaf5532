import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { readSecrets } from '../../src/cli/init/files.js';
import { bytesOf, loadRecording } from '../recordings/format.js';
import { createTempFolder } from '../support/helpers.js';
import { BROKER, errorsOf, warningsOf } from '../support/config.js';
import { av2mqtt } from '../support/program.js';

const WITH_PROFILES = `${BROKER}profiles_dir: mine\ndevices: { tv: { model: tv, port: simulator } }\n`;
const WITH_SECRET = `${BROKER}  username: me\n  password: !secret password\n`;
const NOT_UTF_8 = 'the file is not UTF-8';

const legacy = (text: string) => Buffer.from(text, 'latin1');

const CYRILLIC_PROFILE = legacy('extends: lg-tv\nname: \xCA\xE8\xED\xEE\n');

test('a profile in a legacy code page gets the warning that a configuration gets', () => {
  expect(warningsOf(WITH_PROFILES, { 'mine/tv.yaml': CYRILLIC_PROFILE })).toEqual([
    expect.stringContaining(`tv.yaml:2: ${NOT_UTF_8}`),
  ]);
  expect(warningsOf(WITH_PROFILES, { 'mine/tv.yaml': legacy('extends: lg-tv\nname: Caf\xE9\n') })).toEqual(
    [],
  );
});

test('so it does with --profiles-dir', async () => {
  const folder = createTempFolder({ 'tv.yaml': CYRILLIC_PROFILE });
  const { code, stderr } = await av2mqtt(['models', 'tv', '--profiles-dir', folder]);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .*tv.yaml:2: .*Save it as UTF-8\n$/)]);
});

test('so does a secrets file, which is not quoted', () => {
  expect(warningsOf(WITH_SECRET, { 'secrets.yaml': legacy('password: hunter\xCA\xE8\xED\xEE\n') })).toEqual([
    expect.stringMatching(/^secrets.yaml:1: the file is not UTF-8(?!.*hunter)/),
  ]);
});

test.each([
  ['password: has\xB3o\n', [expect.stringMatching(/^secrets.yaml:1: the file is not UTF-8(?!.*has)/)]],
  ['# Caf\xE9\npassword: plain\n', []],
])('one guessed letter in a secret is enough for a warning: %j', (secrets, warnings) => {
  expect(warningsOf(WITH_SECRET, { 'secrets.yaml': legacy(secrets) })).toEqual(warnings);
});

test('init does not write back secrets that it misread', () => {
  const folder = createTempFolder({ 'secrets.yaml': legacy('other: \xCA\xE8\xED\xEE\n') });
  expect(() => readSecrets(join(folder, 'secrets.yaml'))).toThrow(/line 1 might be damaged/);
});

const RECORDING = `model: lg-tv
evidence: printed
source: a manual
about: Power
notation: text
steps:
  - set:
      - { hears: "ka 01 01\\r", says: a 01 OK01x }
`;
const recordingOf = (text: string | Buffer) =>
  loadRecording(join(createTempFolder({ 'r.yaml': text }), 'r.yaml'));

const fenced = (text: string) => `\`\`\`yaml\n${text}\`\`\`\n`;
const fenceAt = (file: string, ...lines: number[]) =>
  lines.map((line) => expect.stringMatching(`^${file}:${line}: .*Markdown fence.*Remove it`));

test.each([
  ['both lines', fenced(BROKER), [1, 4]],
  ['the first line', `\`\`\`\n${BROKER}`, [1]],
  ['the last line', `${BROKER}\`\`\``, [3]],
  ['tildes', `~~~yaml\n${BROKER}~~~\n`, [1, 4]],
  ['the label', `yaml\n${BROKER}`, [1]],
  ['an indent', fenced(BROKER).replace(/^/gm, '   '), [1, 4]],
  ['words around it', `Try this:\n\n${fenced(BROKER)}Good luck\n`, [3, 6]],
])('a configuration pasted with its Markdown fence gets only that error: %s', (_, text, lines) => {
  expect(errorsOf(text)).toEqual(fenceAt('config.yaml', ...lines));
});

test('so are a profile, secrets and a recording', () => {
  expect(errorsOf(WITH_PROFILES, { 'mine/tv.yaml': fenced('extends: lg-tv\n') })).toEqual(
    fenceAt('mine/tv.yaml', 1, 3),
  );
  expect(errorsOf(WITH_SECRET, { 'secrets.yaml': fenced('password: x\n') })).toEqual(
    fenceAt('secrets.yaml', 1, 3),
  );
  expect(() => recordingOf(fenced(RECORDING))).toThrow(/r.yaml:1: .*Markdown fence/);
});

test('a fence inside a note is not blamed', () => {
  const profile = 'extends: lg-tv\nnotes:\n  Menu: |\n    ```\n    code\n    ```\n';
  expect(errorsOf(WITH_PROFILES, { 'mine/tv.yaml': profile })).toEqual([]);
  expect(errorsOf(WITH_PROFILES, { 'mine/tv.yaml': `${profile}name: @\n` })).toEqual([
    expect.stringContaining('tv.yaml:7: YAML reserves'),
  ]);
});

test.each(['‘hunter2’', '“hunter2”', '„hunter2“'])(
  'the secret %s gets a warning that does not quote it',
  (value) => {
    expect(warningsOf(WITH_SECRET, { 'secrets.yaml': `password: ${value}\n` })).toEqual([
      expect.stringMatching(/^secrets.yaml:1: YAML takes curly quotes(?!.*hunter)/),
    ]);
  },
);

test.each([
  ['name: “Cinema”', [expect.stringContaining('tv.yaml:2: YAML takes curly quotes')]],
  ['controls: { input: { options: { ‘AV 3’: 22 } } }', [expect.stringContaining('curly quotes')]],
  ['name: Cin\u200Bema', [expect.stringContaining('tv.yaml:2: this holds an invisible character')]],
  ["name: '“Cinema”'", []],
  ['name: “Game” screen', []],
  ['name: Joe’s 👨‍🎨', []],
])('a profile with %s is warned only of what may not be meant', (line, warnings) => {
  expect(warningsOf(WITH_PROFILES, { 'mine/tv.yaml': `extends: lg-tv\n${line}\n` })).toEqual(warnings);
});

test.each([
  ['timing: { gap: ‘50ms’ }', 'curly quotes'],
  ['request: [A6 <id> {01 <command>] <check>}', 'Put a template in'],
  ['request: "(" <command> ")"', 'Put a template in'],
  ['name: “Room: 1”', 'curly quotes'],
  ['na\u200Bme: Cinema', 'invisible character'],
])('the error of %s comes with its cause', (line, cause) => {
  expect(errorsOf(WITH_PROFILES, { 'mine/tv.yaml': `extends: lg-tv\n${line}\n` })).toContainEqual(
    expect.stringMatching(`tv.yaml:2: .*${cause}`),
  );
});

test('a recording that may be misread is refused', () => {
  expect(() => recordingOf(RECORDING.replace(/"(.*)"/, '“$1”'))).toThrow(/r.yaml:8: .*curly quotes/);
  expect(() => recordingOf(legacy(RECORDING.replace('Power', '\xCA\xE8\xED\xEE')))).toThrow(NOT_UTF_8);
  expect(() => bytesOf('VOL –1', recordingOf(RECORDING))).toThrow('not a byte');
});
