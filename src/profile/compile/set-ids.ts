import { excerpt } from '../../common/text.js';
import type { SetIds } from '../../drivers/driver.js';
import type { ErrorReporter, SetIdsFile } from './file-format.js';

const MAX_SET_ID = 255;

export function compileSetIds(file: SetIdsFile, report: ErrorReporter): SetIds {
  const { min = 1, max = MAX_SET_ID, broadcast } = file;
  if (min > max) report([], 'min is above max. Swap them');
  if (!file.ranges) return { min, max, broadcast };
  if (file.min !== undefined || file.max !== undefined)
    report(['ranges'], 'ranges takes the place of min and max. Remove those');

  const ranges = file.ranges.flatMap((text) => {
    const [, first, last = first] = /^\s*(\d{1,3})\s*(?:\p{Pd}\s*(\d{1,3})\s*)?$/u.exec(text) ?? [];
    if (Number(first) <= Number(last) && Number(last) <= MAX_SET_ID)
      return [[Number(first), Number(last)] as const];
    report(['ranges'], `${excerpt(text)} is not a range of ids up to ${MAX_SET_ID}. Write one such as 11-16`);
    return [];
  });
  return { min: Math.min(...ranges.flat()), max: Math.max(...ranges.flat()), broadcast, ranges };
}
