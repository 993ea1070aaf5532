import type { PowerState } from '../../drivers/driver.js';
import {
  FINAL_STATE,
  onOffOf,
  isSilenceExpected,
  mayIgnoreQueries,
  FAILURES_TO_CONCLUDE,
  TRANSITION_STATE,
  stageOf,
  type PowerTracker,
  type PowerChange,
  type PowerDirection,
  type PowerEvent,
  type PowerEvents,
  type OnOff,
  type Stage,
  type PowerTraits,
} from './tracker.js';

/** A set that says it is still on its way gets more time, a step at a time, up to a limit. */
const EXTENSION_MS = 10_000;
export const MAX_EXTENSION_MS = 300_000;
/** A refusal comes at once, so a slow command that has had none by now is under way. */
const PUBLISH_SLOW_COMMAND_MS = 1000;
/** One command's attempts, so that a lost answer or two raise no alarm. */
const UNANSWERED_COMMANDS_TO_CONCLUDE = 3;
/** Where attempts are slow, and keep the polls off the line, the third is not waited for. */
const OVERDUE_MS = 20_000;

interface Context extends PowerTraits {
  readonly now: number;
}

type Transition<Type extends keyof PowerEvents> = (
  tracker: PowerTracker,
  event: PowerEvents[Type],
  context: Context,
) => PowerTracker;
type TransitionsByStage<Type extends keyof PowerEvents> = { readonly [In in Stage]?: Transition<Type> } & {
  readonly otherwise: Transition<Type>;
};

const unchanged = (tracker: PowerTracker): PowerTracker => tracker;
const end = (tracker: PowerTracker): PowerTracker => ({ ...tracker, change: undefined });

/** For each event, what it does in each stage. */
export const TRANSITIONS: { readonly [Type in keyof PowerEvents]: TransitionsByStage<Type> } = {
  exchangeEnded: { otherwise: countExchange },
  restored: { otherwise: restore },
  slowCommand: { otherwise: noteSlowCommand },
  powerCommandEnded: { otherwise: followCommand },
  powerOnBusy: {
    steady: suspectCooling,
    suspected: suspectCooling,
    ready: suspectCooling,
    otherwise: unchanged,
  },
  powerReading: { changing: readingDuringChange, otherwise: acceptReading },
  powerQueryFailed: { changing: ignoreFailure, settling: ignoreFailureIfExpected, otherwise: countFailure },
  powerAnnounced: { changing: announcementDuringChange, otherwise: acceptAnnouncement },
  settingReading: { settling: becomeReady, suspected: dropSuspicion, otherwise: unchanged },
  settingConfirmed: { changing: unchanged, otherwise: endUnlessOff },
  sensorReading: { changing: sensorDuringChange, otherwise: acceptSensor },
  assumed: {
    otherwise: (tracker, { state }) => ({ ...end(tracker), power: state, isCommandNewerThanSensor: true }),
  },
  deadline: { changing: extendOrArrive, otherwise: expire },
};

/** The state machine: no I/O, no timers, and no clock but `now`. */
export function nextTracker<Type extends keyof PowerEvents>(
  tracker: PowerTracker,
  event: PowerEvent<Type>,
  traits: PowerTraits,
  now: number,
): PowerTracker {
  const row: TransitionsByStage<Type> = TRANSITIONS[event.type];
  return (row[stageOf(tracker)] ?? row.otherwise)(tracker, event, { ...traits, now });
}

/** Nothing, where the device has no such wait. */
function startChange(
  stage: PowerChange['stage'],
  toward: PowerDirection,
  evidence: PowerChange['evidence'],
  { now, warmUpMs, coolDownMs }: Context,
): PowerChange | undefined {
  const unknownMs = stage === 'changing' ? warmUpMs : Math.max(warmUpMs, coolDownMs);
  const ms = { on: warmUpMs, off: coolDownMs, either: unknownMs }[toward];
  return ms === 0
    ? undefined
    : { stage, toward, evidence, until: now + ms, latestUntil: now + ms + MAX_EXTENSION_MS };
}

function updateChange(tracker: PowerTracker, amendment: Partial<PowerChange>): PowerTracker {
  return { ...tracker, change: tracker.change && { ...tracker.change, ...amendment } };
}

