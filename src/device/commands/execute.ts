import type { ExchangeOutcome } from '../../line/exchange.js';
import { isAbsolute, type Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { judge, type Judgement } from './retry-rules.js';
import { destinationOf, isStarting, mayIgnoreReads, MISSES_TO_BELIEVE } from '../power/tracker.js';
import { mayBeCooling, waitsOut } from '../power/decisions.js';
import type { CodeMemory } from '../working-codes.js';
import { planCommand, type Footing, type Plan } from './plan.js';
import { GIVE_UP_MS, type Job } from './queue.js';
import type { Reader } from '../polling/query-runner.js';
import { wireForCommand, type Address } from '../requests.js';
import type { Verdict } from './result.js';
import type { StandbyEnable } from './standby-enable.js';
import type { DeviceState } from '../state.js';
import { exchange, type Steps } from '../sequence.js';

const MAX_ATTEMPTS = 3;
/** The pause before a set that said "busy" is asked again. */
const BUSY_PAUSE_MS = 1000;
/** The same around a change of power, where it may go on for minutes. */
const CHANGE_PAUSE_MS = 2000;

export interface Parts {
  readonly address: Address;
  readonly state: DeviceState;
  readonly reader: Reader;
  readonly codes: CodeMemory;
  readonly standby: StandbyEnable;
}

/** How far a command has got. It can be ended between any two steps, so this is always true. */
export interface Progress {
  attempts: number;
  /** The result, if there is no further attempt. */
  verdict?: Verdict;
  /** The plan of an attempt that ran, or may have, and the value that the set gave for it. */
  ran?: { readonly plan: Plan; readonly data?: string | undefined };
  /** It waits for a change of power to pass, and those behind it wait for that too. */
  isWaitingOut?: boolean;
}

/** One command, from its turn to its last attempt. */
export function* perform({ command, receivedAt }: Job, parts: Parts, progress: Progress): Steps {
  const { state, standby } = parts;
  let failures = 0;
  let hasChecked = false;

  for (let afterMs = 0; failures < MAX_ATTEMPTS;) {
    yield { afterMs };
    const footing = yield* readFirst(command, parts);
    const isThere = yield* findOutIfThere(command.control, parts, failures);
    yield { afterMs: 0 };
    const plan = planCommand(command, state, footing);
    if ('status' in plan) {
      progress.verdict = plan;
      return;
    }
    if (plan.powerChange === 'off' && destinationOf(state.belief) !== 'off') yield* standby.send();

    // A set that is not there must not get a slow command's long wait, let alone three times.
    const isLast = failures === MAX_ATTEMPTS - 1 || !plan.isRepeatable;
    const longestMs = isThere ? Infinity : isLast ? receivedAt + GIVE_UP_MS - performance.now() : 0;
    const wasCooling = plan.powerChange === 'on' && mayBeCooling(state.belief);
    const { retry, putOff, verdict } = yield* attempt(command.control, plan, longestMs, parts, progress);
    if (verdict.status === 'ok' || verdict.status === 'sent') {
      if (plan.isRepeatable) yield* insist(command, plan, wasCooling, parts, progress);
      return;
    }

    if (putOff && putOff !== 'silence' && !hasChecked) {
      hasChecked = true;
      // The remote may have changed the power since the last poll.
      if (state.traits.isWatched && !waitsOut(state.belief, plan, putOff)) yield* readPower(parts);
      if (putOff === 'busy' && plan.powerChange === 'on') state.tell({ type: 'putOff' });
    }
    progress.isWaitingOut = putOff !== undefined && waitsOut(state.belief, plan, putOff);
    if (progress.isWaitingOut) afterMs = CHANGE_PAUSE_MS;
    else if (retry) [afterMs, failures] = [retry === 'later' ? BUSY_PAUSE_MS : 0, failures + 1];
    else return;
  }
}

/** Writes the command once, or once for each of its codes while the set says that it lacks them. */
function* attempt(
  control: Control,
  plan: Plan,
  longestMs: number,
  { address, state, codes }: Parts,
  progress: Progress,
): Steps<Judgement> {
  const inTurn = codes.inTurn(plan.codes);
  for (const [index, { code }] of inTurn.entries()) {
    const wire = wireForCommand(address, control, code, longestMs);
    const isSlow = longestMs === Infinity && control.timeoutMs !== undefined && state.belief.responding;
    if (isSlow && wire.request && plan.powerChange) state.tell({ type: 'asked', toward: plan.powerChange });
    const outcome = yield* exchange(wire);
    state.hear('command', wire, outcome);
    if (isSlow && outcome.kind !== 'done') state.tell({ type: 'asked' });

    const judgement = judge(outcome, plan.isRepeatable, wire, address.profile);
    note(judgement, plan, outcome, progress);
    if (outcome.kind === 'done') codes.remember(plan.codes, code);
    if (!judgement.mayLack || index === inTurn.length - 1) return judgement;
  }
  throw new Error('a plan always has a code');
}

function note(
  { verdict, isInDoubt }: Judgement,
  plan: Plan,
  outcome: ExchangeOutcome,
  progress: Progress,
): void {
  progress.attempts++;
  // What follows a confirmed attempt only makes sure of it.
  if (progress.verdict?.status === 'ok') return;
  progress.verdict = verdict;
  if (isInDoubt || verdict.status === 'ok')
    progress.ran = { plan, data: outcome.kind === 'done' && !plan.isOwnStep ? outcome.data : undefined };
}

/** Reads what a toggle or a step starts from, as the remote may have changed it. */
function* readFirst(command: Command, { reader, state }: Parts): Steps<Footing> {
  const { control } = command;
  const isPolled = state.profile.timing.pollIntervalMs > 0;
  const dependsOnIt = isToggleOnly(control) || (isPolled && !isAbsolute(command));
  if (!dependsOnIt || !reader.readable.includes(control)) return 'recorded';
  if (reader.seemsIgnored(control) && !reader.hasAnswered(control)) return 'recorded';
  for (let tries = 0; tries < MISSES_TO_BELIEVE; tries++) {
    if ((yield* reader.read(control)) === 'done') return 'read';
  }
  const mayGoBlind = control.name === POWER || command.value === 'TOGGLE' || !reader.hasAnswered(control);
  return mayGoBlind ? 'recorded' : 'unreadable';
}

/** False only where a command is slow, and the set should answer a read and does not. */
function* findOutIfThere({ timeoutMs = 0 }: Control, parts: Parts, failures: number): Steps<boolean> {
  const { belief, traits } = parts.state;
  const [lead] = parts.reader.readable;
  const isSlow = timeoutMs * MAX_ATTEMPTS > GIVE_UP_MS;
  if (!isSlow || lead?.name !== POWER || traits.silentInStandby || mayIgnoreReads(belief, traits))
    return true;
  // Some take power ON in standby and nothing else, so the first attempt is not put off for a read.
  if (belief.responding === false && failures === 0) return false;
  return (yield* parts.reader.read(lead)) !== 'unanswered';
}

/** True if the set told its power. */
function* readPower({ reader }: Parts): Steps<boolean> {
  const [lead] = reader.readable;
  return lead?.name === POWER && (yield* reader.read(lead)) === 'done';
}

/** Sends a power command again while the set says that it has not moved, where sets are known to do that. */
function* insist(command: Command, plan: Plan, wasCooling: boolean, parts: Parts, progress: Progress): Steps {
  const { state } = parts;
  const hasMoved = (): boolean => destinationOf(state.belief) === plan.powerChange;
  const { offTwice, onTwice } = state.profile;
  const isTwice = plan.powerChange === 'off' ? offTwice : plan.powerChange === 'on' && onTwice;
  if (isTwice && (!(yield* readPower(parts)) || !hasMoved()))
    yield* attempt(command.control, plan, 0, parts, progress);
  while (wasCooling && (yield* readPower(parts)) && !hasMoved() && !isStarting(state.belief)) {
    const isLast = !mayBeCooling(state.belief);
    if (!isLast) yield { afterMs: CHANGE_PAUSE_MS };
    if (!hasMoved()) yield* attempt(command.control, plan, 0, parts, progress);
    if (isLast) return;
  }
}
