import { slug } from '../../common/text.js';
import { allowedValues } from '../../profile/command.js';
import { describeSerialSettings, describeSource, describeState, titleOf } from '../../profile/describe.js';
import type { Profile } from '../../profile/profile.js';
import { catalogueFromFlags, resolveDeviceOrThrow, type CatalogueFlags } from '../flags.js';
import { print, table } from '../terminal.js';

/** `typed` is a model, words to search for, or empty for all models. */
export function models(typed: string, flags: CatalogueFlags): void {
  const catalogue = catalogueFromFlags({ ...flags, model: typed });
  const isModel = catalogue.unknownModel(typed) === undefined;
  const matches = isModel ? [] : catalogue.all().filter((profile) => hasEveryWord(profile, typed));
  if (matches.length > 0) printList(matches);
  else printModel(resolveDeviceOrThrow('model', { model: typed, port: 'simulator' }, catalogue).profile);
}

/** Each typed word must begin a word of the model's id or title, so `nec` does not find "connector". */
function hasEveryWord(profile: Profile, typed: string): boolean {
  const wordsOf = (text: string): string[] => slug(text).split('_');
  const known = wordsOf(`${profile.id} ${titleOf(profile)}`);
  return wordsOf(typed).every((word) => known.some((knownWord) => knownWord.startsWith(word)));
}

function printList(profiles: readonly Profile[]): void {
  const rows = profiles.map((profile) => [
    profile.id,
    titleOf(profile),
    describeSerialSettings(profile),
    String(profile.controls.length),
  ]);
  print(table([['MODEL', 'DEVICES', 'SERIAL', 'CONTROLS'], ...rows]));
  print("\nav2mqtt models MODEL shows one model's controls.");
}

function printModel(profile: Profile): void {
  print(`${profile.id}: ${titleOf(profile)}, ${describeSerialSettings(profile)}\n`);
  const rows = profile.controls.map((control) => [
    control.name,
    control.type,
    describeState(control),
    describeSource(control),
    allowedValues(control),
  ]);
  print(table([['CONTROL', 'TYPE', 'STATE', 'CODES', 'TAKES'], ...rows]));

  const notes = profile.controls.flatMap(({ name, note }) => (note ? [[name, note] as const] : []));
  for (const [heading, text] of [...Object.entries(profile.notes), ...notes]) print(`\n${heading}: ${text}`);
}
