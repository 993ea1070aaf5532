import { describe, test } from '@jest/globals';
import { resolveDeviceOrThrow } from '../../../src/cli/flags.js';
import { packagePath } from '../../../src/common/package.js';
import { Catalogue } from '../../../src/profile/catalogue.js';
import { deviceOf } from '../../support/helpers.js';
import { QUIRKS, reasonToExclude } from '../../support/quirks.js';
import { startHarness } from './harness.js';
import { playStory } from './story.js';

// Plays one story on every model with every quirk. The models include users' own profiles from a release.

const catalogue = new Catalogue(packagePath('test/releases/format-2/models'));
const DEVICES = [
  ...catalogue.ids.map((model) => resolveDeviceOrThrow('tv', { model, port: 'simulator' }, catalogue)),
  // No shipped model has status frames.
  deviceOf('test-binary-receiver'),
];

for (const quirk of QUIRKS) {
  describe(`a device that ${quirk.name}:`, () => {
    const excluded = new Map<string, string[]>();
    for (const config of DEVICES) {
      const { profile } = config;
      const reason = reasonToExclude(quirk, profile);
      if (reason !== undefined) excluded.set(reason, [...(excluded.get(reason) ?? []), profile.id]);
      else
        test(profile.id, async () => {
          await playStory(await startHarness(config, quirk));
        });
    }
    for (const [reason, models] of excluded)
      test.skip(`cannot apply where ${reason}: ${models.join(', ')}`, () => undefined);
  });
}
