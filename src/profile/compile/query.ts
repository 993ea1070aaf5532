import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName } from '../../common/text.js';
import { POWER_STATES, type Driver } from '../../drivers/driver.js';
import { checkCode } from '../codes.js';
import type { ControlFile, ErrorReporter } from './file-format.js';
import { POWER, type Control, type Query } from '../profile.js';
import { bitsIn, UNKNOWN } from '../reading.js';

type Meanings = Query['meanings'];

export function compileQueries(
  name: string,
  file: ControlFile,
  driver: Driver,
  report: ErrorReporter,
): Control['query'] {
  if (file.read === undefined) return undefined;
  const options = Object.entries(file.options ?? {});
  const known = file.type === 'switch' ? ['ON', 'OFF'] : options.map(([option]) => option);
  if (name === POWER) known.push(...POWER_STATES.filter((state) => state.includes('_')));

  function listedIn(readings: ControlFile['readings'] = {}, path: readonly string[]): Meanings {
    return Object.entries(readings).flatMap(([reading, meaning]) => {
      const listed =
        file.type === 'sensor' ? meaning : (findName(meaning, known) ?? findName(meaning, [UNKNOWN]));
      if (listed !== undefined) return [[reading, listed] as const];
      report(
        [...path, 'readings', reading],
        `${excerpt(meaning)} is not a value of ${name}. ${suggestChoices(meaning, known)}`,
      );
      return [];
    });
  }

  // A set mostly reports a value by the code that sets it.
  function byOptions(): Meanings {
    return options.flatMap(([option, codes]) => {
      const listed = findName(option, known);
      if (listed === undefined) report(['read'], 'this control needs readings. Add them, as reply: ON');
      return listed === undefined ? [] : [codes].flat().map((code) => [code, listed] as const);
    });
  }

  const shared = file.readings ? listedIn(file.readings, []) : byOptions();
  const form = {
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
    const own = listedIn(readings, path);
    const meanings = file.readings ? [...own, ...shared] : [...shared, ...own];
    return { code, bytes, meanings, ...form };
  });
  return first && { ...first, alternatives };
}

function compileFlags({ flags, readings }: ControlFile, report: ErrorReporter): Query['flags'] {
  if (flags && readings) report(['flags'], 'flags and readings are two ways to name a value. Remove one');
  return (
    flags &&
    Object.entries(flags).flatMap(([typed, name]) => {
      const mask = bitsIn(typed);
      if (!mask)
        report(['flags', typed], `${excerpt(typed)} is not a mask. Write its bits in hex, such as 04`);
      return mask ? [[mask, name] as const] : [];
    })
  );
}
