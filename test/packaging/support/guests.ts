import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../src/common/package.js';
import { createTempFolder } from '../../support/helpers.js';
import { CACHE, runOrThrow } from '../../system/support/servers.js';

const HOME = join(CACHE, 'guests');

/** The timeout for builds and emulated machines. A passing test never waits this long. */
export const SLOW_MS = 300_000;

export function guestFile(name: string) {
  if (!existsSync(join(HOME, 'stamp'))) throw new Error('First run, as root: bash .ci/install-guests');
  return join(HOME, name);
}

/** What `npm run deb` builds, in a new folder that a guest's user may read. */
export async function buildDeb() {
  const folder = createTempFolder();
  chmodSync(folder, 0o755);
  const deb = (await runOrThrow('npm', ['run', '-s', 'deb', '--', folder], { cwd: packagePath('') })).trim();
  return { deb, folder };
}
