import type { Driver } from '../../drivers/driver.js';
import { checkCode, codeForNumber, fillCode, isValidCode, numberSetBy } from '../codes.js';
import { fromDeviceNumber, toDeviceNumber, VALUE_SLOT, withoutResidue } from '../numbers.js';
import { STEP_DIRECTIONS, type Control, type NumberControl, type Scale } from '../profile.js';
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
): (NumberRange & Scale & Pick<NumberControl, 'step' | 'resolution' | 'stepCodes'>) | undefined {
  const { set: template, min = 0, max, divide_by: divisor = 1, offset = 0 } = file;
  if (divisor === 0) return undefined;
  if (template === undefined || max === undefined || max <= min) {
    report([], `the number ${name} needs set, and a max above its min. Add what is missing`);
    return undefined;
  }
  const scale = { divisor, offset };
  const { step = wholeResolution(scale) } = file;
  const resolution = Number.isInteger(step) ? wholeResolution(scale) : step;
  const problem = problemWithSteps({ template, min, max, resolution, ...scale }, driver);
  if (problem !== undefined) {
    report([file.step === undefined ? 'set' : 'step'], problem);
    return undefined;
  }

  const limits = [min, max].map((limit) => toDeviceNumber(limit, scale));
  const queryCodes = query ? [query, ...query.alternatives].map(({ code }) => code) : [];
  for (const limit of limits) {
    const code = fillCode(template, limit, driver.radix);
    const padded = codeForNumber(template, limit, driver);
    const hint = padded === code ? '' : `. To send ${padded}, give the number of digits, as in <value:4>`;
    checkCode(code, ['set'], driver, (path, message) => {
      report(path, message + hint);
    });
    if (queryCodes.includes(code))
      report(['max'], `${code} is this control's query, so it cannot set a value. Lower max`);
  }

  const [lowest, highest] = [Math.min(...limits), Math.max(...limits)];
  const encodable = encodableRange({ template, min: lowest, max: highest }, driver, warn);
  const ends =
    encodable.max === highest
      ? [min, max]
      : [lowest, encodable.max].map((end) => fromDeviceNumber(end, scale));
  const range = { template, min: Math.min(...ends), max: Math.max(...ends), ...scale };
  for (const code of queryCodes) {
    const value = numberSetBy(code, range, driver);
    if (value !== undefined)
      warn(
        ['set'],
        `the value ${value} gives ${code}, which is this control's query, so it sets nothing. Change set, min or max`,
      );
  }
  return { ...range, step, resolution, stepCodes: compileSteps(file, driver, report) };
}

/** With `divide_by: 0.2`, for example, the device has only every fifth whole value. */
function wholeResolution({ divisor }: Scale): number {
  return Math.max(1, withoutResidue(1 / Math.abs(divisor)));
}

/** Why the device could not be sent each step. Undefined if it can. */
function problemWithSteps(
  {
    template,
    min,
    max,
    resolution,
    divisor,
    offset,
  }: NumberRange & Scale & Pick<NumberControl, 'resolution'>,
  { radix }: Driver,
): string | undefined {
  const [, width, mark, decimals = 0] = VALUE_SLOT.exec(template) ?? [];
  if (radix === 16 && mark !== undefined)
    return 'a hex number has no decimals. Write <value>, and give divide_by: 2 for half steps';
  const largest = Math.max(...[min, max].map((limit) => Math.abs((limit - offset) * divisor)));
  if (mark === '+' && largest >= 10 ** Number(width))
    return `${largest} has more than ${width} digits, so the device would take the last for a decimal. Give more digits in set, or a smaller range`;
  if (divisor !== 1)
    return withoutResidue(resolution * Math.abs(divisor)) < 0.999
      ? `a step of ${resolution} is less than one of the device's numbers. Correct step or divide_by`
      : undefined;
  if (radix === 10 && mark === undefined) return undefined;
  const fits = (number: number): boolean => Number.isInteger(withoutResidue(number * 10 ** Number(decimals)));
  if ([resolution, min - offset, max - offset].every(fits)) return undefined;
  return radix === 16
    ? 'a hex number has no decimals. Add divide_by, such as 2 for half steps'
    : 'min, max or step has more decimals than set can write. Give more decimals in set';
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
