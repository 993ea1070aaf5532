import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName, nameFinder } from '../../common/text.js';
import { POWER_STATES, type Driver } from '../../drivers/driver.js';
import { checkCode } from '../codes.js';
import { numberIn } from '../numbers.js';
import { POWER, type Control, type Query } from '../profile.js';
import { bitsIn, UNKNOWN } from '../reading.js';
import type { ControlFile, ErrorReporter } from './file-format.js';

const MAX_BYTE_POSITION = 64;
/** More would not fit a number. */
const MAX_PICKED_BYTES = 6;

type Meanings = Query['meanings'];

/** Compiles the two ways in which a control gets its value: `read` and `reply`. */
export function compileReadings(
  name: string,
  file: ControlFile,
  driver: Driver,
  report: ErrorReporter,
): Pick<Control, 'query' | 'reply'> {
  if (file.read === undefined && file.reply === undefined) return {};
  const options = Object.entries(file.options ?? {});
  const valueNames = file.type === 'switch' ? ['ON', 'OFF'] : options.map(([option]) => option);
  if (name === POWER) valueNames.push(...POWER_STATES.filter((state) => state.includes('_')));

  const findValueName = nameFinder(valueNames);

  function meaningsFromReadings(readings: ControlFile['readings'] = {}, path: readonly string[]): Meanings {
    return Object.entries(readings).flatMap(([reading, meaning]) => {
      if (file.type === 'number' && findName(meaning, [UNKNOWN]) === undefined) {
        const number = numberIn(meaning, 10) ?? NaN;
        if (number >= (file.min ?? 0) && number <= (file.max ?? Infinity))
          return [[reading, meaning] as const];
        report(
          [...path, 'readings', reading],
          `${excerpt(meaning)} is not a value of ${name}. Give a number from its min to its max, or unknown`,
        );
        return [];
      }
      const valueName =
        file.type === 'sensor' ? meaning : (findValueName(meaning) ?? findName(meaning, [UNKNOWN]));
      if (valueName !== undefined) return [[reading, valueName] as const];
      report(
        [...path, 'readings', reading],
        `${excerpt(meaning)} is not a value of ${name}. ${suggestChoices(meaning, valueNames)}`,
      );
      return [];
    });
  }

  // Most devices report an option by the code that selects it.
  function meaningsFromOptions(): Meanings {
    return options.flatMap(([option, codes]) => {
      const valueName = findValueName(option);
      if (valueName === undefined)
        report(
          [file.read === undefined ? 'reply' : 'read'],
          'this control needs readings. Add them, as reply: ON',
        );
      return valueName === undefined ? [] : [codes].flat().map((code) => [code, valueName] as const);
    });
  }

  const controlMeanings = file.readings ? meaningsFromReadings(file.readings, []) : meaningsFromOptions();
  const common = {
    divisor: file.divide_by ?? 1,
    offset: file.offset ?? 0,
    isNumber: file.type === 'number',
    usesOptionCodes: !file.readings,
    flags: compileFlags(file, report),
    isAscii: file.ascii,
    picksCharacters: driver.radix === 10,
  };
  const [first, ...alternatives] = [file.read ?? ''].flat().map((entry, index): Query => {
    const { code, readings, bytes: typedBytes } = typeof entry === 'string' ? { code: entry } : entry;
    const path = typeof file.read === 'string' ? ['read'] : ['read', String(index)];
    if (file.read !== undefined) checkCode(code, path, driver, report, true);
    const bytes = compileBytes(typedBytes ?? file.bytes, typedBytes ? [...path, 'bytes'] : ['bytes'], report);
    const queryMeanings = meaningsFromReadings(readings, path);
    const meanings = file.readings
      ? [...queryMeanings, ...controlMeanings]
      : [...controlMeanings, ...queryMeanings];
    return { code, bytes, meanings, ...common };
  });
  if (!first) return {};
  return {
    query: file.read === undefined ? undefined : { ...first, alternatives },
    reply: file.reply === undefined ? undefined : { template: file.reply, reading: first },
  };
}

/** Writes each range out: `2-4` is 2, 3 and 4, and `4-2` is the same from the other end. */
function compileBytes(
  entries: ControlFile['bytes'],
  path: readonly string[],
  report: ErrorReporter,
): Query['bytes'] {
  if (!entries) return undefined;
  const parts = entries.flatMap((entry) => String(entry).split(','));
  const positions = parts.flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,2})\s*(?:(?:\p{Pd}|\.\.)\s*(\d{1,2})\s*)?$/u.exec(part) ?? [];
    if (first === undefined) return [NaN];
    const distance = Number(last) - Number(first);
    return Array.from(
      { length: Math.abs(distance) + 1 },
      (_, step) => Number(first) + step * Math.sign(distance),
    );
  });
  if (!positions.every((position) => position >= 1 && position <= MAX_BYTE_POSITION))
    report(
      path,
      `bytes holds positions from 1 to ${MAX_BYTE_POSITION}. Write one such as 2, a range such as 2-3, or a list such as [3, 2]`,
    );
  else if (positions.length > MAX_PICKED_BYTES)
    report(path, `bytes picks at most ${MAX_PICKED_BYTES} bytes. Give fewer`);
  return positions;
}

function compileFlags({ flags, readings }: ControlFile, report: ErrorReporter): Query['flags'] {
  if (flags && readings) report(['flags'], 'flags and readings are two ways to name a value. Remove one');
  return (
    flags &&
    Object.entries(flags).flatMap(([maskText, name]) => {
      const mask = bitsIn(maskText);
      if (!mask)
        report(['flags', maskText], `${excerpt(maskText)} is not a mask. Write its bits in hex, such as 04`);
      return mask ? [[mask, name] as const] : [];
    })
  );
}
