import type { Driver } from '../../drivers/driver.js';
import { checkCode, codeForNumber, fillCode, isValidCode, numberSetBy, VALUE_SLOT } from '../codes.js';
import { STEP_DIRECTIONS, type Control, type NumberControl } from '../profile.js';
import type { ControlFile, ErrorReporter } from './file-format.js';

type NumberRange = Pick<NumberControl, 'template' | 'min' | 'max'>;

/** The most digits that a number of a profile can have. */
const MAX_DIGITS = 5;

/** Every number in the range that this returns has a valid code. */
export function compileNumber(
  name: string,
  file: ControlFile,
  query: Control['query'],
  driver: Driver,
  report: ErrorReporter,
  warn: ErrorReporter,
): (NumberRange & Pick<NumberControl, 'step' | 'stepCodes'>) | undefined {
  const { set: template, min = 0, max, step = 1 } = file;
  if (template === undefined || max === undefined || max <= min) {
    report([], `the number ${name} needs set, and a max above its min. Add what is missing`);
    return undefined;
  }
  const queryCodes = query ? [query, ...query.alternatives].map(({ code }) => code) : [];
  for (const limit of [min, max]) {
    const code = fillCode(template, limit, driver.radix);
    const padded = codeForNumber(template, limit, driver);
    const hint = padded === code ? '' : `. To send ${padded}, give the number of digits, as in <value:4>`;
    checkCode(code, ['set'], driver, (path, message) => {
      report(path, message + hint);
    });
    if (queryCodes.includes(code))
      report(['max'], `${code} is this control's query, so it cannot set a value. Lower max`);
  }

  const range = encodableRange({ template, min, max }, driver, warn);
  for (const code of queryCodes) {
    const value = numberSetBy(code, range, driver);
    if (value !== undefined)
      warn(
        ['set'],
        `the value ${value} gives ${code}, which is this control's query, so it sets nothing. Change set, min or max`,
      );
  }
  return { ...range, step, stepCodes: compileSteps(file, driver, report) };
}

/** A profile whose `min` and `max` have valid codes must load, so a gap between them is only a warning. */
function encodableRange(range: NumberRange, driver: Driver, warn: ErrorReporter): NumberRange {
  const { template } = range;
  const samples = samplesOf(range, driver.radix);
  const invalid = samples.find((value) => !isValidCode(codeForNumber(template, value, driver), driver));
  if (invalid !== undefined) {
    const code = fillCode(template, invalid, driver.radix);
    warn(
      ['set'],
      `the value ${invalid} gives ${code}, which is not a code of this driver, so the range ends at ${invalid - 1}. Change set, or lower max`,
    );
    return { ...range, max: invalid - 1 };
  }
  const short = samples.find((value) => !isValidCode(fillCode(template, value, driver.radix), driver));
  if (short !== undefined) {
    const width = Math.max(...[range.min, range.max].map((limit) => limit.toString(driver.radix).length));
    warn(
      ['set'],
      `the value ${short} has too few digits for this driver, so it is sent as ${codeForNumber(template, short, driver)}. If the device wants ${width} digits for every value, write <value:${width}>`,
    );
  }
  return range;
}

/**
 * A code can only stop being valid where the number's length changes, or where one of its digits first does.
 * These are the numbers in range at those places, from the lowest.
 */
function samplesOf({ min, max }: NumberRange, radix: Driver['radix']): number[] {
  const powers = Array.from({ length: MAX_DIGITS }, (_, exponent) => radix ** exponent);
  const places = powers.flatMap((power) => [
    -power,
    power,
    Math.ceil(min / power) * power,
    Math.floor(min / power + 1) * power,
  ]);
  const samples = [...places, 0].flatMap((place) => [place, place + 1]);
  return [...new Set(samples)].filter((value) => value > min && value < max).sort((a, b) => a - b);
}

function compileSteps(
  { up, down }: ControlFile,
  driver: Driver,
  report: ErrorReporter,
): NumberControl['stepCodes'] {
  if (up === undefined && down === undefined) return undefined;
  if (up === undefined || down === undefined) {
    report([up === undefined ? 'down' : 'up'], 'up and down go together. Give both codes, or neither');
    return undefined;
  }
  const codes = { up, down };
  for (const direction of STEP_DIRECTIONS) {
    if (VALUE_SLOT.test(codes[direction]))
      report([direction], `${direction} is a whole code. Take <value> out`);
    else checkCode(codes[direction], [direction], driver, report);
  }
  return codes;
}
