import { now } from '../../common/clock.js';
import { isAbsolute, type Command } from '../../profile/command.js';
import { limitedVolumeRaisedBy } from '../../profile/max-volume.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { isOffButMayBeCooling } from '../power/decisions.js';
import { FAILURES_TO_CONCLUDE, mayIgnoreQueries, onOffOf } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import { afterFailure } from './after-failure.js';
import type { CommandContext } from './context.js';
import { planCommand, type ValueSource } from './plan.js';
import { heldForPowerOnUntil, isSetting } from './power-on-first.js';
import { UNRESPONSIVE_LIMIT_MS, type CommandJob } from './queue.js';
import { isSuccess } from './result.js';
import { sendAttempt, USUAL_TIMEOUT_ONLY } from './send-attempt.js';
import { checkSettingTookEffect, repeatPowerCommand } from './state-decides.js';

const MAX_ATTEMPTS = 3;

/** Runs one command, from the front of the queue to its last attempt. */
export function* executeCommand(job: CommandJob, context: CommandContext): Sequence {
  yield* makeAttempts(job, context);
  const { commandOutcome } = job.progress;
  if (commandOutcome?.status !== 'rejected' && commandOutcome?.status !== 'timeout') return;
  // If power ON comes in this time, the runner puts it first, and this command gets new attempts behind it.
  const heldUntil = heldForPowerOnUntil(job, context.state);
  if (heldUntil > -Infinity) yield { afterMs: Math.max(0, heldUntil - now()) };
}

function* makeAttempts({ command, receivedAt, progress }: CommandJob, context: CommandContext): Sequence {
  const { state, standby, queries } = context;
  let failures = 0;
  let afterMs = 0;

  while (failures < MAX_ATTEMPTS) {
    yield { afterMs };
    const valueSource = yield* queryStartingValue(command, context);
    const deviceAnswers = yield* checkDeviceAnswers(command.control, context, failures);
    yield { afterMs: 0 };
    const isDoubtful = queries.halfSteps.isDoubtful(command.control, state.get(command.control.name));
    const plan = planCommand(command, state, isDoubtful ? 'doubtful' : valueSource);
    if ('status' in plan) {
      progress.commandOutcome = plan;
      return;
    }
    if (plan.powerChange === 'off' && onOffOf(state.tracker) !== 'off')
      yield* standby.sendIfOn(onOffOf(state.tracker) === 'on');

    // An unresponsive device must not get a slow command's long timeout, which is 135 s for an Epson's power.
    // Its last attempt gets the time that is left, and earlier ones get the model's usual timeout.
    const isLastAttempt = failures === MAX_ATTEMPTS - 1 || !plan.isRepeatable;
    let maxTimeoutMs = Infinity;
    if (!deviceAnswers)
      maxTimeoutMs = isLastAttempt ? receivedAt + UNRESPONSIVE_LIMIT_MS - now() : USUAL_TIMEOUT_ONLY;
    if (isSetting(command, state) && onOffOf(state.tracker) === 'off') maxTimeoutMs = USUAL_TIMEOUT_ONLY;
    const wasCooling = plan.powerChange === 'on' && isOffButMayBeCooling(state.tracker);
    const assessment = yield* sendAttempt(command.control, plan, maxTimeoutMs, context, progress);
    if (isSuccess(assessment.commandOutcome)) {
      if (plan.isRepeatable) yield* repeatPowerCommand(command, plan, wasCooling, context, progress);
      yield* checkSettingTookEffect(command, plan, context, progress);
      return;
    }

    const retry = yield* afterFailure(
      { command, plan, assessment, isLastAttempt: failures === MAX_ATTEMPTS - 1 },
      context,
      progress,
    );
    if (!retry) return;
    if (retry.isCounted) failures++;
    afterMs = retry.afterMs;
  }
}

/** Queries the value that a toggle or a step starts from, as the remote may have changed it. */
function* queryStartingValue(command: Command, { queries, state }: CommandContext): Sequence<ValueSource> {
  const raisedVolume = limitedVolumeRaisedBy(command, state.profile);
  const control = raisedVolume ?? command.control;
  const isPolled = state.profile.timing.pollIntervalMs > 0;
  const needsCurrentValue =
    raisedVolume !== undefined || isToggleOnly(control) || (isPolled && !isAbsolute(command));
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
  const isSilent = tracker.responding === false || context.queries.wasLastAnswered === false;
  if (isSilent && failures === 0) return false;
  yield* context.queries.query(power);
  return context.queries.wasLastAnswered === true;
}
