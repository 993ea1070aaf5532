import { stringify } from 'yaml';
import { resolveDeviceOrThrow } from '../../src/cli/flags.js';
import { Catalogue } from '../../src/profile/catalogue.js';
import { createTempFolder } from './helpers.js';

export const DICT_METHODS = 'clear copy fromkeys get items keys pop popitem setdefault update values'.split(
  ' ',
);
export const KEYWORDS = 'and else endif false for if in is none not or true'.split(' ');

/** A device with a switch named after each Jinja keyword and dict method. */
export function deviceWithJinjaNames() {
  const controls = Object.fromEntries(
    [...DICT_METHODS, ...KEYWORDS].map((name) => [
      name,
      { type: 'switch', set: `${name} <value>`, options: { ON: 1, OFF: 0 } },
    ]),
  );
  const folder = createTempFolder({ 'awkward.yaml': stringify({ extends: 'epson-projector', controls }) });
  return resolveDeviceOrThrow('awkward', { model: 'awkward', port: 'simulator' }, new Catalogue(folder));
}
