import type { PowerState } from '../../drivers/driver.js';
import { hiddenWait } from './rest.js';
import {
  CHANGING_STATE,
  FAILURES_TO_CONCLUDE,
  FINAL_STATE,
  isOnButNotReady,
  mayIgnoreQueries,
  onOffOf,
  type OnOff,
  type PowerDirection,
  type PowerEvent,
  type PowerTracker,
  type PowerTraits,
} from './tracker.js';

/** The poll interval while the power is changing, and after one failed power query. */
const FAST_POLL_MS = 2000;
/** The pause between poll cycles, even if a cycle takes the whole interval. */
const MIN_PAUSE_MS = 500;
/** The poll interval for a device that seems to ignore queries, as each timeout delays its commands. */
const SLOW_POLL_MS = 300_000;

/** What the power tracker needs to know about a command. */
export interface CommandEffect {
  readonly powerChange: PowerDirection | undefined;
  /** Safe to send again if we do not know whether it ran. */
  readonly isRepeatable: boolean;
}

/**
 * A sign that a device is not ready: it said "busy", gave a refusal that may mean that, or did not answer.
 */
export type NotReadySign = 'busy' | 'unclear' | 'silence';

/** The tracked power, except that a slow power command shows as a warm-up or cool-down before its reply. */
export function publishedPower(tracker: PowerTracker): PowerState | null {
  const { slowCommand } = tracker;
  if (!slowCommand || slowCommand.publishAt !== undefined || slowCommand.toward === onOffOf(tracker))
    return tracker.power;
  return slowCommand.toward === 'either' ? null : CHANGING_STATE[slowCommand.toward];
}

/** Whether this event shows that a power command had its effect, or makes the question moot. */
export function showsMovement(event: PowerEvent, target: OnOff): boolean {
  // A device that stops answering after power OFF has most likely gone off.
  if (event.type === 'powerQueryFailed') return target === 'off';
  if (event.type === 'powerFeedback' && event.isReplay) return false;
  return event.type === 'assumed' || ('state' in event && FINAL_STATE[event.state] === target);
}

export function publishesSameState(a: PowerTracker, b: PowerTracker): boolean {
  return (
    publishedPower(a) === publishedPower(b) &&
    hiddenWait(a) === hiddenWait(b) &&
    a.rest === b.rest &&
    a.responding === b.responding &&
    a.answersQueries === b.answersQueries &&
    a.isCommandNewerThanSensor === b.isCommandNewerThanSensor
  );
}

/** When the tracker next needs a `deadline` event. */
export function deadlineOf({ change, slowCommand, rest }: PowerTracker): number {
  return Math.min(rest?.until ?? Infinity, change?.until ?? Infinity, slowCommand?.publishAt ?? Infinity);
}

/** A warm-up holds every command, and a cool-down those that would turn the device on. */
export function mustWaitForPower(tracker: PowerTracker, effect: CommandEffect, traits: PowerTraits): boolean {
  if (tracker.change?.stage === 'changing') return isAffectedByChange(tracker, effect);
  // A toggle, step or key cannot be repeated safely, and a command with no reply would not show that it failed.
  // So those wait until the device has reported a setting.
  const hasOneChance = !effect.isRepeatable || !traits.confirmsCommands;
  return isOnButNotReady(tracker) && traits.canShowReadiness && hasOneChance;
}

/** Whether a failed command is retried until the change of power is over, without counting its attempts. */
export function shouldRetryUntilReady(
  tracker: PowerTracker,
  effect: CommandEffect,
  sign: NotReadySign,
): boolean {
  if (!tracker.change || !isAffectedByChange(tracker, effect)) return false;
  const { stage, toward, evidence } = tracker.change;
  // Some projectors, such as Acer's and ViewSonic's, refuse power ON when they are already on.
  const isAlreadyInState = effect.powerChange === toward && tracker.power === toward;
  switch (stage) {
    case 'changing':
      return sign !== 'silence' || evidence !== 'unconfirmedCommand';
    case 'settling':
      return sign !== 'silence' || tracker.responding !== false;
    case 'suspected':
      return sign !== 'silence' && !isAlreadyInState;
    case 'ready':
      return sign === 'busy' && !isAlreadyInState;
  }
}

function isAffectedByChange({ change }: PowerTracker, { powerChange }: CommandEffect): boolean {
  return change?.toward !== 'off' || powerChange === 'on' || powerChange === 'either';
}

/** The device reports off, but may still be cooling down. Some then confirm power ON and stay off. */
export function isOffButMayBeCooling({ change }: PowerTracker): boolean {
  return change?.stage === 'settling' && change.toward === 'off';
}

/** When the device's unexplained silence began. Infinity while it is not expected to answer. */
export function silentSince({ change, slowCommand, silenceCountsFrom }: PowerTracker): number {
  const isConfirmedChange = change?.stage === 'changing' && change.evidence !== 'unconfirmedCommand';
  return slowCommand || isConfirmedChange ? Infinity : silenceCountsFrom;
}

/** False in standby, while the power changes, and while power queries fail. */
export function canQuerySettings(tracker: PowerTracker): boolean {
  return tracker.change?.stage !== 'changing' && (tracker.power ?? 'on') === 'on' && !tracker.failedQueries;
}

/**
 * The pause before the next poll cycle, after one that took `cycleMs`. `reportsSettings` is for a device that
 * does so although its power query has never worked.
 */
export function pauseBeforeNextPoll(
  tracker: PowerTracker,
  traits: PowerTraits,
  intervalMs: number,
  cycleMs: number,
  reportsSettings: boolean,
): number {
  const failures = reportsSettings ? 0 : (tracker.failedQueries?.count ?? 0);
  const slowIntervalMs = Math.max(intervalMs, SLOW_POLL_MS);
  if (mayIgnoreQueries(tracker, traits)) {
    if (tracker.answersQueries === false)
      return failures > FAILURES_TO_CONCLUDE ? slowIntervalMs : intervalMs;
    // A device that is silent in standby gets no back-off, as the remote may turn it on at any time.
    if (failures > FAILURES_TO_CONCLUDE && !traits.silentInStandby)
      return Math.min(slowIntervalMs, intervalMs * 2 ** (failures - FAILURES_TO_CONCLUDE));
  }
  const needsFastPoll = tracker.change?.stage === 'changing' || isOnButNotReady(tracker) || failures === 1;
  if (needsFastPoll) return Math.min(FAST_POLL_MS, intervalMs);
  // Timeouts make a poll cycle long, so the whole interval follows it to keep the serial line free.
  if (failures > 0 || tracker.responding === false) return intervalMs;
  return Math.max(intervalMs - cycleMs, Math.min(intervalMs, MIN_PAUSE_MS));
}
