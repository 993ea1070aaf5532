import { readFileSync, readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tryOrUndefined } from './try-or-undefined.js';

/** What each setting of the systemd unit hides from the service. */
export const FOLDERS_HIDDEN_BY = {
  ProtectHome: ['/home', '/root', '/run/user'],
  PrivateTmp: ['/tmp', '/var/tmp'],
} as const;

/** Linux follows at most this many symbolic links in one path. */
const MAX_LINKS = 40;

/** If the path leads through one of the `hidden` folders, returns the cause and the fix. */
export function explainHiddenPath(
  path: string,
  kind: 'file' | 'port',
  hidden: readonly string[] = foldersHiddenBySystemd(),
): string | undefined {
  const folder =
    hidden.length > 0 ? pathsTraversedBy(path).find((traversed) => hidden.includes(traversed)) : undefined;
  const fix =
    kind === 'file' ? 'Move it to /etc/av2mqtt' : 'Use a path under /dev, where a link to a pty may go too';
  return folder && `the service's sandbox hides ${folder}. ${fix}`;
}

/** The folders that systemd hides from this process by mounting over them. */
export function foldersHiddenBySystemd(
  mountInfo: string = tryOrUndefined(() => readFileSync('/proc/self/mountinfo', 'utf8')) ?? '',
): string[] {
  const known: readonly string[] = Object.values(FOLDERS_HIDDEN_BY).flat();
  return mountInfo.split('\n').flatMap((line) => {
    const [, , , source = '', target = ''] = line.split(' ');
    return /systemd-private-|systemd\/inaccessible/.test(source) && known.includes(target) ? [target] : [];
  });
}

/**
 * Every folder and file that opening `path` passes through, following links. Unlike with realpath, they need not
 * exist.
 */
function pathsTraversedBy(path: string): string[] {
  const traversed: string[] = [];
  const names = resolve(path).split('/');
  let current = '/';
  let linksFollowed = 0;
  for (let name = names.shift(); name !== undefined && linksFollowed <= MAX_LINKS; name = names.shift()) {
    const next = join(current, name);
    const target = tryOrUndefined(() => readlinkSync(next));
    traversed.push(next);
    if (target === undefined) current = next;
    else {
      linksFollowed++;
      names.unshift(...target.split('/'));
      if (target.startsWith('/')) current = '/';
    }
  }
  return traversed;
}
