import { stringify } from 'yaml';
import { resolveDeviceOrThrow } from '../../src/cli/flags.js';
import { Catalogue } from '../../src/profile/catalogue.js';
import { folderWith } from './basics.js';

export const DICT_METHODS = 'clear copy fromkeys get items keys pop popitem setdefault update values'.split(
  ' ',
);
export const KEYWORDS = 'and else endif false for if in is none not or true'.split(' ');

/** A device with a switch of each name that means something to Jinja. */
export function awkwardDevice() {
  const controls = Object.fromEntries(
    [...DICT_METHODS, ...KEYWORDS].map((name) => [
      name,
      { type: 'switch', set: `${name} <value>`, options: { ON: 1, OFF: 0 } },
    ]),
  );
  const folder = folderWith({ 'awkward.yaml': stringify({ extends: 'epson-projector', controls }) });
  return resolveDeviceOrThrow('awkward', { model: 'awkward', port: 'simulator' }, new Catalogue(folder));
}
