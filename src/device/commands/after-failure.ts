import { now } from '../../common/clock.js';
import type { Command } from '../../profile/command.js';
import { POWER, type Control } from '../../profile/profile.js';
import { explainIgnoredCommand, explainStandby } from '../error-messages.js';
import { shouldRetryUntilReady } from '../power/decisions.js';
import { mayBeBusy } from '../power/rest.js';
import { mayIgnoreQueries, onOffOf } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { CommandContext, CommandProgress } from './context.js';
import type { CommandPlan } from './plan.js';
import { isSeenToBeOff, isSetting } from './power-on-first.js';
import { BUSY_PAUSE_MS, CHANGE_PAUSE_MS, type AttemptAssessment } from './retry-rules.js';
import { isAlreadyInForce, isConfirmedByQuery, queryPower } from './state-decides.js';

export interface FailedAttempt {
  readonly command: Command;
  readonly plan: CommandPlan;
  readonly assessment: AttemptAssessment;
  readonly isLastAttempt: boolean;
}

interface Retry {
  readonly afterMs: number;
  /** False while the device is not ready, as that may take more than three attempts. */
  readonly isCounted: boolean;
}

const UNTIL_READY: Retry = { afterMs: CHANGE_PAUSE_MS, isCounted: false };

/** Asks the device why an attempt failed, and corrects the outcome. Returns undefined if the command is over. */
export function* afterFailure(
  { command, plan, assessment, isLastAttempt }: FailedAttempt,
  context: CommandContext,
  progress: CommandProgress,
): Sequence<Retry | undefined> {
  const { state } = context;
  const { control } = command;
  const { retry, notReadySign, isUnanswered } = assessment;
  const isRefused = assessment.commandOutcome.status === 'rejected';
  const isNotReady = (): boolean =>
    notReadySign !== undefined && shouldRetryUntilReady(state.tracker, plan, notReadySign);
  progress.isWaitingUntilReady = false;

  const queryBefore = context.queries.lastQuery;
  if (isUnanswered && (yield* isConfirmedByQuery(control, plan, context, progress))) return undefined;

  // The remote may have changed the power since the last poll.
  const { lastQuery } = context.queries;
  const hasJustAnswered = lastQuery !== queryBefore && lastQuery?.outcome.kind === 'done';
  const answersPolls =
    isUnanswered === true && !isNotReady() && ((yield* stillAnswersPolls(context)) || hasJustAnswered);
  // An answer that the profile does not list explains more than "it ignores this command".
  const hasUnlistedValue = hasJustAnswered && context.queries.lastReading(control) === null;
  const isFirstRefusal = isRefused && notReadySign !== undefined && !progress.hasCheckedPower;
  if (isFirstRefusal) {
    progress.hasCheckedPower = true;
    if (state.traits.isPowerPolled && control.name !== POWER && !isNotReady()) yield* queryPower(context);
  }

  const isInStandby = isSetting(command, state) && onOffOf(state.tracker) === 'off' && !isNotReady();
  if (isInStandby && (isRefused || isUnanswered)) {
    const message = explainStandby(
      assessment.commandOutcome,
      isSeenToBeOff(state) && state.tracker.responding === true,
    );
    progress.commandOutcome = { ...assessment.commandOutcome, message };
    if (isSeenToBeOff(state)) return undefined;
  }

  // A setting's value is queried only when no retry is left. The power is queried at once, as it also shows
  // whether to wait, unless the packet was only damaged on the way.
  const isFinal = !isNotReady() && (retry === undefined || isLastAttempt);
  const isValueInQuestion = isRefused && (isFinal || (control.name === POWER && notReadySign !== undefined));
  if (isValueInQuestion && (yield* isAlreadyInForce(control, plan, context))) {
    progress.commandOutcome = { status: 'unchanged' };
    progress.ran = undefined;
    return undefined;
  }

  if (isFirstRefusal && notReadySign === 'busy' && plan.powerChange === 'on')
    state.track({ type: 'powerOnBusy' });
  // If the device was busy at the last attempt, it may have become ready between this one and the query after it.
  const { wasBusy = false } = progress;
  progress.wasBusy = showsBusy(control, assessment, context);
  progress.isWaitingUntilReady = isNotReady();
  if (progress.isWaitingUntilReady) return UNTIL_READY;
  const isBusy =
    notReadySign !== undefined && mayBeBusy(state.tracker, now()) && (progress.wasBusy || wasBusy);
  if (isBusy) return { afterMs: BUSY_PAUSE_MS, isCounted: false };

  if (answersPolls && !isInStandby && !hasUnlistedValue)
    progress.commandOutcome = { status: 'timeout', message: explainIgnoredCommand(control, state.profile) };
  if (plan.powerChange === 'on' && state.wakeProblem !== undefined && (isRefused || isUnanswered))
    progress.commandOutcome = { ...assessment.commandOutcome, message: state.wakeProblem };
  return retry && { afterMs: retry === 'later' ? BUSY_PAUSE_MS : 0, isCounted: true };
}

/** The device says that it is busy, or it also fails a query that it used to answer. */
function showsBusy(control: Control, assessment: AttemptAssessment, { queries }: CommandContext): boolean {
  const saysBusy = assessment.retry === 'later' && !assessment.tryNextCode;
  return (
    saysBusy ||
    queries.hasStartedFailing(control) ||
    (queries.power !== undefined && queries.hasStartedFailing(queries.power))
  );
}

/**
 * After a command got no answer, checks whether the device is still there. That is skipped once its
 * silence is explained, so that a device without mains does not cost twice the time.
 */
function* stillAnswersPolls({ queries, fallback, state }: CommandContext): Sequence<boolean> {
  const [first] = queries.queryable;
  if (!first || state.profile.timing.pollIntervalMs === 0) return false;
  const { tracker, traits } = state;
  const shouldAnswer =
    tracker.responding !== false && !traits.silentInStandby && !mayIgnoreQueries(tracker, traits);
  if (fallback.isAnswered) yield* fallback.send();
  else if (queries.wasLastAnswered || shouldAnswer) yield* queries.query(first);
  return queries.wasLastAnswered === true;
}
