import type { Driver } from './driver.js';
import { lg } from './lg.js';
import { samsung } from './samsung.js';
import { sim2 } from './sim2.js';

/** The drivers whose protocol is built in. `text` and `binary` take theirs from the profile. */
export const BUILT_IN_DRIVERS = { lg, samsung, sim2 } satisfies Record<string, Driver>;

/** Each stands for `binary`, with the protocol of this shipped model. */
export const DRIVER_ALIASES: ReadonlyMap<string, string> = new Map([
  ['nec', 'nec-projector'],
  ['samsung-mdc', 'samsung-mdc'],
  ['sony', 'sony-bravia'],
]);

export type DriverName = keyof typeof BUILT_IN_DRIVERS | 'text' | 'binary';

export const DRIVER_NAMES: readonly string[] = [
  'text',
  'binary',
  ...[...Object.keys(BUILT_IN_DRIVERS), ...DRIVER_ALIASES.keys()].sort(),
];
