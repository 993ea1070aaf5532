import { expect, test } from '@jest/globals';
import { SecondBridgeDetector } from '../../../src/bridge/cleanup/second-bridge.js';
import { recordedLog } from '../../support/basics.js';

test.each([
  ['our own echo', [1], false],
  ['a copy of it for a second filter', [0, 1], false],
  ['one more than we sent', [1, 1], true],
  ['two with their copies', [1, 0, 1, 0], true],
])('`online` as %s', (_, levels, isSeen) => {
  let answers = 0;
  const rivals = new SecondBridgeDetector('av2mqtt', recordedLog().log, () => answers++);
  rivals.noteSent();
  for (const qos of levels) rivals.onBridgeState('online', qos);
  expect([rivals.isSeen, answers]).toEqual([isSeen, Number(isSeen)]);
});
