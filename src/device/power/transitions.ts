import type { PowerState } from '../../drivers/driver.js';
import { countExchange } from './evidence.js';
import { endRestIfDue, mayBeBusy, startRest } from './rest.js';
import {
  CHANGING_STATE,
  FAILURES_TO_CONCLUDE,
  FINAL_STATE,
  isSilenceExpected,
  mayIgnoreQueries,
  onOffOf,
  stageOf,
  type OnOff,
  type PowerChange,
  type PowerDirection,
  type PowerEvent,
  type PowerEvents,
  type PowerTracker,
  type PowerTraits,
  type Stage,
  type TransitionContext,
} from './tracker.js';

/**
 * A device that reports that it is still warming up or cooling down gets more time, in steps, up to a limit.
 */
const EXTENSION_MS = 10_000;
export const MAX_EXTENSION_MS = 300_000;
/** Refusals come at once, so a slow command that has not been refused by now is taken to be running. */
const PUBLISH_SLOW_COMMAND_MS = 1000;

type Transition<Type extends keyof PowerEvents> = (
  tracker: PowerTracker,
  event: PowerEvents[Type],
  context: TransitionContext,
) => PowerTracker;
type TransitionsByStage<Type extends keyof PowerEvents> = { readonly [In in Stage]?: Transition<Type> } & {
  readonly otherwise: Transition<Type>;
};

const unchanged = (tracker: PowerTracker): PowerTracker => tracker;
const endChange = (tracker: PowerTracker): PowerTracker => ({ ...tracker, change: undefined });