function withAnsweredQuery(tracker: PowerTracker): PowerTracker {
  return { ...tracker, failedQueries: undefined, answersQueries: true };
}

function ignoresQueries({ answersQueries }: PowerTracker, { optionalQueries }: PowerTraits): boolean {
  return optionalQueries && answersQueries === false;
}

function countExchange(
  tracker: PowerTracker,
  { to, what }: PowerEvents['exchangeEnded'],
  context: Context,
): PowerTracker {
  if (what === 'answer') {
    const answersQueries = tracker.answersQueries ?? (to === 'command' ? false : null);
    return {
      ...tracker,
      responding: true,
      unansweredCount: 0,
      silenceCountsFrom: context.now,
      answersQueries,
    };
  }
  const ignoresIt = to === 'mainQuery' && ignoresQueries(tracker, context);
  if (
    to === 'setting' ||
    isSilenceExpected(tracker) ||
    (what === 'silence' && (context.silentInStandby || ignoresIt))
  )
    return tracker;
  const unansweredCount = tracker.unansweredCount + 1;
  const isOverdue = context.isPowerPolled && context.now - tracker.silenceCountsFrom > OVERDUE_MS;
  const isGone =
    unansweredCount >=
    (to === 'mainQuery' || isOverdue ? FAILURES_TO_CONCLUDE : UNANSWERED_COMMANDS_TO_CONCLUDE);
  return { ...tracker, unansweredCount, responding: isGone ? false : tracker.responding };
}

/** How much of a saved wait was left is not known, so all of it is waited again. */
function restore(
  tracker: PowerTracker,
  { power, isCommandNewerThanSensor, answersQueries }: PowerEvents['restored'],
  context: Context,
): PowerTracker {
  const failedQueries = answersQueries === false ? ({ count: 1, cause: 'silence' } as const) : undefined;
  const known = {
    ...tracker,
    answersQueries: answersQueries ?? tracker.answersQueries,
    failedQueries,
  };
  if (power === null) return known;
  const toward = FINAL_STATE[power];
  const change = power === toward ? undefined : startChange('changing', toward, 'savedState', context);
  // A sensor's stored word came first, and stands unless it is the older of the two.
  if (tracker.power !== null && !change && !isCommandNewerThanSensor) return known;
  return {
    ...known,
    power: change ? power : toward,
    change: change ?? suspicion(toward, context),
    isCommandNewerThanSensor,
  };
}

function noteSlowCommand(
  tracker: PowerTracker,
  { toward }: PowerEvents['slowCommand'],
  { now }: Context,
): PowerTracker {
  return { ...tracker, slowCommand: toward && { toward, publishAt: now + PUBLISH_SLOW_COMMAND_MS } };
}

function followCommand(
  before: PowerTracker,
  { toward, end: how }: PowerEvents['powerCommandEnded'],
  context: Context,
): PowerTracker {
  const tracker = { ...before, isCommandNewerThanSensor: true };
  const isWatchedKey = how === 'sent' && context.isPowerPolled;
  if ((how === 'confirmed' || (isWatchedKey && !tracker.failedQueries)) && toward === onOffOf(tracker)) {
    // The remote may have turned it the other way since we last looked.
    const suspicion = startChange(context.isPowerPolled ? 'suspected' : 'ready', toward, 'command', context);
    return tracker.change?.toward === toward ? tracker : { ...tracker, change: suspicion };
  }
  // One that gets no answer by design is in doubt too, where reads can settle it.
  const change = startChange(
    'changing',
    toward,
    how === 'unconfirmed' || isWatchedKey ? 'unconfirmedCommand' : 'command',
    context,
  );
  if (how !== 'confirmed' || toward === 'either') return { ...tracker, change, power: null };
  return { ...tracker, change, power: change ? TRANSITION_STATE[toward] : toward, failedQueries: undefined };
}

function suspectCooling(tracker: PowerTracker, _: object, context: Context): PowerTracker {
  const isKnownOn = context.isPowerPolled && onOffOf(tracker) === 'on' && !tracker.failedQueries;
  const change = isKnownOn ? undefined : startChange('suspected', 'off', 'command', context);
  if (!change) return tracker;
  return tracker.change?.toward === 'either'
    ? updateChange(tracker, { until: Math.max(change.until, tracker.change.until) })
    : { ...tracker, change };
}

