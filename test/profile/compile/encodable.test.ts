import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { codesFor } from '../../../src/profile/codes.js';
import type { ProfileFile } from '../../../src/profile/compile/file-format.js';
import { compileProfile } from '../../../src/profile/compile/profile.js';
import { optionsOf, type Profile } from '../../../src/profile/profile.js';
import { loadProfile, profileErrorsOf } from '../../support/config.js';
import { required, SEED } from '../../support/helpers.js';

const lgNumber = (keys: string) => `driver: lg\ncontrols:\n  channel: { type: number, ${keys} }\n`;

function sentFor({ controls, driver }: Profile, value: number) {
  const [{ code }] = codesFor(required(controls[0]), value, driver);
  return driver.encode({ code, setId: 1, isQuery: false }).toString('latin1');
}

test('an LG number from 1 to 9999 sends whole bytes for each value, and offers a fixed width', () => {
  const { profile, warnings } = loadProfile(lgNumber('set: ma <value>, min: 1, max: 9999'));
  expect([5, 300, 9999].map((value) => sentFor(profile, value))).toEqual([
    'ma 01 05\r',
    'ma 01 01 2C\r',
    'ma 01 27 0F\r',
  ]);
  expect(warnings).toEqual([expect.stringMatching(/:3: the value 256 .* ma 0100.*write <value:4>/)]);
});

test('with that width, there is no warning', () => {
  const { profile, warnings } = loadProfile(lgNumber('set: ma <value:4>, min: 1, max: 9999'));
  expect([sentFor(profile, 5), warnings]).toEqual(['ma 01 00 05\r', []]);
});

test('a max that has no valid code is refused, with the same offer', () => {
  expect(profileErrorsOf(lgNumber('set: ma <value>, max: 999'))).toEqual([
    expect.stringContaining('<value:4>'),
  ]);
});

