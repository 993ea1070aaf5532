import { readFileSync, readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tryOrUndefined } from './try-or-undefined.js';

/** What each setting of the systemd unit hides from the service. */
export const FOLDERS_HIDDEN_BY = {
  ProtectHome: ['/home', '/root', '/run/user'],
  PrivateTmp: ['/tmp', '/var/tmp'],
} as const;

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** Why a path cannot be reached and what to do, if it leads through one of the `hidden` folders. */
export function explainHiddenPath(
  path: string,
  kind: 'file' | 'port',
  hidden: readonly string[] = foldersHiddenBySystemd(),
): string | undefined {
  const folder = hidden.length > 0 ? pathsTraversedBy(path).find((stop) => hidden.includes(stop)) : undefined;
  const fix =
    kind === 'file' ? 'Move it to /etc/av2mqtt' : 'Use a path under /dev, where a link to a pty may go too';
  return folder && `the service's sandbox hides ${folder}. ${fix}`;
}

/** The folders over which systemd has mounted its own for this process. */
export function foldersHiddenBySystemd(
  mountInfo: string = tryOrUndefined(() => readFileSync('/proc/self/mountinfo', 'utf8')) ?? '',
): string[] {
  const known: readonly string[] = Object.values(FOLDERS_HIDDEN_BY).flat();
  return mountInfo.split('\n').flatMap((line) => {
    const [, , , source = '', target = ''] = line.split(' ');
    return /systemd-private-|systemd\/inaccessible/.test(source) && known.includes(target) ? [target] : [];
  });
}

/** Every folder and file that opening `path` passes, by way of its links. Unlike realpath, it needs none to exist. */
function pathsTraversedBy(path: string): string[] {
  const stops: string[] = [];
  const names = resolve(path).split('/');
  let [here, links] = ['/', 0];
  for (let name = names.shift(); name !== undefined && links <= MAX_LINKS; name = names.shift()) {
    const stop = join(here, name);
    const target = tryOrUndefined(() => readlinkSync(stop));
    stops.push(stop);
    if (target === undefined) here = stop;
    else {
      links++;
      names.unshift(...target.split('/'));
      if (target.startsWith('/')) here = '/';
    }
  }
  return stops;
}
