import { allowedValues } from '../../profile/command.js';
import { describeSerialSettings, describeSource, describeState, titleOf } from '../../profile/describe.js';
import type { Profile } from '../../profile/profile.js';
import { catalogueFromFlags, resolveDeviceOrThrow, type CatalogueFlags } from '../flags.js';
import { print, table } from '../terminal.js';

export function models(model: string | undefined, flags: CatalogueFlags): void {
  const catalogue = catalogueFromFlags(flags);
  if (model !== undefined) {
    printModel(resolveDeviceOrThrow('model', { model, port: 'simulator' }, catalogue).profile);
    return;
  }
  const rows = catalogue
    .all()
    .map((profile) => [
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
