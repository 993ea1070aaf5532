import { beforeEach, expect, jest, test } from '@jest/globals';
import type { IPublishPacket } from 'mqtt';
import { duplicateFilter } from '../../src/mqtt/duplicates.js';
import { CHECK_INTERVAL_MS, PendingRequests } from '../../src/mqtt/pending-requests.js';
import { onTestEnd } from '../support/cleanup.js';

beforeEach(() => {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
});

function countPingsOver(ms: number, requests: PendingRequests, answersPings: boolean) {
  let pings = 0;
  for (; ms > 0; ms -= CHECK_INTERVAL_MS) {
    jest.advanceTimersByTime(CHECK_INTERVAL_MS);
    if (!requests.checkDeadlines()) continue;
    pings++;
    requests.notePing();
    if (answersPings) requests.notePingResponse();
  }
  return pings;
}

test('an idle connection is pinged every five seconds, and stays sound', () => {
  const requests = new PendingRequests();
  expect([countPingsOver(60_000, requests, true), requests.isStalled]).toEqual([12, false]);
});

test('a request is lost only once the broker has answered a later one', () => {
  const requests = new PendingRequests();
  const ends: boolean[] = [];
  const answer = requests.add((isAnswered) => ends.push(isAnswered));
  countPingsOver(10_000, requests, false);
  expect(ends).toEqual([]);
  countPingsOver(5000, requests, true);
  answer();
  expect(ends).toEqual([false]);
});

test('answers that trickle in late prove only the time of their requests', () => {
  const requests = new PendingRequests();
  const answer = requests.add(() => undefined);
  jest.advanceTimersByTime(17_000);
  answer();
  expect(requests.isStalled).toBe(false);
  jest.advanceTimersByTime(1000);
  expect(requests.isStalled).toBe(true);
});

test('only a flagged copy of a message that came is a duplicate', () => {
  const isDuplicate = duplicateFilter();
  const check = (messageId: number, dup: boolean, payload = 'TOGGLE') =>
    isDuplicate({ cmd: 'publish', topic: 'a', messageId, dup } as IPublishPacket, Buffer.from(payload));
  expect([check(1, false), check(1, true), check(1, true)]).toEqual([false, true, true]);
  expect([check(1, false), check(2, true), check(1, true, 'ON')]).toEqual([false, false, false]);
});
