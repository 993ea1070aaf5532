import type { PowerState } from '../../drivers/driver.js';
import {
  onOffOf,
  isOnButNotReady,
  mayIgnoreQueries,
  FAILURES_TO_CONCLUDE,
  TRANSITION_STATE,
  type PowerTracker,
  type PowerDirection,
  type PowerTraits,
} from './tracker.js';

/** While the power is changing, or in doubt after one missed answer, it is read this often. */
const FAST_POLL_MS = 2000;
/** Even where a round takes all of its interval, the device gets this much rest. */
const MIN_PAUSE_MS = 500;
/** A set that seems to ignore reads is asked this often, as each miss holds up its commands. */
const SLOW_POLL_MS = 300_000;

/** What a command would do, as far as the power cares. */
export interface CommandEffect {
  readonly powerChange: PowerDirection | undefined;
  /** Safe to send again when we cannot tell whether it ran. */
  readonly isRepeatable: boolean;
}

/** How a set put a command off: with "not now", with a refusal that may mean that, or by saying nothing. */
export type NotReadySign = 'busy' | 'unclear' | 'silence';

/** The power as it is published. */
export function publishedPower(tracker: PowerTracker): PowerState | null {
  const { slowCommand } = tracker;
  if (!slowCommand || slowCommand.publishAt !== undefined || slowCommand.toward === onOffOf(tracker))
    return tracker.power;
  return slowCommand.toward === 'either' ? null : TRANSITION_STATE[slowCommand.toward];
}

/** True if the two publish the same state. */
export function publishesSameState(a: PowerTracker, b: PowerTracker): boolean {
  return (
    publishedPower(a) === publishedPower(b) &&
    a.responding === b.responding &&
    a.answersQueries === b.answersQueries &&
    a.isCommandNewerThanSensor === b.isCommandNewerThanSensor
  );
}

/** When the machine next needs a `tick`. */
export function deadlineOf({ change, slowCommand }: PowerTracker): number {
  return Math.min(change?.until ?? Infinity, slowCommand?.publishAt ?? Infinity);
}

/** A warm-up holds every command, and a cool-down those that would turn the device on. */
export function mustWaitForPower(tracker: PowerTracker, effect: CommandEffect, traits: PowerTraits): boolean {
  if (tracker.change?.stage === 'changing') return isAffectedByChange(tracker, effect);
  // What cannot be sent twice gets one chance, so it waits for proof.
  return isOnButNotReady(tracker) && traits.canShowReadiness && !effect.isRepeatable;
}

/** Whether a command that the device put off is tried again for as long as the change lasts. */
export function shouldRetryUntilReady(
  tracker: PowerTracker,
  effect: CommandEffect,
  how: NotReadySign,
): boolean {
  if (!tracker.change || !isAffectedByChange(tracker, effect)) return false;
  const { stage, toward, evidence } = tracker.change;
  // Many sets refuse to go where they already are.
  const isThere = effect.powerChange === toward && tracker.power === toward;
  switch (stage) {
    case 'changing':
      return how !== 'silence' || evidence !== 'unconfirmedCommand';
    case 'settling':
      return how !== 'silence' || tracker.responding !== false;
    case 'suspected':
      return how !== 'silence' && !isThere;
    case 'ready':
      return how === 'busy' && !isThere;
  }
}

function isAffectedByChange({ change }: PowerTracker, { powerChange }: CommandEffect): boolean {
  return change?.toward !== 'off' || powerChange === 'on' || powerChange === 'either';
}

/** The device reads as off, but may still be cooling, when some confirm power ON and stay off. */
export function mayBeCooling({ change }: PowerTracker): boolean {
  return change?.stage === 'settling' && change.toward === 'off';
}

/** Since when the device has owed us an answer. Infinity while it is expected to be deaf. */
export function silentSince({ change, slowCommand, silenceCountsFrom }: PowerTracker): number {
  return slowCommand || (change?.stage === 'changing' && change.evidence !== 'unconfirmedCommand')
    ? Infinity
    : silenceCountsFrom;
}

/** Whether more than the power is worth reading. */
export function canQuerySettings(tracker: PowerTracker): boolean {
  return tracker.change?.stage !== 'changing' && (tracker.power ?? 'on') === 'on' && !tracker.failedQueries;
}

/** The pause before the next round of reads, after one that took `cycleMs`. */
export function pauseBeforeNextPoll(
  tracker: PowerTracker,
  traits: PowerTraits,
  intervalMs: number,
  cycleMs: number,
): number {
  const misses = tracker.failedQueries?.count ?? 0;
  const rareMs = Math.max(intervalMs, SLOW_POLL_MS);
  if (mayIgnoreQueries(tracker, traits)) {
    if (tracker.answersQueries === false) return misses > FAILURES_TO_CONCLUDE ? rareMs : intervalMs;
    // Where silence may be standby, the device may answer as soon as its remote turns it on.
    if (misses > FAILURES_TO_CONCLUDE && !traits.silentInStandby)
      return Math.min(rareMs, intervalMs * 2 ** (misses - FAILURES_TO_CONCLUDE));
  }
  const isWatching = tracker.change?.stage === 'changing' || isOnButNotReady(tracker) || misses === 1;
  if (isWatching) return Math.min(FAST_POLL_MS, intervalMs);
  // A set that does not answer gets the whole pause, as its rounds are long and hold up the line.
  if (misses > 0 || tracker.responding === false) return intervalMs;
  return Math.max(intervalMs - cycleMs, Math.min(intervalMs, MIN_PAUSE_MS));
}
