import { expect, jest, test } from '@jest/globals';
import { toHex } from '../../src/common/bytes.js';
import { SimulatedDevice } from '../../src/simulator/simulated-device.js';
import { onTestEnd } from '../support/cleanup.js';
import { loadProfile } from '../support/config.js';
import { ascii, hex } from '../support/helpers.js';

/** Sends each chunk, and waits `pauseMs` after it. */
function answersTo(profile: string, chunks: Buffer[], pauseMs = 100) {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const simulator = new SimulatedDevice(loadProfile(profile).profile);
  const answers: Buffer[] = [];
  simulator.send = (bytes) => answers.push(bytes);
  for (const chunk of chunks) {
    simulator.receive(chunk);
    jest.advanceTimersByTime(pauseMs);
  }
  jest.advanceTimersByTime(1000);
  return Buffer.concat(answers);
}

const binary = (request: string, more = '') => `driver: binary
protocol: { request: '${request}', checksum: sum, done: '06', value: '5A <value:1>', refused: { '15': no } }
controls: { volume: { type: number, set: 10 <value>, max: 100, read: '10' } }
${more}`;

test.each([
  ['A5 <command>', ['A5 10 03', 'A5 10', 'A5 77 01'], '06 5A 03 15'],
  ['<command>', ['10 03', '10'], '06 5A 03'],
  ['A5 <command>', ['A5 10 03 A5 10'], '06 5A 03'],
  ['02 <command> 03', ['02 10 03 03', '02 10 03'], '06 5A 03'],
  ['[00 <command>] <check>', ['00 10 10 20', '00 10 10'], '06 5A 10'],
])('the simulator frames %s in %j', (request, chunks, answers) => {
  expect(toHex(answersTo(binary(request), chunks.map(hex)))).toBe(answers);
});

test.each([
  ['A5 <command>', 'A5 10 07'],
  ['A5 <length> {<command>}', 'A5 02 10 07'],
])('it frames %s with the longest byte_gap', (request, sent) => {
  const bytes = [...hex(sent)].map((byte) => Buffer.of(byte));
  expect(toHex(answersTo(binary(request, 'serial: { byte_gap: 100ms }'), bytes))).toBe('06');
});

test.each([
  ['<command>', ['SET', ' 1;2']],
  ['<command>;', ['SET 1;2;']],
])('it frames the text request %s in %j', (request, chunks) => {
  const profile = `driver: text
protocol: { request: '${request}', done: OK }
controls: { it: { type: action, options: { A: 'SET 1;2' } } }`;
  expect(answersTo(profile, chunks.map(ascii), 1).toString()).toBe('OK\r');
});

test('it puts each decimal value at its bytes of a shared answer', () => {
  const profile = `driver: binary
protocol: { request: '02 <command> 03', done: '06', value: '02 <value> 03', codes: text, numbers: decimal }
controls:
  volume: { type: number, set: V<value>, max: 100, read: S, bytes: 2-4 }
  mute: { type: switch, set: M<value>, options: { ON: 1, OFF: 0 }, read: S, bytes: 1 }`;
  const answers = answersTo(profile, ['\x02V7\x03', '\x02M1\x03', '\x02S\x03'].map(ascii));
  expect(answers.toString()).toBe('\x06\x06\x021007\x03');
});
