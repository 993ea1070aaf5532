import { expect, test } from '@jest/globals';
import { entitiesOf } from '../../src/homeassistant/discovery/control-entities.js';
import { codesFor } from '../../src/profile/codes.js';
import { parseValue } from '../../src/profile/command.js';
import { valueAfterStep } from '../../src/profile/numbers.js';
import { decodeValue } from '../../src/profile/reading.js';
import { loadProfile, profileErrorsOf } from '../support/config.js';
import { required } from '../support/helpers.js';

const HALVES = "set: 'MV<value:2+1>', max: 98, step: 0.5";
const TENTHS = 'set: MV<value>, min: -1, max: 1, step: 0.1';
const HEX_HALVES = 'set: MV<value>, max: 100, step: 0.5, divide_by: 2';
const PERCENT = 'set: MV<value>, max: 100, divide_by: 2.55';

const profileWith = (keys: string, numbers = 'decimal') => `driver: text
protocol: { request: "<command>\\r", value: MV<value>, numbers: ${numbers} }
controls: { volume: { type: number, read: MV?, ${keys} } }`;

function numberWith(keys: string, numbers?: string) {
  const { profile, device, warnings } = loadProfile(profileWith(keys, numbers));
  const control = required(profile.controls[0]);
  if (control.type !== 'number') throw new Error('expected a number');
  expect(warnings).toEqual([]);
  return {
    control,
    device,
    code: (value: number) => codesFor(control, value, profile.driver)[0].code,
    read: (data: string) => decodeValue(control, data, profile.driver.radix),
  };
}

test.each([
  [HALVES, 'decimal', 5.5, '055'],
  [HALVES, 'decimal', 5, '05'],
  [HALVES, 'decimal', 55, '55'],
  [HALVES, 'decimal', 55.5, '555'],
  [TENTHS, 'decimal', -0.3, '-0.3'],
  ["set: 'MV<value:2.1>', min: -80.5, max: 16.5, step: 0.5", 'decimal', -5, '-05.0'],
  [HEX_HALVES, 'hex', 40.5, '51'],
  [PERCENT, 'hex', 50, '80'],
  ["set: 'MV<value:2>', min: -7, max: 7, offset: -7", 'decimal', -2, '05'],
  ['set: MV<value>, min: -79, max: 0, divide_by: -1', 'decimal', -40, '40'],
  ['set: MV<value>, max: 100, divide_by: 0.2', 'decimal', 35, '7'],
])('with %s in %s, %s is written %s', (keys, numbers, value, digits) => {
  const { code, read } = numberWith(keys, numbers);
  expect([code(value), read(digits)]).toEqual([`MV${digits}`, value]);
});

test.each([HALVES, TENTHS, HEX_HALVES, PERCENT])('with %s, every step reads back as it was sent', (keys) => {
  const { control, code, read } = numberWith(keys);
  for (let value = control.min; value < control.max; value = valueAfterStep(control, value, 'up')) {
    expect(read(code(value).slice(2))).toBe(value);
    expect(String(value)).toMatch(/^-?\d+(\.\d)?$/);
  }
});

test('a value between two steps takes the nearest, and the lower one in a tie', () => {
  const { control } = numberWith(HALVES);
  const values = ['5.4', '5.25', '5.1', '97.9', '98.1', '-0.1'].map((text) => parseValue(control, text));
  expect(values).toEqual([5.5, 5, 5, 98, undefined, undefined]);
});

test('a reading of another form, or out of range, is no value', () => {
  expect(['MAX 80', '5', '0555', '99', '985'].map(numberWith(HALVES).read)).toEqual(Array(5).fill(null));
});

test("Home Assistant's slider has the same steps", () => {
  expect(entitiesOf(numberWith(TENTHS).device)[0]?.settings).toMatchObject({ min: -1, max: 1, step: 0.1 });
});

test.each([
  ['set: MV<value>, max: 80, step: 0.5', 'hex', 'Add divide_by'],
  ['set: MV<value>, max: 80, step: 0.1, divide_by: 2', 'hex', 'Correct step or divide_by'],
  ["set: 'MV<value:2+1>', max: 100", 'decimal', 'take the last for a decimal'],
  ["set: 'MV<value:2+1>', max: 98, step: 0.25", 'decimal', 'more decimals than set can write'],
  ['set: MV<value>, max: 80, divide_by: 0', 'decimal', 'cannot be 0'],
])('%s in %s is refused', (keys, numbers, fix) => {
  expect(profileErrorsOf(profileWith(keys, numbers))).toEqual([expect.stringContaining(fix)]);
});
