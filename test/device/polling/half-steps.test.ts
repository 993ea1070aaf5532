import { expect, test } from '@jest/globals';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';

test.each([
  ['055', 55, []],
  ['20', null, []],
  ['020', 55, ['MV56', 'MV54']],
])('after the reading %s, 055 shows as %s, and up and down send %j', async (first, volume, sent) => {
  let data = first;
  const prepare = answering({ 'MV?': () => ({ kind: 'done', data }) });
  const { send, state, codes, logs } = await startDevice('test-whole-steps', { prepare });
  await advanceTime(1000);
  data = '055';
  await advanceTime(5000);
  expect(state().volume).toBe(volume);
  send({ volume: 'up' });
  send({ volume: 'down' });
  await advanceTime(1000);
  expect(codes.filter((code) => code !== 'MV?')).toEqual(sent);
  expect(logs.problems()).toEqual(sent.length > 0 ? [] : [expect.stringContaining('may mean 5.5')]);
});