/** For each event, what it does in each stage. */
export const TRANSITIONS: { readonly [Type in keyof PowerEvents]: TransitionsByStage<Type> } = {
  exchangeEnded: { otherwise: countExchange },
  restored: { otherwise: restore },
  commandSent: { otherwise: startRest },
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
  settingReading: { changing: unchanged, settling: enterReadyIfShown, otherwise: acceptSettingReading },
  settingConfirmed: { changing: unchanged, otherwise: acceptConfirmedSetting },
  settingsChanged: { changing: unchanged, otherwise: followSettings },
  powerFeedback: { changing: sensorDuringChange, otherwise: acceptSensor },
  assumed: {
    otherwise: (tracker, { state }) => ({
      ...endChange(tracker),
      power: state,
      isCommandNewerThanSensor: true,
    }),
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
  const byStage: TransitionsByStage<Type> = TRANSITIONS[event.type];
  return (byStage[stageOf(tracker)] ?? byStage.otherwise)(tracker, event, { ...traits, now });
}

/** Returns undefined if the model's warm-up or cool-down time is zero. */
function startChange(
  stage: PowerChange['stage'],
  toward: PowerDirection,
  evidence: PowerChange['evidence'],
  { now, warmUpMs, coolDownMs }: TransitionContext,
): PowerChange | undefined {
  const eitherMs = stage === 'changing' ? warmUpMs : Math.max(warmUpMs, coolDownMs);
  const durationMs = { on: warmUpMs, off: coolDownMs, either: eitherMs }[toward];
  return durationMs === 0
    ? undefined
    : { stage, toward, evidence, until: now + durationMs, latestUntil: now + durationMs + MAX_EXTENSION_MS };
}

function updateChange(tracker: PowerTracker, update: Partial<PowerChange>): PowerTracker {
  return { ...tracker, change: tracker.change && { ...tracker.change, ...update } };
}

function withAnsweredQuery(tracker: PowerTracker): PowerTracker {
  return { ...tracker, failedQueries: undefined, answersQueries: true };
}

/** An interrupted warm-up or cool-down starts again, as the saved state does not say how much was left. */
function restore(
  tracker: PowerTracker,
  { power, isCommandNewerThanSensor, answersQueries, wait }: PowerEvents['restored'],
  context: TransitionContext,
): PowerTracker {
  // After a start with no broker, the device may have reported its power already. That is newer.
  const isReported = tracker.answersQueries === true;
  const waitDirection = wait && (wait === 'cool_down' ? 'off' : 'on');
  const savedDirection = power ? FINAL_STATE[power] : waitDirection;
  if (isReported && savedDirection !== onOffOf(tracker)) return tracker;

  const failedQueries = answersQueries === false ? ({ count: 1, cause: 'silence' } as const) : undefined;
  const restored = isReported
    ? tracker
    : { ...tracker, answersQueries: answersQueries ?? tracker.answersQueries, failedQueries };
  if (wait === 'ready')
    return { ...restored, power: 'on', change: changeAfterArrival('on', 'savedState', context) };
  if (wait !== undefined) {
    const change = startChange('changing', wait === 'warm_up' ? 'on' : 'off', 'savedState', context);
    if (change) return { ...restored, power: null, change, isCommandNewerThanSensor };
  }
  if (power === null) return restored;
  const toward = FINAL_STATE[power];
  const change = power === toward ? undefined : startChange('changing', toward, 'savedState', context);
  // The sensor's retained reading arrived first. It wins, unless the saved state comes from a later command.
  if (tracker.power !== null && !change && !isCommandNewerThanSensor) return restored;
  return {
    ...restored,
    power: change ? power : toward,
    change: change ?? suspectedChange(toward, context),
    isCommandNewerThanSensor,
  };
}

function noteSlowCommand(
  tracker: PowerTracker,
  { toward }: PowerEvents['slowCommand'],
  { now }: TransitionContext,
): PowerTracker {
  return { ...tracker, slowCommand: toward && { toward, publishAt: now + PUBLISH_SLOW_COMMAND_MS } };
}

function followCommand(
  before: PowerTracker,
  { toward, confirmation }: PowerEvents['powerCommandEnded'],
  context: TransitionContext,
): PowerTracker {
  const tracker = { ...before, isCommandNewerThanSensor: true };
  const isConfirmed = confirmation === 'confirmed';
  const isSentAndPolled = confirmation === 'sent' && context.isPowerPolled;
  const isAlreadyInState = toward === onOffOf(tracker);
  if (isAlreadyInState && (isConfirmed || (isSentAndPolled && !tracker.failedQueries))) {
    if (tracker.change?.toward === toward) return tracker;
    // The remote may have switched the power since the last poll, so this command may still start a change.
    const stage = context.isPowerPolled ? 'suspected' : 'ready';
    return { ...tracker, change: startChange(stage, toward, 'command', context) };
  }
  // A command that gets no reply by design also counts as unconfirmed, if polling can show whether it ran.
  const evidence = confirmation === 'unconfirmed' || isSentAndPolled ? 'unconfirmedCommand' : 'command';
  const change = startChange('changing', toward, evidence, context);
  if (!isConfirmed || toward === 'either') return { ...tracker, change, power: null };
  return { ...tracker, change, power: change ? CHANGING_STATE[toward] : toward, failedQueries: undefined };
}

function suspectCooling(tracker: PowerTracker, _: object, context: TransitionContext): PowerTracker {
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
  context: TransitionContext,
): PowerTracker {
  return withAnsweredQuery(acceptState(tracker, state, 'reading', context));
}

function acceptAnnouncement(
  tracker: PowerTracker,
  { state }: PowerEvents['powerAnnounced'],
  context: TransitionContext,
): PowerTracker {
  return acceptState(tracker, state, 'announcement', context);
}

function acceptState(
  tracker: PowerTracker,
  state: PowerState,
  evidence: 'reading' | 'announcement',
  context: TransitionContext,
): PowerTracker {
  const isDirectionUnknown = tracker.change?.toward === 'either';
  // This also stops a device that has used up its extra time from starting another wait.
  if (state === tracker.power && !isDirectionUnknown) return tracker;
  const toward = FINAL_STATE[state];
  if (state !== toward)
    return { ...tracker, power: state, change: startChange('changing', toward, evidence, context) };

  const previous = isDirectionUnknown ? tracker.change.previousPower : tracker.power;
  const hasChanged = previous !== null && previous !== undefined && previous !== state;
  return {
    ...tracker,
    power: state,
    change: hasChanged ? changeAfterArrival(toward, evidence, context) : suspectedChange(toward, context),
  };
}

/** The device has reached its new power state, but may not take commands yet. */
function changeAfterArrival(
  toward: OnOff,
  evidence: PowerChange['evidence'],
  context: TransitionContext,
): PowerChange | undefined {
  return startChange(
    context.isPowerPolled && evidence !== 'announcement' ? 'settling' : 'ready',
    toward,
    evidence,
    context,
  );
}

function suspectedChange(toward: OnOff, context: TransitionContext): PowerChange | undefined {
  return context.isPowerPolled ? startChange('suspected', toward, 'reading', context) : undefined;
}

function readingDuringChange(
  before: PowerTracker,
  { state }: PowerEvents['powerReading'],
  context: TransitionContext,
): PowerTracker {
  const tracker = withAnsweredQuery(before);
  const { toward, evidence, lastReading } = tracker.change ?? {};
  const agreesWithChange = FINAL_STATE[state] === toward;
  if (state !== FINAL_STATE[state] && agreesWithChange)
    return updateChange(
      { ...tracker, power: state },
      { lastReading: state, evidence: evidence === 'unconfirmedCommand' ? 'reading' : evidence },
    );
  // A reading does not end an announced change. Optoma's power query, for example, knows only on and off.
  if (state === toward && evidence !== 'announcement')
    return { ...tracker, power: state, change: changeAfterArrival(toward, 'reading', context) };
  // A device may report its old state for a while, and some say only that the power is changing. So a
  // contrary reading ends only a change that was in doubt.
  const isDisproved =
    evidence === 'savedState' || (evidence === 'unconfirmedCommand' && lastReading === state);
  return isDisproved
    ? acceptState({ ...endChange(tracker), power: null }, state, 'reading', context)
    : updateChange(tracker, { lastReading: state });
}

function announcementDuringChange(
  tracker: PowerTracker,
  { state }: PowerEvents['powerAnnounced'],
  context: TransitionContext,
): PowerTracker {
  const toward = tracker.change?.toward;
  if (state === toward)
    return { ...tracker, power: state, change: changeAfterArrival(toward, 'announcement', context) };
  if (state === FINAL_STATE[state]) return updateChange(tracker, { lastReading: state });
  return FINAL_STATE[state] === toward
    ? updateChange({ ...tracker, power: state }, { evidence: 'announcement' })
    : acceptState({ ...tracker, power: null }, state, 'announcement', context);
}

/** Keeps the count at one, so that one more failure after the change is enough to conclude. */
function ignoreFailure(tracker: PowerTracker, { cause }: PowerEvents['powerQueryFailed']): PowerTracker {
  return updateChange({ ...tracker, failedQueries: { count: 1, cause } }, { lastReading: undefined });
}

function ignoreFailureIfExpected(
  tracker: PowerTracker,
  event: PowerEvents['powerQueryFailed'],
  context: TransitionContext,
): PowerTracker {
  return event.cause === 'busy' || isSilenceExpected(tracker)
    ? ignoreFailure(tracker, event)
    : countFailure(tracker, event, context);
}

function countFailure(
  before: PowerTracker,
  { cause }: PowerEvents['powerQueryFailed'],
  context: TransitionContext,
): PowerTracker {
  const count = (before.failedQueries?.count ?? 0) + 1;
  const tracker = { ...before, failedQueries: { count, cause } };
  if (mayIgnoreQueries(tracker, context)) return tracker;

  // The first refusal may mean that the power is changing. Further refusals do not start the wait again.
  const isFirstRefusal = cause === 'busy' && before.failedQueries?.cause !== 'busy';
  const suspected = isFirstRefusal ? startChange('suspected', 'either', 'reading', context) : undefined;
  const change = suspected ? { ...suspected, previousPower: onOffOf(tracker) } : tracker.change;
  if (count < FAILURES_TO_CONCLUDE) return { ...tracker, change };
  if (mayBeBusy(tracker, context.now)) return { ...tracker, change, failedQueries: { count: 1, cause } };

  const isSilentStandby = cause === 'silence' && context.silentInStandby;
  const isBusyStandby = cause === 'busy' && context.busyInStandby && !hasUnknownDirection(change);
  if (!isSilentStandby && !isBusyStandby) {
    // A power that has never been reported keeps its confirmed value, as long as the device is there.
    const keepsAssumedState = tracker.answersQueries === null && tracker.responding === true;
    return { ...tracker, change, power: keepsAssumedState ? tracker.power : null };
  }
  // A device that was on until now may still be cooling down.
  const wasOn = onOffOf(tracker) === 'on';
  return { ...tracker, power: 'off', change: wasOn ? changeAfterArrival('off', 'reading', context) : change };
}

function hasUnknownDirection(change: PowerChange | undefined): boolean {
  return change?.toward === 'either';
}

function enterReadyIfShown(
  tracker: PowerTracker,
  { showsReadiness }: PowerEvents['settingReading'],
): PowerTracker {
  return showsReadiness && tracker.change?.toward === 'on'
    ? updateChange(tracker, { stage: 'ready' })
    : tracker;
}

function acceptSettingReading(
  before: PowerTracker,
  { showsReadiness }: PowerEvents['settingReading'],
): PowerTracker {
  if (!showsReadiness) return before;
  const tracker = stopRelyingOnPowerQuery(before);
  return stageOf(tracker) === 'suspected' ? endUnlessOff(tracker) : tracker;
}

/** A device that refuses its power query may be in standby, where some confirm a setting and ignore it. */
function acceptConfirmedSetting(tracker: PowerTracker): PowerTracker {
  const isIgnoringPowerQuery = tracker.failedQueries?.cause === 'silence';
  return endUnlessOff(isIgnoringPowerQuery ? stopRelyingOnPowerQuery(tracker) : tracker);
}

/** An assumed power state that the settings contradict becomes unknown, or off where standby is silent. */
function followSettings(
  tracker: PowerTracker,
  { response }: PowerEvents['settingsChanged'],
  { silentInStandby }: TransitionContext,
): PowerTracker {
  if (tracker.answersQueries !== false) return tracker;
  if (response === 'silence' && silentInStandby) return { ...tracker, power: 'off' };
  const isContradicted = tracker.power === (response === 'value' ? 'off' : 'on');
  return isContradicted ? { ...tracker, power: null } : tracker;
}

/** For a device that works although its power query has only ever failed. Those failures meant nothing. */
function stopRelyingOnPowerQuery(tracker: PowerTracker): PowerTracker {
  const { answersQueries, failedQueries, power } = tracker;
  if (answersQueries !== null || !failedQueries) return tracker;
  return {
    ...endChange(tracker),
    answersQueries: false,
    power: power === 'off' ? null : power,
    // The power query gets another chance before it is sent less often.
    failedQueries: { ...failedQueries, count: 1 },
  };
}

/** An answer in standby does not show that the cool-down is over, so only a change towards on ends. */
function endUnlessOff(tracker: PowerTracker): PowerTracker {
  return tracker.change?.toward === 'on' ? endChange(tracker) : tracker;
}

/**
 * The broker replays a smart plug's retained reading at each connection, however old it is. It is news only if
 * it differs from the last reading, as after a change during a broker outage, and no command came after that.
 */
function isOldNews({ isCommandNewerThanSensor, lastSensorReading }: PowerTracker, replayed: OnOff): boolean {
  return isCommandNewerThanSensor || replayed === lastSensorReading;
}

function acceptSensor(
  tracker: PowerTracker,
  { state, isReplay }: PowerEvents['powerFeedback'],
): PowerTracker {
  if (isReplay && isOldNews(tracker, state) && tracker.power !== null) return tracker;
  return {
    ...(state === tracker.power ? tracker : endChange(tracker)),
    power: state,
    isCommandNewerThanSensor: false,
    lastSensorReading: state,
  };
}

/**
 * A smart plug measures current, not readiness, so it ends no wait. Its "on" is ignored during a cool-down,
 * as the fan still draws current.
 */
function sensorDuringChange(
  tracker: PowerTracker,
  { state, isReplay }: PowerEvents['powerFeedback'],
): PowerTracker {
  const isStale = isReplay && (isOldNews(tracker, state) || tracker.lastSensorReading === undefined);
  if (isStale || (tracker.change?.toward === 'off' && state === 'on')) return tracker;
  return updateChange(
    { ...tracker, isCommandNewerThanSensor: false, lastSensorReading: state },
    { lastReading: state },
  );
}

function extendOrArrive(before: PowerTracker, _: object, context: TransitionContext): PowerTracker {
  const tracker = publishSlowCommand(endRestIfDue(before, context), context);
  const { change } = tracker;
  if (!change || context.now < change.until) return tracker;
  const { lastReading, evidence, toward, until, latestUntil } = change;
  const reportsChanging = lastReading !== undefined && lastReading !== FINAL_STATE[lastReading];
  if (reportsChanging && until < latestUntil)
    return updateChange(tracker, { lastReading: undefined, until: until + EXTENSION_MS });

  const arrived = { ...endChange(tracker), power: lastReading ?? onOffOf(tracker) };
  if (evidence !== 'unconfirmedCommand') return { ...arrived, silenceCountsFrom: context.now };
  // Standby explains a device's silence, but not after power ON and a whole warm-up.
  const wasSilentForWarmUp = toward === 'on' && tracker.silenceCountsFrom < until - context.warmUpMs;
  const shouldHaveAnswered = context.isPowerPolled && tracker.answersQueries !== false;
  const isUnresponsive = context.silentInStandby && wasSilentForWarmUp && shouldHaveAnswered;
  return isUnresponsive ? { ...arrived, responding: false } : arrived;
}

function expire(before: PowerTracker, _: object, context: TransitionContext): PowerTracker {
  const tracker = publishSlowCommand(endRestIfDue(before, context), context);
  return tracker.change && context.now >= tracker.change.until ? endChange(tracker) : tracker;
}

function publishSlowCommand(tracker: PowerTracker, { now }: TransitionContext): PowerTracker {
  const { slowCommand } = tracker;
  return slowCommand && now >= (slowCommand.publishAt ?? Infinity)
    ? { ...tracker, slowCommand: { ...slowCommand, publishAt: undefined } }
    : tracker;
}
