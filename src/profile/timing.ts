import { DURATION_FORMS, parseDuration } from '../common/duration.js';
import type { Timing } from './profile.js';

type TimingKey = 'timeout' | 'gap' | 'guard' | 'warm_up' | 'cool_down' | 'poll_interval';
export type TimingFile = Readonly<Partial<Record<TimingKey, string>>>;

export const DEFAULT_TIMING: Timing = {
  timeoutMs: 1000,
  gapMs: 0,
  guardMs: 1000,
  warmUpMs: 0,
  coolDownMs: 0,
  pollIntervalMs: 5000,
};

/** Returns `base` with the durations from a profile or a device's configuration applied. */
export function overrideTiming(
  base: Timing,
  overrides: TimingFile,
  report: (path: readonly string[], message: string) => void,
): Timing {
  function duration(key: TimingKey, fallback: number): number {
    const text = overrides[key];
    if (text === undefined) return fallback;
    const ms = parseDuration(text.trim());
    if (ms === undefined) report([key], `${key} is not a duration. Write ${DURATION_FORMS}`);
    if (ms === 0 && key === 'timeout') report([key], 'a timeout of 0 leaves no time to answer. Try 1s');
    return ms ?? fallback;
  }
  return {
    timeoutMs: duration('timeout', base.timeoutMs),
    gapMs: duration('gap', base.gapMs),
    guardMs: duration('guard', base.guardMs),
    warmUpMs: duration('warm_up', base.warmUpMs),
    coolDownMs: duration('cool_down', base.coolDownMs),
    pollIntervalMs: duration('poll_interval', base.pollIntervalMs),
  };
}
