import type { ExchangeOutcome } from '../../line/exchange.js';
import { isAbsolute, type Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { assessAttempt, type AttemptAssessment } from './retry-rules.js';
import { FAILURES_TO_CONCLUDE, isOnButNotReady, mayIgnoreQueries, onOffOf } from '../power/tracker.js';
import { isOffButMayBeCooling, shouldRetryUntilReady } from '../power/decisions.js';
import type { WorkingCodes } from '../working-codes.js';
import { planCommand, type CommandPlan, type ValueSource } from './plan.js';
import { UNRESPONSIVE_LIMIT_MS, type CommandJob } from './queue.js';
import type { QueryRunner } from '../polling/query-runner.js';
import { buildCommandRequest, type Recipient } from '../requests.js';
import type { CommandOutcome } from './result.js';
import type { StandbyEnable } from './standby-enable.js';
import type { DeviceState } from '../state.js';
import { exchange, type Sequence } from '../sequence.js';

const MAX_ATTEMPTS = 3;
/** The pause before a retry, after the device said "busy". */
const BUSY_PAUSE_MS = 1000;
/** The pause between retries during a change of power, which may take minutes. */
const CHANGE_PAUSE_MS = 2000;

export interface CommandContext {
  readonly recipient: Recipient;
  readonly state: DeviceState;
  readonly queries: QueryRunner;
  readonly codes: WorkingCodes;
  readonly standby: StandbyEnable;
}

/** Kept up to date at every step, because the runner can end a command between any two. */
export interface CommandProgress {
  attempts: number;
  /** The result, if there is no further attempt. */
  commandOutcome?: CommandOutcome;
  /** The plan of an attempt that ran, or may have run, and the data in the device's reply. */
  ran?: { readonly plan: CommandPlan; readonly data?: string | undefined };
  /** The command is retried until a change of power is over, so the queue behind it is held too. */
  isWaitingUntilReady?: boolean;
}

/** Runs one command, from the front of the queue to its last attempt. */
export function* executeCommand(
  { command, receivedAt }: CommandJob,
  context: CommandContext,
  progress: CommandProgress,
): Sequence {
  const { state, standby } = context;
  let failures = 0;
  let hasCheckedPower = false;

  let afterMs = 0;

  while (failures < MAX_ATTEMPTS) {
    yield { afterMs };
    const valueSource = yield* queryStartingValue(command, context);
    const deviceAnswers = yield* checkDeviceAnswers(command.control, context, failures);
    yield { afterMs: 0 };
    const plan = planCommand(command, state, valueSource);
    if ('status' in plan) {
      progress.commandOutcome = plan;
      return;
    }
    if (plan.powerChange === 'off' && onOffOf(state.tracker) !== 'off') yield* standby.send();

    // An unresponsive device must not get a slow command's long timeout, which is 135 s for an Epson's power.
    // Its last attempt gets the time that is left, and earlier ones get the model's usual timeout.
    const isLastAttempt = failures === MAX_ATTEMPTS - 1 || !plan.isRepeatable;
    let maxTimeoutMs = Infinity;
    if (!deviceAnswers)
      maxTimeoutMs = isLastAttempt ? receivedAt + UNRESPONSIVE_LIMIT_MS - performance.now() : 0;
    const wasCooling = plan.powerChange === 'on' && isOffButMayBeCooling(state.tracker);
    const { retry, notReadySign, commandOutcome } = yield* sendAttempt(
      command.control,
      plan,
      maxTimeoutMs,
      context,
      progress,
    );
    if (commandOutcome.status === 'ok' || commandOutcome.status === 'sent') {
      if (plan.isRepeatable) yield* repeatPowerCommand(command, plan, wasCooling, context, progress);
      return;
    }

    if (notReadySign && notReadySign !== 'silence' && !hasCheckedPower) {
      hasCheckedPower = true;
      // The remote may have changed the power since the last poll.
      if (state.traits.isPowerPolled && !shouldRetryUntilReady(state.tracker, plan, notReadySign))
        yield* queryPower(context);
      if (notReadySign === 'busy' && plan.powerChange === 'on') state.track({ type: 'powerOnBusy' });
    }
    progress.isWaitingUntilReady =
      notReadySign !== undefined && shouldRetryUntilReady(state.tracker, plan, notReadySign);
    if (progress.isWaitingUntilReady) {
      afterMs = CHANGE_PAUSE_MS;
      continue;
    }
    if (!retry) return;
    failures++;
    afterMs = retry === 'later' ? BUSY_PAUSE_MS : 0;
  }
}

/** Sends the command. If the device does not support the code, tries the profile's other codes. */
function* sendAttempt(
  control: Control,
  plan: CommandPlan,
  maxTimeoutMs: number,
  { recipient, state, codes }: CommandContext,
  progress: CommandProgress,
): Sequence<AttemptAssessment> {
  const orderedCodes = codes.inOrder(plan.codes);
  for (const [index, { code }] of orderedCodes.entries()) {
    const request = buildCommandRequest(recipient, control, code, maxTimeoutMs);
    const isSlow = maxTimeoutMs === Infinity && control.timeoutMs !== undefined && state.tracker.responding;
    if (isSlow && request.driverRequest && plan.powerChange)
      state.track({ type: 'slowCommand', toward: plan.powerChange });
    const outcome = yield* exchange(request);
    state.trackExchange('command', request, outcome);
    if (isSlow && outcome.kind !== 'done') state.track({ type: 'slowCommand' });

    const assessment = assessAttempt(outcome, plan.isRepeatable, request, recipient.profile);
    recordAttempt(assessment, plan, outcome, progress);
    if (outcome.kind === 'done') codes.remember(plan.codes, code);
    if (!assessment.tryNextCode || index === orderedCodes.length - 1) return assessment;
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
  // A power command may be repeated after its confirmation. The repeat does not change the result.
  if (progress.commandOutcome?.status === 'ok') return;
  progress.commandOutcome = commandOutcome;
  if (mayHaveRun || commandOutcome.status === 'ok')
    progress.ran = { plan, data: outcome.kind === 'done' && !plan.usesStepCode ? outcome.data : undefined };
}

/** Queries the value that a toggle or a step starts from, as the remote may have changed it. */
function* queryStartingValue(command: Command, { queries, state }: CommandContext): Sequence<ValueSource> {
  const { control } = command;
  const isPolled = state.profile.timing.pollIntervalMs > 0;
  const needsCurrentValue = isToggleOnly(control) || (isPolled && !isAbsolute(command));
  if (!needsCurrentValue || !queries.queryable.includes(control)) return 'assumed';
  if (queries.keepsFailing(control) && !queries.hasAnswered(control)) return 'assumed';
  for (let attempt = 0; attempt < FAILURES_TO_CONCLUDE; attempt++) {
    if ((yield* queries.query(control)) === 'done') return 'queried';
  }
  const canUseAssumedState =
    control.name === POWER || command.value === 'TOGGLE' || !queries.hasAnswered(control);
  return canUseAssumedState ? 'assumed' : 'queryFailed';
}

/** Queries the power before a slow command. False only if the device should answer, and does not. */
function* checkDeviceAnswers(
  { timeoutMs = 0 }: Control,
  context: CommandContext,
  failures: number,
): Sequence<boolean> {
  const { tracker, traits } = context.state;
  const [mainControl] = context.queries.queryable;
  const isSlow = timeoutMs * MAX_ATTEMPTS > UNRESPONSIVE_LIMIT_MS;
  if (!isSlow || mainControl?.name !== POWER || traits.silentInStandby || mayIgnoreQueries(tracker, traits))
    return true;
  // Some devices accept only power ON in standby, so the first attempt does not wait for a query.
  if (tracker.responding === false && failures === 0) return false;
  return (yield* context.queries.query(mainControl)) !== 'timedOut';
}

/** True if the device reported its power. */
function* queryPower({ queries }: CommandContext): Sequence<boolean> {
  const [mainControl] = queries.queryable;
  return mainControl?.name === POWER && (yield* queries.query(mainControl)) === 'done';
}

/**
 * Repeats a confirmed power command that had no effect. Some BenQ projectors need OFF twice, some Sony and
 * InFocus projectors need ON twice, and a device that is cooling down may confirm ON and ignore it.
 */
function* repeatPowerCommand(
  command: Command,
  plan: CommandPlan,
  wasCooling: boolean,
  context: CommandContext,
  progress: CommandProgress,
): Sequence {
  const { state } = context;
  const hasReachedTarget = (): boolean => onOffOf(state.tracker) === plan.powerChange;
  const { offTwice, onTwice } = state.profile;
  const needsSecondCommand = plan.powerChange === 'off' ? offTwice : plan.powerChange === 'on' && onTwice;
  if (needsSecondCommand) {
    const hasReading = yield* queryPower(context);
    if (!hasReading || !hasReachedTarget()) yield* sendAttempt(command.control, plan, 0, context, progress);
  }
  if (!wasCooling) return;

  for (;;) {
    const hasReading = yield* queryPower(context);
    if (!hasReading || hasReachedTarget() || isOnButNotReady(state.tracker)) return;
    const isLastAttempt = !isOffButMayBeCooling(state.tracker);
    if (!isLastAttempt) yield { afterMs: CHANGE_PAUSE_MS };
    if (!hasReachedTarget()) yield* sendAttempt(command.control, plan, 0, context, progress);
    if (isLastAttempt) return;
  }
}
