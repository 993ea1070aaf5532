import { expect, test } from '@jest/globals';
import { SecondBridgeDetector } from '../../../src/bridge/cleanup/second-bridge.js';
import { createMemoryLog } from '../../support/helpers.js';

test.each([
  ['our own echo', [1], false],
  ['a copy of it for a second filter', [0, 1], false],
  ['one more than we sent', [1, 1], true],
  ['two with their copies', [1, 0, 1, 0], true],
])('`online` as %s', (_, levels, isSeen) => {
  let answers = 0;
  const detector = new SecondBridgeDetector('av2mqtt', createMemoryLog().log, () => answers++);
  detector.noteSent();
  for (const qos of levels) detector.onBridgeState('online', qos);
  expect([detector.isSeen, answers]).toEqual([isSeen, Number(isSeen)]);
});
