import type { PowerState } from '../../drivers/driver.js';
import {
  DESTINATION,
  destinationOf,
  isExcused,
  mayIgnoreReads,
  MISSES_TO_BELIEVE,
  ON_THE_WAY,
  stageOf,
  type Belief,
  type Change,
  type Direction,
  type Event,
  type Events,
  type Settled,
  type Stage,
  type Traits,
} from './tracker.js';

/** A set that says it is still on its way gets more time, a step at a time, up to a limit. */
const EXTRA_STEP_MS = 10_000;
export const MAX_EXTRA_MS = 300_000;
/** A refusal comes at once, so a slow command that has had none by now is under way. */
const SHOW_ASKED_MS = 1000;
/** One command's attempts, so that a lost answer or two raise no alarm. */
const COMMANDS_TO_BELIEVE = 3;
/** Where attempts are slow, and keep the polls off the line, the third is not waited for. */
const OVERDUE_MS = 20_000;

interface Moment extends Traits {
  readonly now: number;
}

type Transition<Type extends keyof Events> = (belief: Belief, event: Events[Type], at: Moment) => Belief;
type Row<Type extends keyof Events> = { readonly [In in Stage]?: Transition<Type> } & {
  readonly otherwise: Transition<Type>;
};

const stay = (belief: Belief): Belief => belief;
const end = (belief: Belief): Belief => ({ ...belief, change: undefined });

/** For each event, what it does in each stage. */
export const TABLE: { readonly [Type in keyof Events]: Row<Type> } = {
  heard: { otherwise: countAnswer },
  restored: { otherwise: resume },
  asked: { otherwise: awaitSlowAnswer },
  commanded: { otherwise: followCommand },
  putOff: { steady: suspectCooling, suspect: suspectCooling, ready: suspectCooling, otherwise: stay },
  reading: { moving: weighReading, otherwise: believeReading },
  unread: { moving: excuseMiss, settling: excuseMissIfLikely, otherwise: countMiss },
  notice: { moving: weighNotice, otherwise: believeNotice },
  settingRead: { settling: becomeReady, suspect: dropSuspicion, otherwise: stay },
  settingConfirmed: { moving: stay, otherwise: endUnlessOff },
  sensed: { moving: weighSensor, otherwise: believeSensor },
  assumed: { otherwise: (belief, { state }) => ({ ...end(belief), power: state, isCommanded: true }) },
  tick: { moving: extendOrArrive, otherwise: expire },
};

/** The state machine: no I/O, no timers, and no clock but `now`. */
export function nextBelief<Type extends keyof Events>(
  belief: Belief,
  event: Event<Type>,
  traits: Traits,
  now: number,
): Belief {
  const row: Row<Type> = TABLE[event.type];
  return (row[stageOf(belief)] ?? row.otherwise)(belief, event, { ...traits, now });
}

/** Nothing, where the device has no such wait. */
function changeOf(
  stage: Change['stage'],
  toward: Direction,
  basis: Change['basis'],
  { now, warmUpMs, coolDownMs }: Moment,
): Change | undefined {
  const unknownMs = stage === 'moving' ? warmUpMs : Math.max(warmUpMs, coolDownMs);
  const ms = { on: warmUpMs, off: coolDownMs, either: unknownMs }[toward];
  return ms === 0 ? undefined : { stage, toward, basis, until: now + ms, latest: now + ms + MAX_EXTRA_MS };
}

function amend(belief: Belief, amendment: Partial<Change>): Belief {
  return { ...belief, change: belief.change && { ...belief.change, ...amendment } };
}

function withState(belief: Belief): Belief {
  return { ...belief, unread: undefined, answersReads: true };
}

function ignoresReads({ answersReads }: Belief, { optionalReads }: Traits): boolean {
  return optionalReads && answersReads === false;
}

function countAnswer(belief: Belief, { to, what }: Events['heard'], at: Moment): Belief {
  if (what === 'answer') {
    const answersReads = belief.answersReads ?? (to === 'command' ? false : null);
    return { ...belief, responding: true, unanswered: 0, vouchedAt: at.now, answersReads };
  }
  const ignoresIt = to === 'lead' && ignoresReads(belief, at);
  if (to === 'setting' || isExcused(belief) || (what === 'silence' && (at.silentInStandby || ignoresIt)))
    return belief;
  const unanswered = belief.unanswered + 1;
  const isOverdue = at.isWatched && at.now - belief.vouchedAt > OVERDUE_MS;
  const isGone = unanswered >= (to === 'lead' || isOverdue ? MISSES_TO_BELIEVE : COMMANDS_TO_BELIEVE);
  return { ...belief, unanswered, responding: isGone ? false : belief.responding };
}