function acceptReading(
  tracker: PowerTracker,
  { state }: PowerEvents['powerReading'],
  context: Context,
): PowerTracker {
  return withAnsweredQuery(acceptState(tracker, state, 'reading', context));
}

function acceptAnnouncement(
  tracker: PowerTracker,
  { state }: PowerEvents['powerAnnounced'],
  context: Context,
): PowerTracker {
  return acceptState(tracker, state, 'announcement', context);
}

function acceptState(
  tracker: PowerTracker,
  state: PowerState,
  evidence: 'reading' | 'announcement',
  context: Context,
): PowerTracker {
  const isResolving = tracker.change?.toward === 'either';
  // This also keeps a set that has used up its extra time from starting another wait.
  if (state === tracker.power && !isResolving) return tracker;
  const toward = FINAL_STATE[state];
  if (state !== toward)
    return { ...tracker, power: state, change: startChange('changing', toward, evidence, context) };

  const was = isResolving ? tracker.change.from : tracker.power;
  const hasChanged = was !== null && was !== undefined && was !== state;
  return {
    ...tracker,
    power: state,
    change: hasChanged ? arrivedChange(toward, evidence, context) : suspicion(toward, context),
  };
}

function arrivedChange(
  toward: OnOff,
  evidence: PowerChange['evidence'],
  context: Context,
): PowerChange | undefined {
  return startChange(
    context.isPowerPolled && evidence !== 'announcement' ? 'settling' : 'ready',
    toward,
    evidence,
    context,
  );
}

function suspicion(toward: OnOff, context: Context): PowerChange | undefined {
  return context.isPowerPolled ? startChange('suspected', toward, 'reading', context) : undefined;
}

function readingDuringChange(
  before: PowerTracker,
  { state }: PowerEvents['powerReading'],
  context: Context,
): PowerTracker {
  const tracker = withAnsweredQuery(before);
  const { toward, evidence, lastReading } = tracker.change ?? {};
  const isOnCourse = FINAL_STATE[state] === toward;
  if (state !== FINAL_STATE[state] && isOnCourse)
    return updateChange(
      { ...tracker, power: state },
      { lastReading: state, evidence: evidence === 'unconfirmedCommand' ? 'reading' : evidence },
    );
  // An announced change outlasts a power read that knows only on and off.
  if (state === toward && evidence !== 'announcement')
    return { ...tracker, power: state, change: arrivedChange(toward, 'reading', context) };
  // A set may report its old state for a while, and some say only that the power is changing.
  const isDisproved =
    evidence === 'savedState' || (evidence === 'unconfirmedCommand' && lastReading === state);
  return isDisproved
    ? acceptState({ ...end(tracker), power: null }, state, 'reading', context)
    : updateChange(tracker, { lastReading: state });
}

function announcementDuringChange(
  tracker: PowerTracker,
  { state }: PowerEvents['powerAnnounced'],
  context: Context,
): PowerTracker {
  const toward = tracker.change?.toward;
  if (state === toward)
    return { ...tracker, power: state, change: arrivedChange(toward, 'announcement', context) };
  if (state === FINAL_STATE[state]) return updateChange(tracker, { lastReading: state });
  return FINAL_STATE[state] === toward
    ? updateChange({ ...tracker, power: state }, { evidence: 'announcement' })
    : acceptState({ ...tracker, power: null }, state, 'announcement', context);
}

/** One more miss after the change is believed. */
function ignoreFailure(tracker: PowerTracker, { cause }: PowerEvents['powerQueryFailed']): PowerTracker {
  return updateChange({ ...tracker, failedQueries: { count: 1, cause } }, { lastReading: undefined });
}

function ignoreFailureIfExpected(
  tracker: PowerTracker,
  event: PowerEvents['powerQueryFailed'],
  context: Context,
): PowerTracker {
  return event.cause === 'busy' || isSilenceExpected(tracker)
    ? ignoreFailure(tracker, event)
    : countFailure(tracker, event, context);
}

