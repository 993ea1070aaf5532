import { expect, test } from '@jest/globals';
import { Catalogue } from '../../src/profile/catalogue.js';
import { BROKER, load, loadProfile, profileErrorsOf, warningsOf } from '../support/config.js';

const PROTOCOL = 'driver: text\nprotocol:\n  request: "<command>\\r"\n  value: <value>\n';
const withControl = (...lines: string[]) =>
  `${PROTOCOL}controls:\n  it:\n    type: select\n${lines.map((line) => `    ${line}\n`).join('')}`;
const withOption = (line: string) => withControl('options:', '  First: A', `  ${line}`);
const withProtocol = (line: string) =>
  `${PROTOCOL}  ${line}\ncontrols:\n  it: { type: action, options: { First: A } }\n`;

test.each<[string, number, string]>([
  [withControl('set: !1 PWR <value>', 'options: { A: 01 }'), 8, 'as a tag'],
  [withControl('read: #PWR?', 'options: { A: 01 }'), 8, 'has no value'],
  [withControl('read: # PWR?', 'options: { A: 01 }'), 8, 'has no value'],
  [withControl('read: ~', 'options: { A: 01 }'), 8, '~ as no value'],
  [withControl('read: [PWR?]', 'options: { A: 01 }'), 8, 'drops the brackets'],
  [withControl('read: [!1 A?, B?]', 'options: { A: 01 }'), 8, 'as a tag'],
  [withOption('B: ! PWR'), 10, 'as a tag'],
  [withOption('B: !!PWR 1'), 10, 'as a tag'],
  [withOption('B: !secret code'), 10, 'as a tag'],
  [withOption('B: &1 PWR'), 10, 'as an anchor'],
  [withOption('B: PWR #1'), 10, 'from the # on'],
  [withOption('B: PWR 1 #'), 10, 'from the # on'],
  [withOption('B: [POWR1]'), 10, 'drops the brackets'],
  [withOption('B: [VOL,1]'), 10, 'at each comma'],
  [withOption('B: |\n        PWR'), 10, 'line breaks'],
  [withOption('B: >-\n        PWR\n        1'), 10, 'line breaks'],
  [withOption('B: PWR\n        1'), 10, 'joins the line below'],
  [withOption('!1 B: PWR'), 10, 'as a tag'],
  [withControl('options: { A: 01, [B]: PWR }'), 8, 'key that begins with'],
  [withProtocol('done: >'), 5, 'this value is empty'],
  [withProtocol('refused: { ERR: busy, try later }'), 5, 'at each comma'],
  [withProtocol('refused: { E,1: unknown }'), 5, 'at each comma'],
])('%j still loads, and line %i gets the advice to quote it', (profile, line, cause) => {
  expect(loadProfile(profile).warnings).toEqual([
    expect.stringMatching(`^my-tv.yaml:${line}: .*${cause}.*'single quotes'`),
  ]);
});

test.each([
  [withOption('<<: REW'), /:10: YAML uses << to merge/],
  [withOption('B: "PWR\\015"'), /:10: .*Write a byte in hex/],
  [
    'extends: lg-tv\ncontrols:\n  input: { options: { HDMI 1: 91, hdmi1: 92 } }',
    /:3: hdmi1 is another spelling of HDMI 1/,
  ],
])('%j names what is lost', (profile, warning) => {
  expect(loadProfile(profile).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["'!1 PWR #1'", '!1 PWR #1'],
  ["'[POWR1]'", '[POWR1]'],
  ['PWR#1', 'PWR#1'],
  ['PWR 1 # turns it on', 'PWR 1'],
  ['!!str 01', '01'],
  ['[A1, 1A]', 'A1'],
  ['"\\x02PON"', '\x02PON'],
  ['&shared PWR\n      C: *shared', 'PWR'],
])('the code %j is %j, with no warning', (typed, code) => {
  const { profile, warnings } = loadProfile(withOption(`B: ${typed}`));
  expect(warnings).toEqual([]);
  expect(profile.controls[0]).toHaveProperty('options.1.code', code);
});

test('no shipped profile gets a warning', () => {
  const catalogue = new Catalogue();
  catalogue.all();
  expect(catalogue.warnings).toEqual([]);
});

test.each([
  [`${PROTOCOL}controls:\n  it:\n    type: sensor\n    read: #HOURS?\n`, /:8: .*as a comment/],
  [withOption('B: !1PWR01'), /:10: .*as a tag/],
  [withOption('B: *pow=on#'), /:10: .*alias/],
  [withOption('B: {PWR}'), /:10: .*single quotes/],
  [withProtocol('done: {OK}'), /:5: .*single quotes/],
  [withControl('options: { A: PWR,1 }'), /:8: .*at each comma/],
])('the error in %j comes with its cause', (profile, cause) => {
  expect(profileErrorsOf(profile)).toContainEqual(expect.stringMatching(cause));
});

const device = (...lines: string[]) =>
  `${BROKER}devices:\n  tv:\n    model: lg-tv\n    port: simulator\n${lines.map((line) => `    ${line}\n`).join('')}`;

test.each([
  [['name: Room #2'], /:7: .*from the # on/],
  [['area: #1'], /:7: this has no value/],
  [['name: &Co TV'], /:7: .*as an anchor/],
  [['name: "TV\\new"'], /:7: .*as an escape/],
  [['inputs: { HDMI 1: Games, HDMI 2 }'], /:7: .*at each comma/],
  [['<<: { name: A }', '<<: { area: B }'], /:8: this << replaces the one above.*<<: \[\*first, \*second\]/],
])('a device with %j gets a warning', (lines, warning) => {
  expect(warningsOf(device(...lines))).toEqual([expect.stringMatching(warning)]);
});

test.each(['area: # none yet', 'inputs: { HDMI 1, HDMI 2 }', 'inputs: [HDMI 1]', 'name: !env_var NAME TV'])(
  'a device with %j gets none',
  (line) => {
    expect(warningsOf(device(line))).toEqual([]);
  },
);

test('a secret that comes through << is filled in', () => {
  const config = `${BROKER}devices:\n  a: &tv { model: lg-tv, port: simulator, area: !env_var AREA }\n  b: { <<: *tv }\n`;
  expect(load(config, {}, { AREA: 'Hall' }).config.devices).toMatchObject([
    { area: 'Hall' },
    { area: 'Hall' },
  ]);
});
