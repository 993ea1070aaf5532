import { isAbsolute, type Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { explainIgnoredCommand } from '../error-messages.js';
import { isOffButMayBeCooling, shouldRetryUntilReady } from '../power/decisions.js';
import { FAILURES_TO_CONCLUDE, isOnButNotReady, mayIgnoreQueries, onOffOf } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { CommandContext, CommandProgress } from './context.js';
import { planCommand, type CommandPlan, type ValueSource } from './plan.js';
import { UNRESPONSIVE_LIMIT_MS, type CommandJob } from './queue.js';
import { sendAttempt, USUAL_TIMEOUT_ONLY } from './send-attempt.js';

const MAX_ATTEMPTS = 3;
/** The pause before a retry, after the device said "busy". */
const BUSY_PAUSE_MS = 1000;
/** The pause between retries during a change of power, which may take minutes. */
const CHANGE_PAUSE_MS = 2000;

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
      maxTimeoutMs = isLastAttempt
        ? receivedAt + UNRESPONSIVE_LIMIT_MS - performance.now()
        : USUAL_TIMEOUT_ONLY;
    const wasCooling = plan.powerChange === 'on' && isOffButMayBeCooling(state.tracker);
    const { retry, notReadySign, commandOutcome, isUnanswered } = yield* sendAttempt(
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

    const isWaiting = notReadySign !== undefined && shouldRetryUntilReady(state.tracker, plan, notReadySign);
    if (isUnanswered && !isWaiting && (yield* stillAnswersPolls(context)))
      progress.commandOutcome = {
        status: 'timeout',
        message: explainIgnoredCommand(command.control, state.profile),
      };

    if (notReadySign && notReadySign !== 'silence' && !hasCheckedPower) {
      hasCheckedPower = true;
      // The remote may have changed the power since the last poll.
      if (state.traits.isPowerPolled && !isWaiting) yield* queryPower(context);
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
  const { power } = context.queries;
  const isSlow = timeoutMs * MAX_ATTEMPTS > UNRESPONSIVE_LIMIT_MS;
  if (!isSlow || !power || traits.silentInStandby || mayIgnoreQueries(tracker, traits)) return true;
  // Some devices accept only power ON in standby, so the first attempt does not wait for a query.
  if (tracker.responding === false && failures === 0) return false;
  return (yield* context.queries.query(power)) !== 'timedOut';
}

/**
 * After a command got no answer, checks whether the device is still there. That is skipped if its last poll
 * got no answer either, so that a device without mains does not cost twice the time.
 */
function* stillAnswersPolls({ queries, fallback, state }: CommandContext): Sequence<boolean> {
  const [first] = queries.queryable;
  if (!first || state.profile.timing.pollIntervalMs === 0) return false;
  if (fallback.isAnswered) yield* fallback.send();
  else if (queries.wasLastAnswered) yield* queries.query(first);
  return queries.wasLastAnswered;
}

/** True if the device reported its power. */
function* queryPower({ queries }: CommandContext): Sequence<boolean> {
  return queries.power !== undefined && (yield* queries.query(queries.power)) === 'done';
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
    if (!hasReading || !hasReachedTarget())
      yield* sendAttempt(command.control, plan, USUAL_TIMEOUT_ONLY, context, progress);
  }
  if (!wasCooling) return;

  for (;;) {
    const hasReading = yield* queryPower(context);
    if (!hasReading || hasReachedTarget() || isOnButNotReady(state.tracker)) return;
    const isLastAttempt = !isOffButMayBeCooling(state.tracker);
    if (!isLastAttempt) yield { afterMs: CHANGE_PAUSE_MS };
    if (!hasReachedTarget()) yield* sendAttempt(command.control, plan, USUAL_TIMEOUT_ONLY, context, progress);
    if (isLastAttempt) return;
  }
}
