import { codesFor } from '../../profile/codes.js';
import { allowedValues, isAbsolute, type Command } from '../../profile/command.js';
import { limitedVolumeRaisedBy } from '../../profile/max-volume.js';
import { valueAfterStep, withModelRange } from '../../profile/numbers.js';
import {
  asStepDirection,
  isToggleOnly,
  POWER,
  type AlternativeCodes,
  type Control,
  type NumberControl,
  type StepDirection,
  type Value,
} from '../../profile/profile.js';
import type { CommandEffect } from '../power/decisions.js';
import type { CommandOutcome } from './result.js';
import type { DeviceState } from '../state.js';

/** What to send for a command, given the state just before it is sent. */
export interface CommandPlan extends CommandEffect {
  readonly codes: AlternativeCodes;
  /** The control's value once the device confirms. */
  readonly value: Value | null;
  /** The reply to a step code does not hold the control's new value. */
  readonly usesStepCode?: boolean;
}

/** Where the starting value of a toggle or a step comes from. */
export type ValueSource = 'queried' | 'assumed' | 'queryFailed' | 'doubtful';

/** Also covers a command that would send nothing now, as the state may change while it waits. */
export function effectOf(command: Command, state: DeviceState): CommandEffect {
  const { control } = command;
  const isRepeatable = isAbsolute(command) && !isToggleOnly(control);
  if (control.name !== POWER) {
    const turnsOn = control.turnsOn === true && state.tracker.power !== 'on';
    return { isRepeatable, powerChange: turnsOn ? 'on' : undefined };
  }
  const value = targetValue(command, state.get(POWER));
  if (value === null) return { isRepeatable, powerChange: 'either' };
  return { isRepeatable, powerChange: value === 'ON' ? 'on' : 'off' };
}

/** True if the saved state cannot affect what the command sends, or when. */
export function needsNoSavedState(command: Command): boolean {
  const { control } = command;
  return isAbsolute(command) && !isToggleOnly(control) && control.name !== POWER && !control.turnsOn;
}

/** Returns an outcome instead of a plan if there is nothing to send. */
export function planCommand(
  command: Command,
  state: DeviceState,
  valueSource: ValueSource,
): CommandPlan | CommandOutcome {
  const { control, value: requested } = command;
  const { driver } = state.profile;
  const current =
    valueSource === 'queryFailed' || valueSource === 'doubtful' ? null : state.get(control.name);
  const value = targetValue(command, current);
  const { isRepeatable, powerChange } = effectOf(command, state);
  const plan = (codes: AlternativeCodes): CommandPlan => ({ isRepeatable, powerChange, codes, value });

  const step = asStepDirection(requested);
  const raisedVolume = limitedVolumeRaisedBy(command, state.profile);
  if (raisedVolume)
    return limitVolumeKey(raisedVolume, state, valueSource) ?? plan(codesFor(control, requested, driver));
  if (control.type === 'number' && step) {
    const isAtLimit = control.modelMax !== undefined && typeof current === 'number' && current >= control.max;
    if (step === 'up' && isAtLimit) return { status: 'unchanged' };
    const code = stepCodeFor(control, step, current, valueSource);
    if (code !== undefined) {
      const stepped = targetValue({ control: withModelRange(control), value: step }, current);
      return { ...plan([{ code }]), value: stepped, usesStepCode: true };
    }
  }
  if (valueSource === 'queryFailed') {
    const message = `${control.name} could not be queried, so nothing was sent. Check that the device is on`;
    return { status: 'state_unknown', message };
  }
  if (control.type === 'raw') return plan([{ code: String(requested) }]);
  if (isToggleOnly(control))
    return requested === current ? { status: 'unchanged' } : plan(codesFor(control, 'TOGGLE', driver));
  if (value === null) {
    const choices = control.type === 'number' ? `a number from ${allowedValues(control)}` : 'ON or OFF';
    const message = `${control.name} is not known, so ${requested} has nothing to start from. Set it to ${choices} once`;
    return { status: 'state_unknown', message };
  }
  return plan(codesFor(control, value, driver));
}

/** The device's own code for the step, where that is better than setting the next value. */
function stepCodeFor(
  { stepCodes, modelMax }: NumberControl,
  step: StepDirection,
  current: Value | null,
  valueSource: ValueSource,
): string | undefined {
  if (valueSource === 'queried' && current !== null) return undefined;
  // The code would go past `max_volume`, or further beyond the range that the reading is outside of.
  const couldGoTooFar = step === 'up' && (modelMax !== undefined || valueSource === 'queried');
  return couldGoTooFar ? undefined : stepCodes?.[step];
}

/** A key ignores `max_volume`, so it is sent only if the device has just reported a volume below that. */
function limitVolumeKey(
  volume: Control,
  state: DeviceState,
  valueSource: ValueSource,
): CommandOutcome | undefined {
  const current = valueSource === 'queried' ? state.get(volume.name) : null;
  if (typeof current !== 'number') {
    const message = `the device did not report its volume, so this key could go above max_volume, and was not sent. Check that the device is on, or set the volume to a number`;
    return { status: 'state_unknown', message };
  }
  const step = volume.type === 'number' ? volume.step : 1;
  return current + step > (state.profile.maxVolume ?? Infinity) ? { status: 'unchanged' } : undefined;
}

function targetValue({ control, value }: Command, current: Value | null): Value | null {
  if (control.type === 'switch' && value === 'TOGGLE') {
    if (current === null) return null;
    return current === 'ON' ? 'OFF' : 'ON';
  }
  const step = asStepDirection(value);
  if (control.type === 'number' && step)
    return typeof current === 'number' ? valueAfterStep(control, current, step) : null;
  return value;
}