/** How much of a saved wait was left is not known, so all of it is waited again. */
function resume(
  belief: Belief,
  { power, isCommanded, answersReads }: Events['restored'],
  at: Moment,
): Belief {
  const unread = answersReads === false ? ({ count: 1, why: 'silence' } as const) : undefined;
  const known = { ...belief, answersReads: answersReads ?? belief.answersReads, unread };
  if (power === null) return known;
  const toward = DESTINATION[power];
  const change = power === toward ? undefined : changeOf('moving', toward, 'record', at);
  // A sensor's stored word came first, and stands unless it is the older of the two.
  if (belief.power !== null && !change && !isCommanded) return known;
  return { ...known, power: change ? power : toward, change: change ?? suspicion(toward, at), isCommanded };
}

function awaitSlowAnswer(belief: Belief, { toward }: Events['asked'], { now }: Moment): Belief {
  return { ...belief, asked: toward && { toward, showAt: now + SHOW_ASKED_MS } };
}

function followCommand(before: Belief, { toward, end: how }: Events['commanded'], at: Moment): Belief {
  const belief = { ...before, isCommanded: true };
  const isWatchedKey = how === 'sent' && at.isWatched;
  if ((how === 'confirmed' || (isWatchedKey && !belief.unread)) && toward === destinationOf(belief)) {
    // The remote may have turned it the other way since we last looked.
    const suspicion = changeOf(at.isWatched ? 'suspect' : 'ready', toward, 'command', at);
    return belief.change?.toward === toward ? belief : { ...belief, change: suspicion };
  }
  // One that gets no answer by design is in doubt too, where reads can settle it.
  const change = changeOf('moving', toward, how === 'unsure' || isWatchedKey ? 'doubt' : 'command', at);
  if (how !== 'confirmed' || toward === 'either') return { ...belief, change, power: null };
  return { ...belief, change, power: change ? ON_THE_WAY[toward] : toward, unread: undefined };
}

function suspectCooling(belief: Belief, _: object, at: Moment): Belief {
  const isKnownOn = at.isWatched && destinationOf(belief) === 'on' && !belief.unread;
  const change = isKnownOn ? undefined : changeOf('suspect', 'off', 'command', at);
  if (!change) return belief;
  return belief.change?.toward === 'either'
    ? amend(belief, { until: Math.max(change.until, belief.change.until) })
    : { ...belief, change };
}

function believeReading(belief: Belief, { state }: Events['reading'], at: Moment): Belief {
  return withState(believe(belief, state, 'reading', at));
}

function believeNotice(belief: Belief, { state }: Events['notice'], at: Moment): Belief {
  return believe(belief, state, 'notice', at);
}

function believe(belief: Belief, state: PowerState, basis: 'reading' | 'notice', at: Moment): Belief {
  const isResolving = belief.change?.toward === 'either';
  // This also keeps a set that has used up its extra time from starting another wait.
  if (state === belief.power && !isResolving) return belief;
  const toward = DESTINATION[state];
  if (state !== toward) return { ...belief, power: state, change: changeOf('moving', toward, basis, at) };

  const was = isResolving ? belief.change.from : belief.power;
  const hasChanged = was !== null && was !== undefined && was !== state;
  return { ...belief, power: state, change: hasChanged ? arrival(toward, basis, at) : suspicion(toward, at) };
}

function arrival(toward: Settled, basis: Change['basis'], at: Moment): Change | undefined {
  return changeOf(at.isWatched && basis !== 'notice' ? 'settling' : 'ready', toward, basis, at);
}

function suspicion(toward: Settled, at: Moment): Change | undefined {
  return at.isWatched ? changeOf('suspect', toward, 'reading', at) : undefined;
}

function weighReading(before: Belief, { state }: Events['reading'], at: Moment): Belief {
  const belief = withState(before);
  const { toward, basis, heard } = belief.change ?? {};
  const isOnCourse = DESTINATION[state] === toward;
  if (state !== DESTINATION[state] && isOnCourse)
    return amend({ ...belief, power: state }, { heard: state, basis: basis === 'doubt' ? 'reading' : basis });
  // An announced change outlasts a power read that knows only on and off.
  if (state === toward && basis !== 'notice')
    return { ...belief, power: state, change: arrival(toward, 'reading', at) };
  // A set may report its old state for a while, and some say only that the power is changing.
  const isDisproved = basis === 'record' || (basis === 'doubt' && heard === state);
  return isDisproved
    ? believe({ ...end(belief), power: null }, state, 'reading', at)
    : amend(belief, { heard: state });
}

