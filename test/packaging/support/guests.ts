import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../../src/common/package.js';
import { folderWith } from '../../support/basics.js';
import { CACHE, succeed } from '../../system/support/servers.js';

const HOME = join(CACHE, 'guests');

/** A ceiling for builds and for emulated machines. No test waits for it. */
export const SLOW_MS = 300_000;

export function guestFile(name: string) {
  if (!existsSync(join(HOME, 'stamp'))) throw new Error('First run, as root: bash .ci/install-guests');
  return join(HOME, name);
}

/** What `npm run deb` builds, in a new folder that a guest's user may read. */
export async function buildDeb() {
  const folder = folderWith();
  chmodSync(folder, 0o755);
  const deb = (await succeed('npm', ['run', '-s', 'deb', '--', folder], { cwd: packagePath('') })).trim();
  return { deb, folder };
}
