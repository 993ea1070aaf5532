import type { PowerEvents, PowerTracker, TransitionContext } from './tracker.js';

// Devices need rest after some commands. An NEC display is busy for seconds after a change of input, and an LG
// plasma may hang if it gets anything just after a power command.

/** Any device may be busy for this long after a command, whether or not its profile says so. */
const MAY_BE_BUSY_MS = 10_000;

/** While this is true, the device is sent nothing: no command and no query. */
export function isResting({ rest }: PowerTracker): boolean {
  return rest !== undefined;
}

/** While this is true, a device that refuses or ignores a query that it usually answers is only busy. */
export function mayBeBusy({ mayBeBusyUntil }: PowerTracker, now: number): boolean {
  return now < mayBeBusyUntil;
}

export function startRest(
  tracker: PowerTracker,
  { restMs, isConfirmed }: PowerEvents['commandSent'],
  { now }: TransitionContext,
): PowerTracker {
  const until = now + restMs;
  const resting = { ...tracker, rest: restMs > 0 ? { until, durationMs: restMs } : undefined };
  if (!isConfirmed) return resting;
  return { ...resting, silenceCountsFrom: until, mayBeBusyUntil: now + MAY_BE_BUSY_MS };
}

export function endRestIfDue(tracker: PowerTracker, { now }: TransitionContext): PowerTracker {
  return tracker.rest && now >= tracker.rest.until ? { ...tracker, rest: undefined } : tracker;
}

/** The wait that a restart must take up, if `power_state` does not already show it. */
export function hiddenWait({ change, power }: PowerTracker): PowerEvents['restored']['wait'] {
  if (change?.stage === 'settling' && change.toward === 'on') return 'ready';
  if (change?.stage !== 'changing' || power !== null) return undefined;
  return change.toward === 'off' ? 'cool_down' : 'warm_up';
}
