import { expect, test } from '@jest/globals';
import { codesFor } from '../../src/profile/codes.js';
import { controlNamed } from '../../src/profile/profile.js';
import { decodeValue } from '../../src/profile/reading.js';
import { profileOf, required } from '../support/helpers.js';
import { BROKER, errorsOf, load, loadProfile } from '../support/config.js';

const CONFIG = `${BROKER}profiles_dir: mine\ndevices: { tv: { model: my-tv, port: simulator } }`;
const files = (control: string) => ({
  'mine/my-tv.yaml': `driver: samsung-mdc\ncontrols:\n  it: ${control}\n`,
});
const controlOf = (text: string) =>
  required(controlNamed(required(load(CONFIG, files(text)).config.devices[0]).profile, 'it'));

const FLAGS = '{ type: sensor, read: 0D, flags: { 0100: Lamp, 0001: Fan, 0002: Fan, 0080: OK } }';
const NAME = '{ type: sensor, read: 8A, ascii: true }';
const LEVEL = '{ type: number, set: 58 <value>, max: 100, read: [{ code: 58, readings: { FF: unknown } }] }';

test.each([
  [FLAGS, '00 00', 'OK'],
  [FLAGS, '00 80', 'OK'],
  [FLAGS, '01 03', 'Lamp, Fan'],
  [FLAGS, '01 10', 'Lamp, Other'],
  [FLAGS, 'ERR', null],
  [NAME, '51 4D 35 35 20 00 7A', 'QM55'],
  [NAME, '31 30', '10'],
  [NAME, '00 00', null],
  [LEVEL, '1E', 30],
  [LEVEL, 'FF', null],
  ['{ type: sensor, read: 0D, readings: { 00: OK, 02: unknown } }', '02', null],
])('%s reads %s as %j', (control, data, value) => {
  expect(decodeValue(controlOf(control), data, 16)).toBe(value);
});

test.each([
  ['temperature', '°C', 10, 29.7],
  ['supply', 'V', 7, 42.429],
  ['lamp_hours', 'h', 100, 2],
  ['lamp_hours', 'Std', 100, 2],
  ['uptime', 'Hours', 100, 2],
  ['uptime', 'min', 60, 4],
  ['starts', undefined, 10, 29],
])('%s in %s reads 297, divided by %d, as %d', (name, unit, divisor, value) => {
  const sensor = controlOf(`{ type: sensor, read: 0D, divide_by: ${divisor} }`);
  expect(decodeValue({ ...sensor, name, unit }, '297', 10)).toBe(value);
});

test('a value goes wherever its code has a place for it', () => {
  const volume = controlOf('{ type: number, set: 44 <value> <value>, max: 100 }');
  expect(codesFor(volume, 22, profileOf('philips-sicp').driver)).toEqual([{ code: '44 16 16' }]);
});

test.each([
  ['{ type: sensor, read: 0D, flags: { lamp: 01 } }', /lamp is not a mask/],
  ['{ type: sensor, read: 0D, flags: { 01: Lamp }, readings: { 00: OK } }', /Remove one/],
  ['{ type: sensor, notices: { 01: Lamp } }', /notices are for the text driver/],
  ['{ type: number, set: 58 <value>, max: 9, ascii: true }', /ascii does not apply/],
])('%s is refused', (control, error) => {
  expect(errorsOf(CONFIG, files(control))).toEqual([expect.stringMatching(error)]);
});

test.each([
  ['2-3', 0x0203],
  ['3-2', 0x0302],
  ['2 – 3', 0x0203],
  ['2, 4', 0x0204],
  ['[1, 3-4]', 0x010304],
  ['4', 4],
])('bytes: %s picks %i', (bytes, value) => {
  const sensor = controlOf(`\n    type: sensor\n    read: 0D\n    bytes: ${bytes}`);
  expect(decodeValue(sensor, '01 02 03 04', 16)).toBe(value);
});

test.each(['0', '65', '2-', 'two', '1-7'])('bytes: %s is refused', (bytes) => {
  expect(errorsOf(CONFIG, files(`{ type: sensor, read: 0D, bytes: ${bytes} }`))).toEqual([
    expect.stringMatching(/:3: bytes (holds positions from 1 to 64|picks at most 6)/),
  ]);
});

test.each([
  "driver: binary\nprotocol: { request: '02 <command> 03', value: '02 <value> 03', codes: text, numbers: decimal }",
  'driver: text\nprotocol: { request: "<command>\\r", value: <value> }',
])('with decimal numbers, bytes picks characters: %j', (protocol) => {
  const { profile } = loadProfile(`${protocol}\ncontrols: { it: { type: sensor, read: S?, bytes: 2-4 } }`);
  const sensor = required(profile.controls[0]);
  expect(['A025B', 'A 25B', 'A02'].map((data) => decodeValue(sensor, data, 10))).toEqual([25, 25, null]);
});
