import { codesFor } from '../../profile/codes.js';
import { allowedValues, isAbsolute, type Command } from '../../profile/command.js';
import {
  isToggleOnly,
  POWER,
  asStepDirection,
  valueAfterStep,
  type AlternativeCodes,
  type Value,
} from '../../profile/profile.js';
import type { CommandEffect } from '../power/decisions.js';
import type { CommandOutcome } from './result.js';
import type { DeviceState } from '../state.js';

/** What a command comes to, given the state at the moment its turn comes. */
export interface CommandPlan extends CommandEffect {
  readonly codes: AlternativeCodes;
  /** The control's value once the device confirms. */
  readonly value: Value | null;
  /** What the device answers to its own step code is that code's, and no value. */
  readonly usesStepCode?: boolean;
}

/** How well the value that a toggle or a step starts from is known. */
export type ValueSource = 'queried' | 'assumed' | 'queryFailed';

/** Also for a command that has nothing to send as things stand, since the state may yet change. */
export function effectOf(command: Command, state: DeviceState): CommandEffect {
  const { control } = command;
  const isRepeatable = isAbsolute(command) && !isToggleOnly(control);
  if (control.name !== POWER) {
    const wakes = control.turnsOn === true && state.tracker.power !== 'on';
    return { isRepeatable, powerChange: wakes ? 'on' : undefined };
  }
  const value = resolve(command, state.get(POWER));
  return { isRepeatable, powerChange: value === null ? 'either' : value === 'ON' ? 'on' : 'off' };
}

/** True for a command whose bytes and timing owe nothing to an earlier run. */
export function needsNoSavedState(command: Command): boolean {
  const { control } = command;
  return isAbsolute(command) && !isToggleOnly(control) && control.name !== POWER && !control.turnsOn;
}

/** A plan, or the verdict on a command that has nothing to send. */
export function planCommand(
  command: Command,
  state: DeviceState,
  valueSource: ValueSource,
): CommandPlan | CommandOutcome {
  const { control, value: asked } = command;
  const { radix } = state.profile.driver;
  const recorded = valueSource === 'queryFailed' ? null : state.get(control.name);
  const value = resolve(command, recorded);
  const { isRepeatable, powerChange } = effectOf(command, state);
  const plan = (codes: AlternativeCodes): CommandPlan => ({ isRepeatable, powerChange, codes, value });

  const step = asStepDirection(asked);
  if (control.type === 'number' && control.stepCodes && step && (valueSource !== 'queried' || value === null))
    return { ...plan([{ code: control.stepCodes[step] }]), usesStepCode: true };
  if (valueSource === 'queryFailed') {
    const message = `${control.name} could not be queried, so nothing was sent. Check that the device is on`;
    return { status: 'state_unknown', message };
  }
  if (control.type === 'raw') return plan([{ code: String(asked) }]);
  if (isToggleOnly(control))
    return asked === recorded ? { status: 'unchanged' } : plan(codesFor(control, 'TOGGLE', radix));
  if (value === null) {
    const first = control.type === 'number' ? `a number from ${allowedValues(control)}` : 'ON or OFF';
    const message = `${control.name} is not known, so ${asked} has nothing to start from. Set it to ${first} once`;
    return { status: 'state_unknown', message };
  }
  return plan(codesFor(control, value, radix));
}

function resolve({ control, value }: Command, recorded: Value | null): Value | null {
  if (control.type === 'switch' && value === 'TOGGLE') {
    return recorded === null ? null : recorded === 'ON' ? 'OFF' : 'ON';
  }
  const step = asStepDirection(value);
  if (control.type === 'number' && step)
    return typeof recorded === 'number' ? valueAfterStep(control, recorded, step) : null;
  return value;
}
