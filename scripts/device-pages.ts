import { formatDuration } from '../src/common/duration.js';
import { packagePath } from '../src/common/package.js';
import { Catalogue } from '../src/profile/catalogue.js';
import { allowedValues } from '../src/profile/command.js';
import { describeSerialSettings, describeSource, describeState, titleOf } from '../src/profile/describe.js';
import { controlNamed, optionsOf, POWER, type Control, type Profile } from '../src/profile/profile.js';
import { allRecordings, type Recording } from '../test/recordings/format.js';

export const DEVICE_PAGES: string = packagePath('docs/devices');

const HEADER = '<!-- Written by `npm run docs` from the profiles. Change those, not this. -->';

const LEGEND = `On a model's page:

- **Evidence** counts the model's [recordings](../recordings.md): captured from an owner's device, printed in a
  maker's manual, or reconstructed from a description.
- **State** is \`polled\` if the device is asked for it, and \`assumed\` if it is the last confirmed command. A number
  with [step codes](../guarantees.md#steps) can go up and down while its value is unknown.
- **Codes** are printed in the maker's manual, taken from another source, or inferred. Try an inferred one
  while you watch the screen.
- **Shown** is the control's place on the device page in Home Assistant.`;

/** Each page's text, under its file name. */
export function devicePages(): Map<string, string> {
  const profiles = new Catalogue().all();
  const recordings = allRecordings().map(([, recording]) => recording);
  const evidenceOf = ({ id }: Profile): string =>
    describeEvidence(recordings.filter(({ model }) => model === id));
  return new Map([
    ['README.md', indexPage(profiles, evidenceOf)],
    ...profiles.map((profile) => [`${profile.id}.md`, modelPage(profile, evidenceOf(profile))] as const),
  ]);
}

function describeEvidence(recordings: readonly Recording[]): string {
  return (['captured', 'printed', 'reconstructed'] as const)
    .map((kind) => [recordings.filter(({ evidence }) => evidence === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count > 0 ? `${count} ${kind}` : []))
    .join(', ');
}

function indexPage(profiles: readonly Profile[], evidenceOf: (profile: Profile) => string): string {
  const rows = profiles.map((profile) => [
    `[\`${profile.id}\`](${profile.id}.md)`,
    titleOf(profile),
    describeSerialSettings(profile),
    controlNamed(profile, POWER)?.query ? (profile.optionalQueries ? 'on some devices' : 'yes') : 'no',
    evidenceOf(profile),
  ]);
  return page(
    '# Devices',
    'None of these has been tried on hardware. Please [report what yours does](../../CONTRIBUTING.md#report-what-a-real-device-did), or [add your own](../add-your-device.md).',
    table(['Model', 'Devices', 'Serial', 'Reports its state', 'Recordings'], rows),
    LEGEND,
  );
}

function modelPage(profile: Profile, evidence: string): string {
  const { timeoutMs, gapMs, guardMs, warmUpMs, coolDownMs } = profile.timing;
  const controls = profile.controls.map((control) => [
    `\`${control.name}\``,
    allowedValues(control),
    describeState(control),
    describeSource(control),
    describePlacement(control),
  ]);
  const notes = profile.controls.flatMap(({ name, note }) => (note ? [`- \`${name}\`: ${note}`] : []));
  return page(
    `# ${titleOf(profile)}`,
    `\`model: ${profile.id}\`. Not tried on hardware. The [list of devices](README.md) explains the columns.`,
    table(
      ['Serial', 'Timeout', 'Gap', 'Guard', 'Warm-up', 'Cool-down'],
      [
        [
          describeSerialSettings(profile),
          ...[timeoutMs, gapMs, guardMs, warmUpMs, coolDownMs].map(formatDuration),
        ],
      ],
    ),
    ...Object.entries(profile.notes).map(([heading, text]) => `**${heading}.** ${text}`),
    `**Evidence.** [Recordings](../../test/recordings/${profile.id}): ${evidence}.`,
    '## Controls',
    table(['Control', 'Takes', 'State', 'Codes', 'Shown'], controls),
    notes.join('\n'),
  );
}

function describePlacement(control: Control): string {
  const hasDisabledOptions = optionsOf(control).some(({ placement }) => placement !== control.placement);
  return hasDisabledOptions ? `${control.placement}, some disabled` : control.placement;
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function page(...blocks: string[]): string {
  // Two tildes in a paragraph would strike out what stands between them.
  return `${[HEADER, ...blocks.filter((block) => block !== '')].join('\n\n').replaceAll('~', '\\~')}\n`;
}
