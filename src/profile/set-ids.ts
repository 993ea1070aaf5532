import { joinWords } from '../common/text.js';
import type { SetIds } from '../drivers/driver.js';
import type { Profile } from './profile.js';

/** The Set ID of a device whose configuration gives none. */
export function defaultSetId({ driver }: Pick<Profile, 'driver'>): number {
  const ids = driver.setIds;
  return !ids?.ranges || hasSetId(ids, 1) ? 1 : ids.min;
}

/** The broadcast id is not among them. */
export function hasSetId(ids: SetIds, setId: number): boolean {
  return rangesOf(ids).some(([first, last]) => setId >= first && setId <= last);
}

/** For example, `11 to 16 or 21 to 26`. */
export function describeSetIds(ids: SetIds): string {
  return joinWords(
    rangesOf(ids).map(([first, last]) => (first === last ? `${first}` : `${first} to ${last}`)),
    'or',
  );
}

function rangesOf({ min, max, ranges }: SetIds): NonNullable<SetIds['ranges']> {
  return ranges ?? [[min, max]];
}
