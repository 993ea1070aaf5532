import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName } from '../../common/text.js';
import { POWER_STATES, type Driver } from '../../drivers/driver.js';
import { checkCode } from '../codes.js';
import { POWER, type Control, type Query } from '../profile.js';
import { bitsIn, UNKNOWN } from '../reading.js';
import type { ControlFile, ErrorReporter } from './file-format.js';

type Meanings = Query['meanings'];

export function compileQueries(
  name: string,
  file: ControlFile,
  driver: Driver,
  report: ErrorReporter,
): Control['query'] {
  if (file.read === undefined) return undefined;
  const options = Object.entries(file.options ?? {});
  const valueNames = file.type === 'switch' ? ['ON', 'OFF'] : options.map(([option]) => option);
  if (name === POWER) valueNames.push(...POWER_STATES.filter((state) => state.includes('_')));

  function meaningsFromReadings(readings: ControlFile['readings'] = {}, path: readonly string[]): Meanings {
    return Object.entries(readings).flatMap(([reading, meaning]) => {
      const valueName =
        file.type === 'sensor' ? meaning : (findName(meaning, valueNames) ?? findName(meaning, [UNKNOWN]));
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
      const valueName = findName(option, valueNames);
      if (valueName === undefined) report(['read'], 'this control needs readings. Add them, as reply: ON');
      return valueName === undefined ? [] : [codes].flat().map((code) => [code, valueName] as const);
    });
  }

  const controlMeanings = file.readings ? meaningsFromReadings(file.readings, []) : meaningsFromOptions();
  const common = {
    divisor: file.divide_by ?? 1,
    usesOptionCodes: !file.readings,
    flags: compileFlags(file, report),
    isAscii: file.ascii,
  };
  const [first, ...alternatives] = [file.read].flat().map((entry, index): Query => {
    const { code, readings, bytes = file.bytes } = typeof entry === 'string' ? { code: entry } : entry;
    const path = typeof file.read === 'string' ? ['read'] : ['read', String(index)];
    checkCode(code, path, driver, report, true);
    if (bytes && driver.radix !== 16)
      report(file.bytes ? ['bytes'] : [...path, 'bytes'], 'bytes applies to binary drivers only. Remove it');
    const queryMeanings = meaningsFromReadings(readings, path);
    const meanings = file.readings
      ? [...queryMeanings, ...controlMeanings]
      : [...controlMeanings, ...queryMeanings];
    return { code, bytes, meanings, ...common };
  });
  return first && { ...first, alternatives };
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
