import { excerpt } from '../common/text.js';
import { InvalidCodeError, type Driver } from '../drivers/driver.js';
import type { ErrorReporter } from './compile/file-format.js';
import { deviceNumberIn, formatNumber, fromDeviceNumber, toDeviceNumber, VALUE_SLOT } from './numbers.js';
import {
  optionsOf,
  type AlternativeCodes,
  type Control,
  type NumberControl,
  type Scale,
  type Value,
} from './profile.js';

const VALUE_SLOTS = new RegExp(VALUE_SLOT, 'g');

/** Enough to give 0 the width of the lowest number, -65535. */
const MAX_EXTRA_ZEROS = 5;
/** A sign, and the widest `<value:9.3>`. */
const MAX_NUMBER_LENGTH = 14;

/** A number is the device's own, after any scale and offset. */
export function fillCode(template: string, value: Value, radix: Driver['radix'], extraZeros = 0): string {
  return template.replace(VALUE_SLOTS, (slot) =>
    typeof value === 'string' ? value : formatNumber(value, slot, radix, extraZeros),
  );
}

/** Adds leading zeros if the driver needs them: 300 is `12C` in hex, and LG's driver takes only `012C`. */
export function codeForNumber(template: string, value: number, driver: Driver): string {
  for (let extraZeros = 0; extraZeros <= MAX_EXTRA_ZEROS; extraZeros++) {
    const code = fillCode(template, value, driver.radix, extraZeros);
    if (isValidCode(code, driver)) return code;
  }
  return fillCode(template, value, driver.radix);
}

/** The value in range that `code` sets, if any. Spaces and letter case do not count. */
export function numberSetBy(
  code: string,
  control: Pick<NumberControl, 'template' | 'min' | 'max' | keyof Scale>,
  driver: Driver,
): number | undefined {
  const { template, min, max } = control;
  const wanted = compactCode(code);
  const prefix = compactCode(template.split(VALUE_SLOT)[0] ?? '');
  if (!wanted.startsWith(prefix)) return undefined;
  // Digits may follow the number, so try each length.
  for (let length = 1; length <= MAX_NUMBER_LENGTH; length++) {
    const number = deviceNumberIn(
      wanted.slice(prefix.length, prefix.length + length),
      template,
      driver.radix,
    );
    if (number === undefined) continue;
    const value = fromDeviceNumber(number, control);
    const isInRange = value >= min && value <= max;
    if (isInRange && compactCode(codeForNumber(template, number, driver)) === wanted) return value;
  }
  return undefined;
}

export function compactCode(code: string): string {
  return code.replaceAll(' ', '').toLowerCase();
}

/** The codes that set `value`, which is an option's name or a number in range. */
export function codesFor(control: Control, value: Value, driver: Driver): AlternativeCodes {
  if (control.type === 'number')
    return [{ code: codeForNumber(control.template, toDeviceNumber(Number(value), control), driver) }];
  const option = optionsOf(control).find(({ name }) => name === value);
  if (!option) throw new Error(`${control.name} has no code for ${value}`);
  return [option, ...option.otherCodes.map((code) => ({ code }))];
}

export function isValidCode(code: string, driver: Driver): boolean {
  return requiredFormOf(code, driver, false) === undefined;
}

export function checkCode(
  code: string,
  path: readonly string[],
  driver: Driver,
  report: ErrorReporter,
  isQuery = false,
): void {
  const form = requiredFormOf(code, driver, isQuery);
  if (form !== undefined) report(path, `${excerpt(code)} is not a code of this driver. Write it as ${form}`);
}

/** Undefined if the code is valid. */
function requiredFormOf(code: string, driver: Driver, isQuery: boolean): string | undefined {
  try {
    driver.encode({ code, setId: 1, isQuery });
    return undefined;
  } catch (error) {
    if (!(error instanceof InvalidCodeError)) throw error;
    return error.message;
  }
}
