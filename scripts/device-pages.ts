import { formatDuration } from '../src/common/duration.js';
import { packagePath } from '../src/common/package.js';
import { switchPlacement } from '../src/homeassistant/discovery/control-entities.js';
import { Catalogue } from '../src/profile/catalogue.js';
import { allowedValues } from '../src/profile/command.js';
import { describeSerialSettings, describeSource, describeState, titleOf } from '../src/profile/describe.js';
import { controlNamed, optionsOf, POWER, type Control, type Profile } from '../src/profile/profile.js';
import { allRecordings, type Recording } from '../test/recordings/format.js';

export const DEVICE_PAGES: string = packagePath('docs/devices');

const HEADER = '<!-- Written by `npm run docs` from the profiles. Change those, not this. -->';

const INTRODUCTION = `Search this page for the name on your device, such as DLA-NZ8 or VPL-VW295ES. In most browsers, press Ctrl+F.
If you find nothing, try a part of the name, such as NZ8. \`av2mqtt models DLA-NZ8\` searches the same names.

**A listed name is not a tested device.** It means only that a manual, another project or an owner says that the device
has this protocol. No model has been tried on real hardware. Please
[report what yours does](../../CONTRIBUTING.md#report-what-a-real-device-did).

Many devices that are not listed have the same protocol as others of their brand. Try your brand's model, or let
\`av2mqtt probe PORT\` find one. If none fits, [add your own](../add-your-device.md).

[The end of this page](#what-the-columns-mean) explains the columns, here and on each model's page: 8N1, Timeout, Gap,
Guard and the others.`;

const LEGEND = `## What the columns mean

### In this list

| Column | Meaning |
| --- | --- |
| Model | What you write as \`model\` in your configuration. One model covers all devices with the same protocol |
| Devices | The brand and the kind of device |
| Names on the device | The model numbers that the sources give. The list is not complete, and a device may have only some of the controls |
| Serial | The default settings of the port. \`9600 8N1\` is 9600 baud, 8 data bits, no parity and 1 stop bit. \`E\` is even parity |
| Reports its state | With \`yes\`, the bridge asks the device, so it also sees what you change with the remote. With \`no\`, it shows an assumed state: the last command that the device confirmed |
| Recordings | How many [examples of commands and replies](../recordings.md) the model is tested against. They are \`captured\` from an owner's device, \`printed\` in a maker's manual, or \`reconstructed\` from a description |

### Timing, on a model's page

| Column | Meaning |
| --- | --- |
| Timeout | How long the bridge waits for a reply. Some slow commands, such as power, have a longer time |
| Gap | The pause between a reply and the next command |
| Guard | The pause after a timeout, so that a late reply is not taken for the next one |
| Warm-up | How long the device may be busy after power ON. Commands wait until it is ready |
| Cool-down | The same, after power OFF |

### Controls, on a model's page

| Column | Value | Meaning |
| --- | --- | --- |
| Control | | The name that you use in MQTT messages and with \`av2mqtt send\` |
| Takes | | The values that you can send |
| State | polled | The bridge asks the device for the value regularly |
| | assumed | The bridge cannot ask. It shows the last command that the device confirmed |
| | announced | The device sends the value by itself |
| | none | There is no value to show, as for a key of the remote |
| | toggle-only | The device has one code for both ON and OFF, like a button on its remote |
| | with step codes | The device has codes for up and down, which work even while the value is unknown |
| Codes | maker's manual | The maker's manual prints the codes |
| | other source | They come from another project, or from an owner |
| | inferred | They are worked out from similar codes or devices. Watch the screen when you first try one |
| Shown | main | Home Assistant shows it on the device's page, under **Controls** |
| | config, diagnostic | It is under **Configuration** or **Diagnostic** on that page |
| | disabled | You must enable the entity in Home Assistant first. "Some disabled" means that only some of its keys need this |

Some notes say "in your own profile". That is a small file in which you change a part of a model.
[Add your device](../add-your-device.md) shows how.`;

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
    profile.deviceNames.join(', '),
    describeSerialSettings(profile),
    controlNamed(profile, POWER)?.query ? (profile.optionalQueries ? 'on some devices' : 'yes') : 'no',
    evidenceOf(profile),
  ]);
  return page(
    '# Devices',
    INTRODUCTION,
    table(['Model', 'Devices', 'Names on the device', 'Serial', 'Reports its state', 'Recordings'], rows),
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
    `To use this model, write \`model: ${profile.id}\` in your configuration. It has not been tried on real hardware.`,
    describeDeviceNames(profile),
    'The bridge uses these settings by itself. See [what 8N1, Timeout, Gap, Guard and the other columns mean](README.md#what-the-columns-mean).',
    table(
      ['Serial', 'Timeout', 'Gap', 'Guard', 'Warm-up', 'Cool-down'],
      [
        [
          describeSerialSettings(profile),
          ...[timeoutMs, gapMs, guardMs, warmUpMs, coolDownMs].map(formatDuration),
        ],
      ],
    ),
    ...Object.entries(profile.notes).map(([heading, text]) => describeNote(heading, text)),
    `**Recordings.** The model is tested against [examples of commands and replies](../../test/recordings/${profile.id}): ${evidence}.`,
    '## Controls',
    table(['Control', 'Takes', 'State', 'Codes', 'Shown'], controls),
    notes.join('\n'),
  );
}

function describeDeviceNames({ deviceNames }: Profile): string {
  if (deviceNames.length === 0) return '';
  return `**Names on the device.** The sources give this protocol for: ${deviceNames.join(', ')}.`;
}

function describeNote(heading: string, text: string): string {
  const note = `**${heading}.** ${text}`;
  return heading === 'Cable' ? `${note} See [Wiring](../wiring.md).` : note;
}

function describePlacement(control: Control): string {
  if (control.type === 'switch') return switchPlacement(control);
  if (control.type === 'sensor' && control.placement !== 'disabled') return 'diagnostic';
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
