import { allowedValues } from '../../profile/command.js';
import { describeSerialSettings, describeSource, describeState, titleOf } from '../../profile/describe.js';
import type { Profile } from '../../profile/profile.js';
import { matchesTitle, matchingDeviceNames } from '../../profile/search.js';
import { catalogueFromFlags, resolveDeviceOrThrow, type CatalogueFlags } from '../flags.js';
import { print, table } from '../terminal.js';

/** `typed` is a model, the name on a device, words to search for, or empty for all models. */
export function models(typed: string, flags: CatalogueFlags): void {
  const catalogue = catalogueFromFlags({ ...flags, model: typed });
  const isModel = catalogue.unknownModel(typed) === undefined;
  const candidates = isModel ? [] : catalogue.all();
  const byTitle = candidates.filter((profile) => matchesTitle(profile, typed));
  const byDeviceName = candidates.filter((profile) => matchingDeviceNames(profile, typed).length > 0);
  if (byTitle.length > 0) printList(byTitle);
  else if (byDeviceName.length > 0) printDevices(byDeviceName, typed);
  else printModel(resolveDeviceOrThrow('model', { model: typed, port: 'simulator' }, catalogue).profile);
}

function printDevices(profiles: readonly Profile[], typed: string): void {
  const rows = profiles.map((profile) => [
    profile.id,
    titleOf(profile),
    matchingDeviceNames(profile, typed).join(', '),
  ]);
  print(table([['MODEL', 'DEVICES', 'NAME ON THE DEVICE'], ...rows]));
  print('\nA name is listed because a source gives it this protocol. It is not a tested device.');
  print("av2mqtt models MODEL shows one model's controls.");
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
