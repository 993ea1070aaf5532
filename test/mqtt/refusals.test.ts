import { expect, jest, test } from '@jest/globals';
import { Refusals, type TopicUse } from '../../src/mqtt/refusals.js';
import { onTestEnd } from '../support/cleanup.js';
import { createMemoryLog } from '../support/helpers.js';

const MINUTE = 60_000;
const use = (topic: string): TopicUse => ({ action: 'publish to', topic });

function setUp() {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const onRetry = jest.fn();
  const refusals = new Refusals({ log: createMemoryLog().log, groupsOf: () => ['all'], onRetry });
  const hangUpOn = (...topics: string[]) => refusals.noteHangUp(topics.map(use));
  return { refusals, onRetry, hangUpOn };
}

test('only a topic that twice ends the connection alone is given up', () => {
  const { refusals, hangUpOn } = setUp();
  expect([hangUpOn('a', 'b'), hangUpOn('a', 'b'), hangUpOn('a')]).toEqual([false, false, false]);
  refusals.noteAnswer(use('a'));
  expect([hangUpOn('a'), hangUpOn('b'), hangUpOn('b')]).toEqual([false, false, true]);
  expect(['a', 'b'].map((topic) => refusals.isGivenUp(use(topic)))).toEqual([false, true]);
});

test.each([true, false])(
  'three refusals give up a group unless the broker took one of it: %s',
  (hasTaken) => {
    const { refusals, hangUpOn } = setUp();
    if (hasTaken) refusals.noteAnswer(use('good'));
    for (const topic of ['a', 'b', 'c']) while (!refusals.isGivenUp(use(topic))) hangUpOn(topic);
    expect(refusals.isGivenUp(use('d'))).toBe(!hasTaken);
  },
);

test('what was given up is tried again after ten minutes, and then ever less often, up to once a day', () => {
  const { refusals, onRetry, hangUpOn } = setUp();
  hangUpOn('a');
  const minutes = Array.from({ length: 10 }, () => {
    const givenUpAt = performance.now();
    expect(hangUpOn('a')).toBe(true);
    jest.runOnlyPendingTimers();
    expect(refusals.isGivenUp(use('a'))).toBe(false);
    return (performance.now() - givenUpAt) / MINUTE;
  });
  expect(minutes).toEqual([10, 20, 40, 80, 160, 320, 640, 1280, 1440, 1440]);
  expect(onRetry).toHaveBeenCalledTimes(10);
});

test('an optional subscription takes the blame at once, for one day', () => {
  const { refusals } = setUp();
  const optional: TopicUse = { action: 'subscribe to', topic: 'hint', isOptional: true };
  expect([refusals.noteHangUp([optional, use('a')]), refusals.isGivenUp(optional)]).toEqual([true, true]);
  jest.advanceTimersByTime(24 * 60 * MINUTE);
  expect(refusals.isGivenUp(optional)).toBe(false);
});
