import { expect, test } from '@jest/globals';
import { groupByLine } from '../../src/config/lines.js';
import { BROKER, errorsOf, load } from '../support/config.js';
import { KEY } from '../support/esphome-board.js';

const OTHER_KEY = `B${KEY.slice(1)}`;
const configOf = (...devices: string[]) =>
  `${BROKER}devices:\n${devices.map((keys, at) => `  tv${at}: { model: lg-tv, set_id: ${at + 1}, ${keys} }\n`).join('')}`;

test('a key counts the same beside the port and inside it, and so do spellings of a name', () => {
  const { devices } = load(
    configOf(
      `port: esphome://board/Hall TVs, encryption_key: ${KEY}`,
      `port: 'esphome://board:6053/?port_name=hall_tvs&key=${KEY}'`,
      `port: esphome://board/Cinema, encryption_key: ${KEY}`,
    ),
  ).config;
  expect(devices.map(({ port }) => port)).toMatchObject([{ key: KEY }, { key: KEY }, { key: KEY }]);
  expect(groupByLine(devices).map((line) => line.map(({ id }) => id))).toEqual([['tv0', 'tv1'], ['tv2']]);
});

test.each([
  [[`port: esphome://board, encryption_key: ${KEY.slice(3)}`], /key is not valid/],
  [[`port: 'tcp://board:6053', encryption_key: ${KEY}`], /only an esphome:\/\/ port has/],
  [[`port: 'esphome://board?key=${KEY}', encryption_key: ${OTHER_KEY}`], /URL has another encryption key/],
  [[`port: esphome://board, key: ${KEY}`], /Rename it to encryption_key/],
  [[`port: esphome://board, encryption: { key: ${KEY} }`], /Rename it to encryption_key/],
  [[`port: esphome://board, encryption_key:${KEY}`], /encryption_key/],
  [[`port: esphome://board, encryption_key: [${KEY}]`], /encryption_key/],
  [[`port: 'esphome:/board?key=${KEY}'`], /not an ESPHome address/],
  [[`port: esphome://board/A, encryption_key: ${KEY}`, 'port: esphome://board/B'], /their keys differ/],
  [['port: esphome://board/A', 'port: esphome://board'], /only one of them names its port/],
])('%j is refused, and no message shows the key', (devices, message) => {
  const errors = errorsOf(configOf(...devices)).join('\n');
  expect(errors).toMatch(message);
  expect(errors).not.toContain(KEY.slice(4, 12));
});
