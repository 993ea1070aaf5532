import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../../src/common/package.js';
import { folderWith } from '../../support/basics.js';
import { succeed } from '../../system/support/servers.js';

const HOME = join(process.env.AV2MQTT_TEST_CACHE ?? join(homedir(), '.cache/av2mqtt'), 'guests');

/** A ceiling for builds and for emulated machines. No test waits for it. */
export const SLOW_MS = 300_000;

export function guestFile(name: string) {
  if (!existsSync(join(HOME, 'stamp'))) throw new Error('First run, as root: bash .ci/install-guests');
  return join(HOME, name);
}

/** The path of what `npm run deb` builds. */
export async function buildDeb() {
  return (await succeed('npm', ['run', '-s', 'deb', '--', folderWith()], { cwd: packagePath('') })).trim();
}
