import type { ExchangeOutcome } from '../../line/exchange.js';
import { isAbsolute, type Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { assessAttempt, type AttemptAssessment } from './retry-rules.js';
import { onOffOf, isOnButNotReady, mayIgnoreQueries, FAILURES_TO_CONCLUDE } from '../power/tracker.js';
import { mayBeCooling, shouldRetryUntilReady } from '../power/decisions.js';
import type { WorkingCodes } from '../working-codes.js';
import { planCommand, type ValueSource, type CommandPlan } from './plan.js';
import { UNRESPONSIVE_LIMIT_MS, type QueuedCommand } from './queue.js';
import type { QueryRunner } from '../polling/query-runner.js';
import { buildCommandRequest, type Recipient } from '../requests.js';
import type { CommandOutcome } from './result.js';
import type { StandbyEnable } from './standby-enable.js';
import type { DeviceState } from '../state.js';
import { exchange, type Sequence } from '../sequence.js';

const MAX_ATTEMPTS = 3;
/** The pause before a set that said "busy" is asked again. */
const BUSY_PAUSE_MS = 1000;
/** The same around a change of power, where it may go on for minutes. */
const CHANGE_PAUSE_MS = 2000;

export interface CommandContext {
  readonly recipient: Recipient;
  readonly state: DeviceState;
  readonly queries: QueryRunner;
  readonly codes: WorkingCodes;
  readonly standby: StandbyEnable;
}

/** How far a command has got. It can be ended between any two steps, so this is always true. */
export interface CommandProgress {
  attempts: number;
  /** The result, if there is no further attempt. */
  commandOutcome?: CommandOutcome;
  /** The plan of an attempt that ran, or may have, and the value that the device gave for it. */
  ran?: { readonly plan: CommandPlan; readonly data?: string | undefined };
  /** It waits for a change of power to pass, and those behind it wait for that too. */
  isWaitingUntilReady?: boolean;
}

/** One command, from its turn to its last attempt. */
export function* executeCommand(
  { command, receivedAt }: QueuedCommand,
  context: CommandContext,
  progress: CommandProgress,
): Sequence {
  const { state, standby } = context;
  let failures = 0;
  let hasChecked = false;

  for (let afterMs = 0; failures < MAX_ATTEMPTS;) {
    yield { afterMs };
    const valueSource = yield* queryStartingValue(command, context);
    const isThere = yield* checkDeviceAnswers(command.control, context, failures);
    yield { afterMs: 0 };
    const plan = planCommand(command, state, valueSource);
    if ('status' in plan) {
      progress.commandOutcome = plan;
      return;
    }
    if (plan.powerChange === 'off' && onOffOf(state.tracker) !== 'off') yield* standby.send();

    // A set that is not there must not get a slow command's long wait, let alone three times.
    const isLast = failures === MAX_ATTEMPTS - 1 || !plan.isRepeatable;
    const longestMs = isThere
      ? Infinity
      : isLast
        ? receivedAt + UNRESPONSIVE_LIMIT_MS - performance.now()
        : 0;
    const wasCooling = plan.powerChange === 'on' && mayBeCooling(state.tracker);
    const { retry, notReadySign, commandOutcome } = yield* sendAttempt(
      command.control,
      plan,
      longestMs,
      context,
      progress,
    );
    if (commandOutcome.status === 'ok' || commandOutcome.status === 'sent') {
      if (plan.isRepeatable) yield* repeatPowerCommand(command, plan, wasCooling, context, progress);
      return;
    }

    if (notReadySign && notReadySign !== 'silence' && !hasChecked) {
      hasChecked = true;
      // The remote may have changed the power since the last poll.
      if (state.traits.isPowerPolled && !shouldRetryUntilReady(state.tracker, plan, notReadySign))
        yield* queryPower(context);
      if (notReadySign === 'busy' && plan.powerChange === 'on') state.track({ type: 'powerOnBusy' });
    }
    progress.isWaitingUntilReady =
      notReadySign !== undefined && shouldRetryUntilReady(state.tracker, plan, notReadySign);
    if (progress.isWaitingUntilReady) afterMs = CHANGE_PAUSE_MS;
    else if (retry) [afterMs, failures] = [retry === 'later' ? BUSY_PAUSE_MS : 0, failures + 1];
    else return;
  }
}

/** Writes the command once, or once for each of its codes while the device says that it lacks them. */
function* sendAttempt(
  control: Control,
  plan: CommandPlan,
  longestMs: number,
  { recipient, state, codes }: CommandContext,
  progress: CommandProgress,
): Sequence<AttemptAssessment> {
  const inOrder = codes.inOrder(plan.codes);
  for (const [index, { code }] of inOrder.entries()) {
    const request = buildCommandRequest(recipient, control, code, longestMs);
    const isSlow = longestMs === Infinity && control.timeoutMs !== undefined && state.tracker.responding;
    if (isSlow && request.driverRequest && plan.powerChange)
      state.track({ type: 'slowCommand', toward: plan.powerChange });
    const outcome = yield* exchange(request);
    state.trackExchange('command', request, outcome);
    if (isSlow && outcome.kind !== 'done') state.track({ type: 'slowCommand' });

    const assessment = assessAttempt(outcome, plan.isRepeatable, request, recipient.profile);
    recordAttempt(assessment, plan, outcome, progress);
    if (outcome.kind === 'done') codes.remember(plan.codes, code);
    if (!assessment.tryNextCode || index === inOrder.length - 1) return assessment;
  }
  throw new Error('a plan always has a code');
}

function recordAttempt(
  { commandOutcome, mayHaveRun }: AttemptAssessment,
  plan: CommandPlan,
  outcome: ExchangeOutcome,
  progress: CommandProgress,
): void {
  progress.attempts++;
  // What follows a confirmed attempt only makes sure of it.
  if (progress.commandOutcome?.status === 'ok') return;
  progress.commandOutcome = commandOutcome;
  if (mayHaveRun || commandOutcome.status === 'ok')
    progress.ran = { plan, data: outcome.kind === 'done' && !plan.usesStepCode ? outcome.data : undefined };
}

/** Reads what a toggle or a step starts from, as the remote may have changed it. */
function* queryStartingValue(command: Command, { queries, state }: CommandContext): Sequence<ValueSource> {
  const { control } = command;
  const isPolled = state.profile.timing.pollIntervalMs > 0;
  const dependsOnIt = isToggleOnly(control) || (isPolled && !isAbsolute(command));
  if (!dependsOnIt || !queries.queryable.includes(control)) return 'assumed';
  if (queries.seemsIgnored(control) && !queries.hasAnswered(control)) return 'assumed';
  for (let tries = 0; tries < FAILURES_TO_CONCLUDE; tries++) {
    if ((yield* queries.query(control)) === 'done') return 'queried';
  }
  const mayGoBlind = control.name === POWER || command.value === 'TOGGLE' || !queries.hasAnswered(control);
  return mayGoBlind ? 'assumed' : 'queryFailed';
}

/** False only where a command is slow, and the device should answer a read and does not. */
function* checkDeviceAnswers(
  { timeoutMs = 0 }: Control,
  context: CommandContext,
  failures: number,
): Sequence<boolean> {
  const { tracker, traits } = context.state;
  const [lead] = context.queries.queryable;
  const isSlow = timeoutMs * MAX_ATTEMPTS > UNRESPONSIVE_LIMIT_MS;
  if (!isSlow || lead?.name !== POWER || traits.silentInStandby || mayIgnoreQueries(tracker, traits))
    return true;
  // Some take power ON in standby and nothing else, so the first attempt is not put off for a read.
  if (tracker.responding === false && failures === 0) return false;
  return (yield* context.queries.query(lead)) !== 'unanswered';
}

/** True if the device told its power. */
function* queryPower({ queries }: CommandContext): Sequence<boolean> {
  const [lead] = queries.queryable;
  return lead?.name === POWER && (yield* queries.query(lead)) === 'done';
}

/** Sends a power command again while the device says that it has not moved, where sets are known to do that. */
function* repeatPowerCommand(
  command: Command,
  plan: CommandPlan,
  wasCooling: boolean,
  context: CommandContext,
  progress: CommandProgress,
): Sequence {
  const { state } = context;
  const hasMoved = (): boolean => onOffOf(state.tracker) === plan.powerChange;
  const { offTwice, onTwice } = state.profile;
  const isTwice = plan.powerChange === 'off' ? offTwice : plan.powerChange === 'on' && onTwice;
  if (isTwice && (!(yield* queryPower(context)) || !hasMoved()))
    yield* sendAttempt(command.control, plan, 0, context, progress);
  while (wasCooling && (yield* queryPower(context)) && !hasMoved() && !isOnButNotReady(state.tracker)) {
    const isLast = !mayBeCooling(state.tracker);
    if (!isLast) yield { afterMs: CHANGE_PAUSE_MS };
    if (!hasMoved()) yield* sendAttempt(command.control, plan, 0, context, progress);
    if (isLast) return;
  }
}