test('a value in the middle of the range that is the query gets a warning', () => {
  expect(loadProfile(lgNumber('set: kf <value>, max: 4096, read: kf FF')).warnings).toContainEqual(
    expect.stringMatching(/the value 255 gives kf FF, which is this control's query/),
  );
});

test('a range that no zeros can mend ends before its first gap', () => {
  const { profile, warnings } = loadProfile(`driver: binary
protocol: { request: 'AA <command:1> <command:2=00>' }
controls: { it: { type: number, set: '<value:4>', max: 512 } }`);
  expect(profile.controls[0]).toMatchObject({ max: 0 });
  expect(warnings).toEqual([expect.stringMatching(/the value 1 gives 0001, which is not a code/)]);
});

const binary = (request: string, more = {}): ProfileFile => ({
  driver: 'binary',
  protocol: { request, ...more },
});
const DECIMAL = { codes: 'text', numbers: 'decimal' };

/** Each driver, with some starts of its codes. */
const DRIVERS: [string, ProfileFile, string[]][] = [
  ['lg', { driver: 'lg' }, ['ka ', 'ma 00 ', 'ka 0']],
  ['samsung', { driver: 'samsung' }, ['01 00 00 ', '01 00 ', '01 00 0']],
  ['sim2', { driver: 'sim2' }, ['set 0827 ', 'key 01', 'key 0', 'key ']],
  ['text', { driver: 'text', protocol: { request: '<command:8>\r' } }, ['VOL ', '']],
  [
    'text with Set IDs',
    { driver: 'text', protocol: { request: '<id:2><command>\r', set_ids: { ranges: ['11-12'] } } },
    ['VO', '<id>'],
  ],
  [
    'binary',
    binary('AA [<id+40> <length> {<command>}] <check>', { checksum: 'crc16', set_ids: { broadcast: 0 } }),
    ['01 ', 'A', ''],
  ],
  ['binary with a fixed size', binary('<command:1+80> <command:2-3>'), ['01 ', '01 0', '01 02 ']],
  ['binary with a fixed byte', binary('<command:1> <command:2=00> <command:3->'), ['', '01 ', '0']],
  ['binary with text codes', binary('02 <command:1-4> 03', DECIMAL), ['V', 'VO', '']],
];

test.each(DRIVERS)('a %s profile that passes check encodes everything that it offers', (_, base, starts) => {
  const start = fc.constantFrom(...starts);
  const part = fc.constantFrom('00', '01', 'FF', '0100', '100', '1', 'é', '€');
  const code = fc.tuple(start, part).map((parts) => parts.join(''));
  const slot = fc.constantFrom(
    '<value>',
    '<value>',
    '<value:1>',
    '<value:2>',
    '<value:3>',
    '<value:4>',
    '<value> <value>',
    '<value:2+1>',
    '<value:2.1>',
  );
  const limit = fc.constantFrom(-100, -10, -5, 0, 0, 1, 9, 16, 100, 255, 256, 512, 999, 4096, 4352);
  const scale = fc.constantFrom(
    {},
    {},
    { step: 0.5 },
    { step: 0.5, divide_by: 2 },
    { offset: -10 },
    { divide_by: -1 },
    { divide_by: 2.55 },
  );
  const control = fc.oneof(
    fc.record({
      type: fc.constant('select' as const),
      set: start.map((text) => `${text}<value>`),
      options: fc.record({ A: fc.array(part, { minLength: 1, maxLength: 2 }) }),
      read: fc.option(code, { nil: undefined }),
    }),
    fc
      .tuple(start, slot, limit, limit, fc.option(code, { nil: undefined, freq: 2 }), scale)
      .map(([text, value, a, b, step, keys]) => ({
        ...keys,
        type: 'number' as const,
        set: text + value,
        min: Math.min(a, b),
        max: Math.max(a, b),
        up: step,
        down: step,
      })),
  );
  const protocol = base.protocol && {
    ...base.protocol,
    value: [base.driver === 'text' ? '<value>' : 'BB <value:1>'],
  };

  let validCount = 0;
  for (const [it, standbyEnable] of fc.sample(
    fc.tuple(control, fc.option(code, { nil: undefined, freq: 2 })),
    { seed: SEED, numRuns: 150 },
  )) {
    const errors: string[] = [];
    const file = {
      ...base,
      ...(protocol && { protocol }),
      standby_enable: standbyEnable,
      controls: { it },
    } as ProfileFile;
    const profile = compileProfile(
      'mine',
      file,
      (_path, message) => errors.push(message),
      () => undefined,
    );
    if (!profile || errors.length > 0) continue;
    validCount += 1;
    encodeEverything(profile);
  }
  expect(validCount).toBeGreaterThan(0);
});

/** Throws if a code cannot be encoded. */
function encodeEverything({ controls, driver, standbyEnable }: Profile) {
  const control = required(controls[0]);
  const codes = optionsOf(control).flatMap(({ name }) =>
    codesFor(control, name, driver).map(({ code }) => code),
  );
  if (standbyEnable !== undefined) codes.push(standbyEnable);
  if (control.type === 'number') {
    codes.push(...Object.values(control.stepCodes ?? {}), codesFor(control, control.max, driver)[0].code);
    // Above 300, a step that shares no factor with 10 or 16 still meets every digit.
    for (let value = control.min; value <= control.max; value += value < 300 ? control.resolution : 37)
      driver.encode({ code: codesFor(control, value, driver)[0].code, setId: 1, isQuery: false });
  }
  const { min = 1, max = 1, broadcast = min } = driver.setIds ?? {};
  for (const setId of [broadcast, ...Array.from({ length: max - min + 1 }, (_, index) => min + index)]) {
    for (const code of codes) driver.encode({ code, setId, isQuery: false });
    if (control.query) driver.encode({ code: control.query.code, setId, isQuery: true });
  }
}

test('a default Set ID that the model does not have gets a warning', () => {
  const { warnings } = loadProfile(`driver: binary
protocol: { request: '<id> <command:1>', set_ids: { min: 11, max: 36 } }
controls: { it: { type: action, options: { A: '01' } } }`);
  expect(warnings).toEqual([expect.stringMatching(/default Set ID 1, but my-tv has 11 to 36. Add set_id/)]);
});
