import { excerpt } from '../common/text.js';
import { InvalidCodeError, type Driver } from '../drivers/driver.js';
import type { ErrorReporter } from './compile/file-format.js';
import { optionsOf, type AlternativeCodes, type Control, type Value } from './profile.js';

/** `<value>`, or `<value:3>` for three digits. */
export const VALUE_SLOT = /<value(?::(\d))?>/;

const VALUE_SLOTS = new RegExp(VALUE_SLOT, 'g');

export function fillCode(template: string, value: Value, radix: Driver['radix']): string {
  return template.replace(VALUE_SLOTS, (_, width: string | undefined) => {
    if (typeof value === 'string') return value;
    const digits = Math.abs(value).toString(radix).toUpperCase();
    const sign = value < 0 ? '-' : '';
    const defaultWidth = radix === 16 ? 2 : 1;
    return sign + digits.padStart(Number(width ?? defaultWidth), '0');
  });
}

/** The codes that set `value`, which is an option's name or a number in range. */
export function codesFor(control: Control, value: Value, radix: Driver['radix']): AlternativeCodes {
  if (control.type === 'number') return [{ code: fillCode(control.template, value, radix) }];
  const option = optionsOf(control).find(({ name }) => name === value);
  if (!option) throw new Error(`${control.name} has no code for ${value}`);
  return [option, ...option.otherCodes.map((code) => ({ code }))];
}

export function checkCode(
  code: string,
  path: readonly string[],
  driver: Driver,
  report: ErrorReporter,
  isQuery = false,
): void {
  try {
    driver.encode({ code, setId: 1, isQuery });
  } catch (error) {
    if (!(error instanceof InvalidCodeError)) throw error;
    report(path, `${excerpt(code)} is not a code of this driver. Write it as ${error.message}`);
  }
}
