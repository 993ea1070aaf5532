import os from 'node:os';
import { jest } from '@jest/globals';
import { now } from '../../src/common/clock.js';
import { onTestEnd } from './cleanup.js';

/** Moves the wall clock and the uptime as Linux does, while the fake timers stand still. Call it at a test's start. */
export function fakeSystemClocks() {
  let suspendedMs = 0;
  const uptime = jest.spyOn(os, 'uptime').mockImplementation(() => (performance.now() + suspendedMs) / 1000);
  onTestEnd(() => {
    uptime.mockRestore();
  });
  const setWallClockBy = (ms: number) => {
    jest.setSystemTime(Date.now() + ms);
  };
  // Makes the clock take its first reading of the fake uptime.
  setWallClockBy(3_600_000);
  now();
  return {
    uptime,
    setWallClockBy,
    suspend: (ms: number) => {
      suspendedMs += ms;
      setWallClockBy(ms);
    },
  };
}
