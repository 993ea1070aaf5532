import type { PowerState } from '../../drivers/driver.js';
import {
  destinationOf,
  isStarting,
  mayIgnoreReads,
  MISSES_TO_BELIEVE,
  ON_THE_WAY,
  type Belief,
  type Direction,
  type Traits,
} from './tracker.js';

/** While the power is changing, or in doubt after one missed answer, it is read this often. */
const WATCH_INTERVAL_MS = 2000;
/** Even where a round takes all of its interval, the set gets this much rest. */
const LEAST_PAUSE_MS = 500;
/** A set that seems to ignore reads is asked this often, as each miss holds up its commands. */
const RARE_INTERVAL_MS = 300_000;

/** What a command would do, as far as the power cares. */
export interface Intent {
  readonly powerChange: Direction | undefined;
  /** Safe to send again when we cannot tell whether it ran. */
  readonly isRepeatable: boolean;
}

/** How a set put a command off: with "not now", with a refusal that may mean that, or by saying nothing. */
export type PutOff = 'busy' | 'unclear' | 'silence';

/** The power as it is published. */
export function shownPower(belief: Belief): PowerState | null {
  const { asked } = belief;
  if (!asked || asked.showAt !== undefined || asked.toward === destinationOf(belief)) return belief.power;
  return asked.toward === 'either' ? null : ON_THE_WAY[asked.toward];
}

/** True if the two publish the same state. */
export function isShownAlike(a: Belief, b: Belief): boolean {
  return (
    shownPower(a) === shownPower(b) &&
    a.responding === b.responding &&
    a.answersReads === b.answersReads &&
    a.isCommanded === b.isCommanded
  );
}

/** When the machine next needs a `tick`. */
export function deadlineOf({ change, asked }: Belief): number {
  return Math.min(change?.until ?? Infinity, asked?.showAt ?? Infinity);
}

/** A warm-up holds every command, and a cool-down those that would turn the set on. */
export function holds(belief: Belief, intent: Intent, traits: Traits): boolean {
  if (belief.change?.stage === 'moving') return concerns(belief, intent);
  // What cannot be sent twice gets one chance, so it waits for proof.
  return isStarting(belief) && traits.canShowReadiness && !intent.isRepeatable;
}

/** Whether a command that the set put off is tried again for as long as the change lasts. */
export function waitsOut(belief: Belief, intent: Intent, how: PutOff): boolean {
  if (!belief.change || !concerns(belief, intent)) return false;
  const { stage, toward, basis } = belief.change;
  // Many sets refuse to go where they already are.
  const isThere = intent.powerChange === toward && belief.power === toward;
  switch (stage) {
    case 'moving':
      return how !== 'silence' || basis !== 'doubt';
    case 'settling':
      return how !== 'silence' || belief.responding !== false;
    case 'suspect':
      return how !== 'silence' && !isThere;
    case 'ready':
      return how === 'busy' && !isThere;
  }
}

function concerns({ change }: Belief, { powerChange }: Intent): boolean {
  return change?.toward !== 'off' || powerChange === 'on' || powerChange === 'either';
}

/** The set reads as off, but may still be cooling, when some confirm power ON and stay off. */
export function mayBeCooling({ change }: Belief): boolean {
  return change?.stage === 'settling' && change.toward === 'off';
}

/** Since when the set has owed us an answer. Infinity while it is expected to be deaf. */
export function silentSince({ change, asked, vouchedAt }: Belief): number {
  return asked || (change?.stage === 'moving' && change.basis !== 'doubt') ? Infinity : vouchedAt;
}

/** Whether more than the power is worth reading. */
export function isAwake(belief: Belief): boolean {
  return belief.change?.stage !== 'moving' && (belief.power ?? 'on') === 'on' && !belief.unread;
}

/** The pause before the next round of reads, after one that took `roundMs`. */
export function pollPause(belief: Belief, traits: Traits, intervalMs: number, roundMs: number): number {
  const misses = belief.unread?.count ?? 0;
  const rareMs = Math.max(intervalMs, RARE_INTERVAL_MS);
  if (mayIgnoreReads(belief, traits)) {
    if (belief.answersReads === false) return misses > MISSES_TO_BELIEVE ? rareMs : intervalMs;
    // Where silence may be standby, the set may answer as soon as its remote turns it on.
    if (misses > MISSES_TO_BELIEVE && !traits.silentInStandby)
      return Math.min(rareMs, intervalMs * 2 ** (misses - MISSES_TO_BELIEVE));
  }
  const isWatching = belief.change?.stage === 'moving' || isStarting(belief) || misses === 1;
  if (isWatching) return Math.min(WATCH_INTERVAL_MS, intervalMs);
  // A set that does not answer gets the whole pause, as its rounds are long and hold up the line.
  if (misses > 0 || belief.responding === false) return intervalMs;
  return Math.max(intervalMs - roundMs, Math.min(intervalMs, LEAST_PAUSE_MS));
}
