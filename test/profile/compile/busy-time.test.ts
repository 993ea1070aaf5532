import { expect, test } from '@jest/globals';
import { busyMsAfter, controlNamed } from '../../../src/profile/profile.js';
import { BROKER, errorsOf, load } from '../../support/config.js';
import { required } from '../../support/helpers.js';

const config = (device = '') =>
  `${BROKER}profiles_dir: mine\ndevices:\n  tv: { model: my-tv, port: simulator, ${device} }\n`;
const files = (control: string) => ({
  'mine/my-tv.yaml': `driver: text\nprotocol: { request: "<command>\\r" }\ncontrols:\n  input: { ${control} }\n`,
});
const compile = (control: string, device?: string) =>
  required(controlNamed(required(load(config(device), files(control)).config.devices[0]).profile, 'input'));

const SELECT = 'type: select, options: { HDMI: H, VGA: V }';
const TOGGLE = 'type: switch, options: { TOGGLE: T }';
const NUMBER = 'type: number, set: V<value>, max: 9';

test.each([
  [SELECT, 'HDMI', 0],
  [`${SELECT}, busy_for: 10s`, 'VGA', 10_000],
  [`${SELECT}, busy_for: { hdmi: 500ms }`, 'HDMI', 500],
  [`${SELECT}, busy_for: { hdmi: 500ms }`, 'VGA', 0],
  [`${NUMBER}, busy_for: 60`, 3, 60_000],
  [`${TOGGLE}, busy_for: { on: 6s, OFF: 8s }`, 'ON', 6000],
  [`${TOGGLE}, busy_for: { on: 6s, OFF: 8s }`, 'TOGGLE', 8000],
  [`${TOGGLE}, busy_for: { on: 6s, OFF: 8s }`, null, 8000],
])('{ %s } is busy after %s for %d ms', (control, value, ms) => {
  expect(busyMsAfter(compile(control), value)).toBe(ms);
});

test('a renamed input keeps its busy time', () => {
  const input = compile(`${SELECT}, busy_for: { HDMI: 2s }`, 'inputs: { HDMI: Console }');
  expect(busyMsAfter(input, 'Console')).toBe(2000);
});

test.each([
  [`${SELECT}, busy_for: 61s`, 'up to 60s'],
  [`${SELECT}, busy_for: { VGA: long }`, 'up to 60s'],
  [`${SELECT}, busy_for: { DVI: 1s }`, 'is not a value of this control'],
  [`${NUMBER}, busy_for: { 1: 1s }`, 'a number has no options'],
  ['type: sensor, notices: { A: B }, busy_for: 1s', 'busy_for does not apply to type sensor'],
])('{ %s } is refused', (control, message) => {
  expect(String(errorsOf(config(), files(control)))).toContain(message);
});

test('a control that the user makes a sensor does not inherit a busy time', () => {
  const input = '{ type: sensor, set: null, options: null, timeout: null }';
  const mine = { 'mine/my-tv.yaml': `extends: infocus-projector\ncontrols:\n  input: ${input}\n` };
  expect(errorsOf(config(), mine)).toEqual([]);
});
