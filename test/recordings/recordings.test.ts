import { dirname } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { catalogue, required } from '../support/helpers.js';
import { allRecordings, type Step } from './format.js';
import { play } from './play.js';

const recordings = allRecordings();

describe.each(recordings)('%s', (_, recording) => {
  test('plays', () => play(recording));
  test('plays with its answers a byte at a time', () => play(recording, { byteByByte: true }));
});

test('every model has recordings, in its own folder', () => {
  expect(new Set(recordings.map(([, { model }]) => model))).toEqual(new Set(catalogue.ids));
  expect(recordings.filter(([path, { model }]) => dirname(path) !== model)).toEqual([]);
});

describe('the runner fails', () => {
  const [, sony] = required(recordings.find(([, { model }]) => model === 'sony-bravia'));
  const hears = '8C 00 05 03 01 1E B3';
  const step: Step = { set: [{ hears, says: ['70 00 70'] }], send: { volume: '30' }, results: ['ok'] };
  const played = (change: Step) => play({ ...sony, polled: false, steps: [{ ...step, ...change }] });

  test('not on a correct recording', () => played({ state: { volume: '30' }, heard: { [hears]: '1' } }));

  test.each<[string, Step]>([
    ['another result', { results: ['rejected'] }],
    ['a result that is not expected', { results: undefined }],
    ['another state', { state: { volume: '31' } }],
    ['a key that the state lacks', { state: { volumen: '' } }],
    ['another count', { heard: { [hears]: '2' } }],
    ['a message that is not logged', { told: 'cable' }],
    ['a request that never comes', { set: [...required(step.set), { hears: '00' }] }],
  ])('%s', async (_, change) => {
    await expect(played(change)).rejects.toThrow();
  });
});
