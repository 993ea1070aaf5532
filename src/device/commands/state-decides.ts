import type { Command } from '../../profile/command.js';
import { isToggleOnly, POWER, type Control } from '../../profile/profile.js';
import { explainFailedQuery, explainStandby } from '../error-messages.js';
import { isOffButMayBeCooling } from '../power/decisions.js';
import { isResting } from '../power/rest.js';
import { isOnButNotReady, onOffOf } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { CommandContext, CommandProgress } from './context.js';
import type { CommandPlan } from './plan.js';
import { isSetting } from './power-on-first.js';
import { CHANGE_PAUSE_MS } from './retry-rules.js';
import { sendAttempt, USUAL_TIMEOUT_ONLY } from './send-attempt.js';

// The device's state decides how a command ended, and its reply alone does not. `power-check.ts` does the same
// for a power command whose effect shows only after the result.

/** Many devices refuse a value that they already have, as Acer and ViewSonic projectors do with power ON. */
export function* isAlreadyInForce(
  control: Control,
  plan: CommandPlan,
  { queries }: CommandContext,
): Sequence<boolean> {
  const alsoTurnsOn = control.name !== POWER && plan.powerChange !== undefined;
  if (plan.value === null || plan.usesStepCode || isToggleOnly(control) || alsoTurnsOn) return false;
  if (!queries.isWorthAsking(control)) return false;
  const result = yield* queries.query(control);
  return result === 'done' && queries.lastReading(control) === plan.value;
}

/**
 * A device that confirms by announcing the new value may say nothing if that does not change, as Denon receivers
 * do. So its query decides. Returns true if the command is over.
 */
export function* isConfirmedByQuery(
  control: Control,
  plan: CommandPlan,
  context: CommandContext,
  progress: CommandProgress,
): Sequence<boolean> {
  const { state, queries } = context;
  const isPower = control.name === POWER;
  if (!state.profile.driver.isConfirmedByStatus?.({ code: plan.codes[0].code, control: control.name }))
    return false;
  if (!isPower && !control.worksInStandby && onOffOf(state.tracker) === 'off') return false;

  const before = state.get(control.name);
  const queryBefore = queries.lastQuery;
  if (yield* isAlreadyInForce(control, plan, context)) {
    const hasChanged = before !== null && before !== plan.value;
    progress.commandOutcome = { status: hasChanged ? 'ok' : 'unchanged' };
    if (!hasChanged) progress.ran = undefined;
    return true;
  }
  // The device has just reported another value, so the command does not make the state unknown.
  const hasReading = queries.lastQuery !== queryBefore && queries.lastQuery?.outcome.kind === 'done';
  if (hasReading && !isPower) progress.ran = undefined;
  return false;
}

/**
 * A Monoprice amplifier gives its prompt for any setting, even if the zone is off or does not exist. So unless the
 * device is known to be on, a `done` counts only if the control's own reply then has the value.
 */
export function* checkSettingTookEffect(
  command: Command,
  plan: CommandPlan,
  context: CommandContext,
  progress: CommandProgress,
): Sequence {
  const { state, queries } = context;
  const { control } = command;
  const mayBeOff = state.traits.isPowerPolled && onOffOf(state.tracker) !== 'on';
  if (!mayBeOff || !control.reply || !control.query || !isSetting(command, state)) return;
  if (progress.commandOutcome?.status !== 'ok' || plan.value === null || plan.usesStepCode) return;
  if (state.profile.driver.isConfirmedByStatus?.({ code: plan.codes[0].code, control: control.name })) return;

  const result = yield* queries.query(control);
  if (result === 'done' && queries.lastReading(control) === plan.value) return;
  if (result === 'done') {
    progress.commandOutcome = { status: 'rejected', message: explainStandby({}, true) };
    progress.ran = undefined;
  } else if (queries.lastQuery && result === 'timedOut')
    progress.commandOutcome = {
      status: 'timeout',
      message: explainFailedQuery(queries.lastQuery, state.profile),
    };
}

/** True if the device reported its power. */
export function* queryPower({ queries }: CommandContext): Sequence<boolean> {
  const { power } = queries;
  return power !== undefined && !queries.skipsPower && (yield* queries.query(power)) === 'done';
}

/**
 * Repeats a confirmed power command at once, where waiting for the warm-up would be too late.
 * Some BenQ projectors need OFF twice, some Sony and
 * InFocus projectors need ON twice, and a device that is cooling down may confirm ON and ignore it.
 */
export function* repeatPowerCommand(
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
    // The device acts only on the second command, so its rest begins after that.
    const { rest } = state.tracker;
    state.track({ type: 'commandSent', restMs: 0, isConfirmed: false });
    const hasReading = yield* queryPower(context);
    if (!hasReading || !hasReachedTarget())
      yield* sendAttempt(command.control, plan, USUAL_TIMEOUT_ONLY, context, progress);
    state.track({ type: 'commandSent', restMs: rest?.durationMs ?? 0, isConfirmed: false });
  }
  if (!wasCooling || isResting(state.tracker)) return;

  for (;;) {
    const hasReading = yield* queryPower(context);
    if (!hasReading || hasReachedTarget() || isOnButNotReady(state.tracker)) return;
    const isLastAttempt = !isOffButMayBeCooling(state.tracker);
    if (!isLastAttempt) yield { afterMs: CHANGE_PAUSE_MS };
    if (!hasReachedTarget()) yield* sendAttempt(command.control, plan, USUAL_TIMEOUT_ONLY, context, progress);
    if (isLastAttempt) return;
  }
}
