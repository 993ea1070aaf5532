import { expect, jest, test } from '@jest/globals';
import { SecondBridgeDetector } from '../../../src/bridge/cleanup/second-bridge.js';
import { onTestEnd } from '../../support/cleanup.js';
import { createMemoryLog } from '../../support/helpers.js';

function setUp() {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const options = {
    baseTopic: 'av2mqtt',
    log: createMemoryLog().log,
    isConnected: jest.fn(() => true),
    publishOnline: jest.fn(),
    onGone: jest.fn(),
  };
  return { ...options, detector: new SecondBridgeDetector(options) };
}

test.each([
  ['our own echo', [1], false],
  ['a copy of it for a second filter', [0, 1], false],
  ['one more than we sent', [1, 1], true],
  ['two with their copies', [1, 0, 1, 0], true],
])('`online` as %s', (_, levels, isSeen) => {
  const { detector, publishOnline } = setUp();
  detector.noteSent();
  for (const qos of levels) detector.onBridgeState('online', qos);
  expect([detector.isSeen, publishOnline.mock.calls.length]).toEqual([isSeen, Number(isSeen)]);
});

test('an echo that never came does not hide a later second bridge', () => {
  const { detector } = setUp();
  detector.noteSent();
  jest.advanceTimersByTime(60_000);
  detector.onBridgeState('online', 1);
  expect(detector.isSeen).toBe(true);
});

test('a second bridge has gone only once it stops answering, and the broker is there to show it', () => {
  const { detector, isConnected, onGone } = setUp();
  for (let check = 0; check < 10; check++) {
    detector.onBridgeState('online', 1);
    jest.advanceTimersByTime(10_000);
  }
  isConnected.mockReturnValue(false);
  jest.advanceTimersByTime(600_000);
  expect(onGone).not.toHaveBeenCalled();
  isConnected.mockReturnValue(true);
  jest.advanceTimersByTime(30_000);
  expect([detector.isSeen, onGone.mock.calls.length]).toEqual([false, 1]);
});