function weighNotice(belief: Belief, { state }: Events['notice'], at: Moment): Belief {
  const toward = belief.change?.toward;
  if (state === toward) return { ...belief, power: state, change: arrival(toward, 'notice', at) };
  if (state === DESTINATION[state]) return amend(belief, { heard: state });
  return DESTINATION[state] === toward
    ? amend({ ...belief, power: state }, { basis: 'notice' })
    : believe({ ...belief, power: null }, state, 'notice', at);
}

/** One more miss after the change is believed. */
function excuseMiss(belief: Belief, { why }: Events['unread']): Belief {
  return amend({ ...belief, unread: { count: 1, why } }, { heard: undefined });
}

function excuseMissIfLikely(belief: Belief, event: Events['unread'], at: Moment): Belief {
  return event.why === 'busy' || isExcused(belief) ? excuseMiss(belief, event) : countMiss(belief, event, at);
}

function countMiss(before: Belief, { why }: Events['unread'], at: Moment): Belief {
  const count = (before.unread?.count ?? 0) + 1;
  const belief = { ...before, unread: { count, why } };
  if (mayIgnoreReads(belief, at)) return belief;

  // A set that begins to refuse may be changing its power. One that goes on refusing is not.
  const suspected =
    why === 'busy' && before.unread?.why !== 'busy' && changeOf('suspect', 'either', 'reading', at);
  const change = suspected ? { ...suspected, from: destinationOf(belief) } : belief.change;
  if (count < MISSES_TO_BELIEVE) return { ...belief, change };
  const isOff =
    why === 'silence' ? at.silentInStandby : why === 'busy' && at.busyInStandby && !isOpen(change);
  if (!isOff) return { ...belief, change, power: null };
  // It has only just fallen silent, and may be cooling.
  return {
    ...belief,
    power: 'off',
    change: destinationOf(belief) === 'on' ? arrival('off', 'reading', at) : change,
  };
}

function isOpen(change: Change | undefined): boolean {
  return change?.toward === 'either';
}

function becomeReady(belief: Belief, { showsReadiness }: Events['settingRead']): Belief {
  return showsReadiness && belief.change?.toward === 'on' ? amend(belief, { stage: 'ready' }) : belief;
}

function dropSuspicion(belief: Belief, { showsReadiness }: Events['settingRead']): Belief {
  return showsReadiness ? endUnlessOff(belief) : belief;
}

/** What a set does in standby shows nothing of whether it can be turned on. */
function endUnlessOff(belief: Belief): Belief {
  return belief.change?.toward === 'on' ? end(belief) : belief;
}

function believeSensor(belief: Belief, { state, isReplay }: Events['sensed']): Belief {
  // The broker replays a sensor's last word at each connection, however old it is.
  // The first is newer than a saved state that the sensor itself gave, whichever of the two comes first.
  if (isReplay && belief.power !== null && (belief.isCommanded || belief.hasSensed)) return belief;
  return {
    ...(state === belief.power ? belief : end(belief)),
    power: state,
    isCommanded: false,
    hasSensed: true,
  };
}

/** A sensor sees current, not readiness, so it ends no wait. A fan draws current all through the cool-down. */
function weighSensor(belief: Belief, { state, isReplay }: Events['sensed']): Belief {
  if (isReplay || (belief.change?.toward === 'off' && state === 'on')) return belief;
  return amend({ ...belief, isCommanded: false }, { heard: state });
}

function extendOrArrive(before: Belief, _: object, at: Moment): Belief {
  const belief = showAsked(before, at);
  const { change } = belief;
  if (!change || at.now < change.until) return belief;
  const { heard, basis, toward, until, latest } = change;
  if (heard && heard !== DESTINATION[heard] && until < latest)
    return amend(belief, { heard: undefined, until: until + EXTRA_STEP_MS });

  const arrived = { ...end(belief), power: heard ?? destinationOf(belief) };
  if (basis !== 'doubt') return { ...arrived, vouchedAt: at.now };
  // Standby explains the silence of a set, but not once it has been told to turn on and has had the time.
  const isDeaf = at.silentInStandby && toward === 'on' && belief.vouchedAt < until - at.warmUpMs;
  return isDeaf && at.isWatched && !ignoresReads(belief, at) ? { ...arrived, responding: false } : arrived;
}

function expire(before: Belief, _: object, at: Moment): Belief {
  const belief = showAsked(before, at);
  return belief.change && at.now >= belief.change.until ? end(belief) : belief;
}

function showAsked(belief: Belief, { now }: Moment): Belief {
  const { asked } = belief;
  return asked && now >= (asked.showAt ?? Infinity)
    ? { ...belief, asked: { ...asked, showAt: undefined } }
    : belief;
}
