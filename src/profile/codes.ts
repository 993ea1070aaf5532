import { excerpt } from '../common/text.js';
import { InvalidCodeError, type Driver } from '../drivers/driver.js';
import type { ErrorReporter } from './compile/file-format.js';
import { optionsOf, type AlternativeCodes, type Control, type NumberControl, type Value } from './profile.js';

/** `<value>`, or `<value:3>` for three digits. */
export const VALUE_SLOT = /<value(?::(\d))?>/;

const VALUE_SLOTS = new RegExp(VALUE_SLOT, 'g');

/** Enough to give 0 the width of the lowest number, -65535. */
const MAX_EXTRA_ZEROS = 5;
/** A sign, and the widest `<value:9>`. */
const MAX_NUMBER_LENGTH = 10;

export function fillCode(template: string, value: Value, radix: Driver['radix'], extraZeros = 0): string {
  return template.replace(VALUE_SLOTS, (_, width: string | undefined) => {
    if (typeof value === 'string') return value;
    const digits = Math.abs(value).toString(radix).toUpperCase();
    const sign = value < 0 ? '-' : '';
    const defaultWidth = radix === 16 ? 2 : 1;
    return sign + '0'.repeat(extraZeros) + digits.padStart(Number(width ?? defaultWidth), '0');
  });
}

/** Adds leading zeros if the driver needs them: 300 is `12C` in hex, and LG's driver takes only `012C`. */
export function codeForNumber(template: string, value: number, driver: Driver): string {
  for (let extraZeros = 0; extraZeros <= MAX_EXTRA_ZEROS; extraZeros++) {
    const code = fillCode(template, value, driver.radix, extraZeros);
    if (isValidCode(code, driver)) return code;
  }
  return fillCode(template, value, driver.radix);
}

/** The number in range that `code` sets, if any. Spaces and letter case do not count. */
export function numberSetBy(
  code: string,
  { template, min, max }: Pick<NumberControl, 'template' | 'min' | 'max'>,
  driver: Driver,
): number | undefined {
  const wanted = compactCode(code);
  const prefix = compactCode(template.split(VALUE_SLOT)[0] ?? '');
  if (!wanted.startsWith(prefix)) return undefined;
  // Digits may follow the number, so try each length.
  for (let length = 1; length <= MAX_NUMBER_LENGTH; length++) {
    const value = parseInt(wanted.slice(prefix.length, prefix.length + length), driver.radix);
    const isInRange = value >= min && value <= max;
    if (isInRange && compactCode(codeForNumber(template, value, driver)) === wanted) return value;
  }
  return undefined;
}

export function compactCode(code: string): string {
  return code.replaceAll(' ', '').toLowerCase();
}

/** The codes that set `value`, which is an option's name or a number in range. */
export function codesFor(control: Control, value: Value, driver: Driver): AlternativeCodes {
  if (control.type === 'number') return [{ code: codeForNumber(control.template, Number(value), driver) }];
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
