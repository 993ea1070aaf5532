import type { ExchangeOutcome } from '../../line/exchange.js';
import { busyMsAfter, optionsOf, POWER, type Control } from '../../profile/profile.js';
import { onOffOf } from '../power/tracker.js';
import { buildCommandRequest, type DeviceRequest } from '../requests.js';
import { exchange, type Sequence } from '../sequence.js';
import type { DeviceState } from '../state.js';
import type { CommandContext, CommandProgress } from './context.js';
import type { CommandPlan } from './plan.js';
import { assessAttempt, type AttemptAssessment } from './retry-rules.js';

/** As `maxTimeoutMs`, this gives a slow command only the model's usual timeout. */
export const USUAL_TIMEOUT_ONLY = 0;

/** Sends the command. If the device does not support the code, tries the profile's other codes. */
export function* sendAttempt(
  control: Control,
  plan: CommandPlan,
  maxTimeoutMs: number,
  { recipient, state, codes }: CommandContext,
  progress: CommandProgress,
): Sequence<AttemptAssessment> {
  const orderedCodes = codes.inOrder(plan.codes);
  let notReady: AttemptAssessment | undefined;
  for (const [index, { code }] of orderedCodes.entries()) {
    // Many devices ignore settings in standby.
    const needsPower = control.name !== POWER && !plan.powerChange && !control.worksInStandby;
    const mayBeIgnored = needsPower && onOffOf(state.tracker) === 'off';
    const restMs = mayBeIgnored ? 0 : restMsAfter(control, plan, state);
    const request = listeningFor(
      restMs,
      buildCommandRequest(recipient, control, plan.value, code, maxTimeoutMs),
    );
    const showsAsRunning =
      maxTimeoutMs === Infinity && control.timeoutMs !== undefined && state.tracker.responding;
    if (showsAsRunning && request.driverRequest && plan.powerChange)
      state.track({ type: 'slowCommand', toward: plan.powerChange });
    const value = plan.value ?? optionsOf(control).find((option) => option.code === code)?.name;
    const outcome = yield* exchange({ ...request, purpose: { control, value } });
    const assessment = assessAttempt(outcome, plan.isRepeatable, request, recipient.profile);
    recordAttempt(assessment, plan, outcome, progress);

    state.trackExchange(mayBeIgnored ? 'optional' : 'command', request, outcome);
    if (showsAsRunning && outcome.kind !== 'done') state.track({ type: 'slowCommand' });
    if (outcome.kind === 'done' || assessment.mayHaveRun) {
      // The wait for a reply that never came was already a part of the rest.
      const hasWaited = outcome.kind === 'timedOut' && !outcome.hangUp && !outcome.exception;
      const restedMs = hasWaited ? request.timeoutMs : 0;
      state.track({ type: 'commandSent', restMs: restMs - restedMs, isConfirmed: outcome.kind === 'done' });
    }
    if (outcome.kind === 'done') codes.remember(plan.codes, code);
    if (!assessment.tryNextCode) return assessment;
    if (assessment.notReadySign) notReady ??= assessment;
    if (index < orderedCodes.length - 1) continue;
    // An NEC projector that is not ready says so to the code that it has, and "not known" to the other.
    const mostTelling = notReady ?? assessment;
    if (progress.commandOutcome === assessment.commandOutcome)
      progress.commandOutcome = mostTelling.commandOutcome;
    return mostTelling;
  }
  throw new Error('a plan always has a code');
}

/** A command that changes nothing needs no rest, so power ON adds no delay for a device that is on. */
function restMsAfter(control: Control, { value }: CommandPlan, state: DeviceState): number {
  const isUnchanged = value !== null && value === state.get(control.name) && !state.tracker.failedQueries;
  return isUnchanged ? 0 : busyMsAfter(control, value);
}

/** Nothing can be sent during the rest, so a reply that comes in that time still counts. */
function listeningFor(restMs: number, request: DeviceRequest): DeviceRequest {
  return request.driverRequest ? { ...request, timeoutMs: Math.max(request.timeoutMs, restMs) } : request;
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
