import { joinWords } from '../../common/text.js';
import type { Profile } from '../../profile/profile.js';
import type { SearchResult } from './compare.js';

/** Devices with no profile that answer the power query as a shipped model does. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  // See displays/sharp_pn_display.py in https://github.com/open-avc/openavc-drivers
  'sharp-aquos':
    'Sharp PN monitors answer like this too, but have other codes for input and mute. They need a profile of their own.',
};

/** Says in plain words how sure the probe is and, if it is not, how the user can decide. */
export function verdictOn(result: SearchResult): string {
  const doubt = doubtAbout(result);
  const models = result.candidates.map(({ profile }) => profile);
  if (doubt === undefined)
    return `Sure: it also reports its input as ${modelNames(result.candidates)} does, and no other model fits so closely.`;
  return [`${doubt} Compare with the name on the device:`, ...models.map(describeModel)].join('\n');
}

function doubtAbout({ candidates, reportsInput }: SearchResult): string | undefined {
  const [{ strength, profile }] = candidates;
  if (strength === 'short') return 'Only a guess: so short an answer could also come from another brand.';
  if (candidates.length > 1) {
    const hasQueries = candidates.every((each) => each.profile.controls.some(({ query }) => query));
    const advice =
      hasQueries && !reportsInput ? ' If the device is in standby, turn it on and probe again.' : '';
    return `Not sure of the model: its answers fit ${modelNames(candidates, 'and')} equally well.${advice}`;
  }
  if (strength === 'protocol')
    return 'Not sure of the model: it speaks this protocol, but reported no value.';
  if (reportsInput) return undefined;
  return `Not sure of the model: it did not report an input that ${profile.id} knows. If the device is in standby, turn it on and probe again.`;
}

function describeModel({ id, name, notes }: Profile): string {
  return `  - ${id}: ${notes.Models ?? name} ${LOOKALIKES[id] ?? ''}`.trimEnd();
}

export function modelNames(
  models: readonly { readonly profile: Profile }[],
  conjunction: 'and' | 'or' = 'or',
): string {
  return joinWords([...new Set(models.map(({ profile }) => profile.id))], conjunction);
}