function countFailure(
  before: PowerTracker,
  { cause }: PowerEvents['powerQueryFailed'],
  context: Context,
): PowerTracker {
  const count = (before.failedQueries?.count ?? 0) + 1;
  const tracker = { ...before, failedQueries: { count, cause } };
  if (mayIgnoreQueries(tracker, context)) return tracker;

  // A set that begins to refuse may be changing its power. One that goes on refusing is not.
  const suspected =
    cause === 'busy' &&
    before.failedQueries?.cause !== 'busy' &&
    startChange('suspected', 'either', 'reading', context);
  const change = suspected ? { ...suspected, from: onOffOf(tracker) } : tracker.change;
  if (count < FAILURES_TO_CONCLUDE) return { ...tracker, change };
  const isOff =
    cause === 'silence'
      ? context.silentInStandby
      : cause === 'busy' && context.busyInStandby && !hasUnknownDirection(change);
  if (!isOff) return { ...tracker, change, power: null };
  // It has only just fallen silent, and may be cooling.
  return {
    ...tracker,
    power: 'off',
    change: onOffOf(tracker) === 'on' ? arrivedChange('off', 'reading', context) : change,
  };
}

function hasUnknownDirection(change: PowerChange | undefined): boolean {
  return change?.toward === 'either';
}

function becomeReady(tracker: PowerTracker, { showsReadiness }: PowerEvents['settingReading']): PowerTracker {
  return showsReadiness && tracker.change?.toward === 'on'
    ? updateChange(tracker, { stage: 'ready' })
    : tracker;
}

function dropSuspicion(
  tracker: PowerTracker,
  { showsReadiness }: PowerEvents['settingReading'],
): PowerTracker {
  return showsReadiness ? endUnlessOff(tracker) : tracker;
}

/** What a set does in standby shows nothing of whether it can be turned on. */
function endUnlessOff(tracker: PowerTracker): PowerTracker {
  return tracker.change?.toward === 'on' ? end(tracker) : tracker;
}

function acceptSensor(
  tracker: PowerTracker,
  { state, isReplay }: PowerEvents['sensorReading'],
): PowerTracker {
  // The broker replays a sensor's last word at each connection, however old it is.
  // The first is newer than a saved state that the sensor itself gave, whichever of the two comes first.
  if (isReplay && tracker.power !== null && (tracker.isCommandNewerThanSensor || tracker.hasSensorReading))
    return tracker;
  return {
    ...(state === tracker.power ? tracker : end(tracker)),
    power: state,
    isCommandNewerThanSensor: false,
    hasSensorReading: true,
  };
}

/** A sensor sees current, not readiness, so it ends no wait. A fan draws current all through the cool-down. */
function sensorDuringChange(
  tracker: PowerTracker,
  { state, isReplay }: PowerEvents['sensorReading'],
): PowerTracker {
  if (isReplay || (tracker.change?.toward === 'off' && state === 'on')) return tracker;
  return updateChange({ ...tracker, isCommandNewerThanSensor: false }, { lastReading: state });
}

function extendOrArrive(before: PowerTracker, _: object, context: Context): PowerTracker {
  const tracker = publishSlowCommand(before, context);
  const { change } = tracker;
  if (!change || context.now < change.until) return tracker;
  const { lastReading, evidence, toward, until, latestUntil } = change;
  if (lastReading && lastReading !== FINAL_STATE[lastReading] && until < latestUntil)
    return updateChange(tracker, { lastReading: undefined, until: until + EXTENSION_MS });

  const arrived = { ...end(tracker), power: lastReading ?? onOffOf(tracker) };
  if (evidence !== 'unconfirmedCommand') return { ...arrived, silenceCountsFrom: context.now };
  // Standby explains the silence of a set, but not once it has been told to turn on and has had the time.
  const isUnresponsive =
    context.silentInStandby && toward === 'on' && tracker.silenceCountsFrom < until - context.warmUpMs;
  return isUnresponsive && context.isPowerPolled && !ignoresQueries(tracker, context)
    ? { ...arrived, responding: false }
    : arrived;
}

function expire(before: PowerTracker, _: object, context: Context): PowerTracker {
  const tracker = publishSlowCommand(before, context);
  return tracker.change && context.now >= tracker.change.until ? end(tracker) : tracker;
}

function publishSlowCommand(tracker: PowerTracker, { now }: Context): PowerTracker {
  const { slowCommand } = tracker;
  return slowCommand && now >= (slowCommand.publishAt ?? Infinity)
    ? { ...tracker, slowCommand: { ...slowCommand, publishAt: undefined } }
    : tracker;
}
