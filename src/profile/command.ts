import { fromHex, toHex } from '../common/bytes.js';
import { suggestChoices } from '../common/suggest.js';
import { excerpt, findName, joinWords, normaliseName } from '../common/text.js';
import { nearestValue, takesOnlyWholeNumbers } from './numbers.js';
import {
  optionsOf,
  STEP_DIRECTIONS,
  type Control,
  type Profile,
  type StepDirection,
  type Value,
} from './profile.js';

/** A control and a value that it accepts, in its proper spelling. */
export interface Command {
  readonly control: Control;
  readonly value: Value;
}

/** A rejected command: the parts that could be parsed, and the reason. */
export interface InvalidCommand {
  readonly control: string | null;
  readonly value: string | null;
  readonly message: string;
}

export const RAW_CONTROL: Control = { type: 'raw', name: 'raw', label: 'Raw', placement: 'disabled' };
const MAX_RAW_BYTES = 256;

const SWITCH_WORDS: ReadonlyMap<string, string> = new Map([
  ...['on', 'true', '1'].map((word) => [word, 'ON'] as const),
  ...['off', 'false', '0'].map((word) => [word, 'OFF'] as const),
  ['toggle', 'TOGGLE'],
]);

export function isInvalid(parsed: object): parsed is InvalidCommand {
  return 'message' in parsed;
}

export function invalidCommand(
  control: string | null,
  value: string | null,
  message: string,
): InvalidCommand {
  const shorten = (text: string | null): string | null => (text ? excerpt(text) : text);
  return { control: shorten(control), value: shorten(value), message };
}

export function parseCommand(profile: Profile, name: string, text: string): Command | InvalidCommand {
  const names = profile.controls.map((control) => control.name);
  const found = findName(name, names);
  const control = profile.controls.find((candidate) => candidate.name === found);
  if (!control) {
    const isRaw = normaliseName(name) === RAW_CONTROL.name;
    const fix = isRaw ? 'Set allow_raw: true for this device' : suggestChoices(name, names);
    return invalidCommand(
      name,
      text,
      `${profile.id} has no control ${name === '' ? 'without a name' : excerpt(name)}. ${fix}`,
    );
  }
  const value = parseValue(control, text);
  if (value !== undefined) return { control, value };
  if (control.type === 'sensor')
    return invalidCommand(control.name, text, `${control.name} is a sensor, and takes no value`);
  const isAboveLimit =
    control.type === 'number' && control.modelMax !== undefined && Number(text) > control.max;
  const reason = isAboveLimit ? `, because max_volume is ${profile.maxVolume ?? control.max}` : '';
  return invalidCommand(
    control.name,
    text,
    `${control.name} takes ${allowedValues(control)}, not ${excerpt(text)}${reason}`,
  );
}

export function parseValue(control: Control, input: string): Value | undefined {
  const text = input.trim();
  switch (control.type) {
    case 'switch':
      return parseSwitch(text);
    case 'select':
    case 'action': {
      const key = normaliseName(text);
      return control.options.find(
        ({ name, profileName }) => normaliseName(name) === key || normaliseName(profileName) === key,
      )?.name;
    }
    case 'number': {
      if (!/^[+-]?\d+(\.\d*)?$/.test(text)) return findName(text, STEP_DIRECTIONS);
      const number = Number(text);
      if (takesOnlyWholeNumbers(control) && !Number.isInteger(number)) return undefined;
      return number >= control.min && number <= control.max ? nearestValue(control, number) : undefined;
    }
    case 'raw': {
      const bytes = fromHex(text);
      return bytes && bytes.length <= MAX_RAW_BYTES ? toHex(bytes) : undefined;
    }
    case 'sensor':
      return undefined;
  }
}

/** The step directions that a number takes, or an action with `up` and `down` options. */
export function stepDirectionsOf(control: Control): StepDirection[] {
  return STEP_DIRECTIONS.filter(
    (direction) => control.type !== 'select' && parseValue(control, direction) !== undefined,
  );
}

export function parseSwitch(text: string): string | undefined {
  return SWITCH_WORDS.get(text.trim().toLowerCase());
}

/** True for a value that means the same whatever the state: not a toggle, a step, a key or raw bytes. */
export function isAbsolute({ control, value }: Command): boolean {
  if (control.type === 'switch') return value !== 'TOGGLE';
  return control.type === 'select' || typeof value === 'number';
}

export function allowedValues(control: Control): string {
  if (control.type === 'switch') return 'ON, OFF or TOGGLE';
  if (control.type === 'number') return `${control.min} to ${control.max}`;
  if (control.type === 'raw') return `up to ${MAX_RAW_BYTES} hex bytes, such as 08 22 00`;
  if (control.type === 'sensor') return 'nothing';
  return joinWords(
    optionsOf(control).map(({ name }) => name),
    'or',
  );
}
