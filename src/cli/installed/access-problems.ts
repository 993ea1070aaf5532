import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { explainHiddenPath } from '../../common/sandbox.js';
import type { LoadedConfig } from '../../config/load.js';
import { formatFileErrors, type FileError } from '../../yaml/file-error.js';
import { printError } from '../terminal.js';
import { isRoot, outputOf, type ServiceUnit } from './unit.js';

/**
 * Prints the index of each path that this user may not use. It never opens a port, which could disturb the device.
 */
const ACCESS_TEST_SCRIPT = `at=0; for path; do
  if [ -c "$path" ]; then [ -r "$path" ] && [ -w "$path" ]; else [ -r "$path" ]; fi || echo $at
  at=$((at + 1))
done`;

/** Finds the files and ports that the caller can use, but the service could not. */
export function findAccessProblems({ config, files }: LoadedConfig, unit: ServiceUnit): FileError[] {
  const ports = config.devices.flatMap(({ port }) => (port.kind === 'serial' ? [port.path] : []));
  const paths = [...new Set([...files.map((file) => resolve(file)), ...ports])];
  const denied = pathsDeniedTo(
    unit,
    paths.filter((path) => existsSync(path)),
  );
  return paths.flatMap((path) => {
    const kind = ports.includes(path) ? 'port' : 'file';
    const cause =
      explainHiddenPath(path, kind, unit.hidden) ??
      (denied.includes(path) ? explainDenied(path, kind, unit) : undefined);
    return cause === undefined ? [] : [{ file: path, message: cause }];
  });
}

export function warnOfAccessProblems(loaded: LoadedConfig, unit: ServiceUnit): void {
  for (const line of formatFileErrors(findAccessProblems(loaded, unit))) printError(`But first: ${line}`);
}

function explainDenied(path: string, kind: 'file' | 'port', { user }: ServiceUnit): string {
  const quoted = /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  return kind === 'port'
    ? `the service's user, ${user}, may not open this port. Let the group dialout read and write it: sudo chgrp dialout ${quoted} && sudo chmod g+rw ${quoted}`
    : `the service's user, ${user}, may not read this. Give it to that user, and let it into each folder above: sudo chown ${user}: ${quoted}`;
}

/** Tests the paths as the service's user, so that access lists and parent folders count too. This needs root. */
function pathsDeniedTo({ uid, gid, groups }: ServiceUnit, paths: readonly string[]): string[] {
  if (!isRoot()) return [];
  const asUser = [`--reuid=${uid}`, `--regid=${gid}`, `--groups=${groups.join(',')}`];
  const deniedIndexes = outputOf('setpriv', [
    ...asUser,
    'sh',
    '-c',
    ACCESS_TEST_SCRIPT,
    'sh',
    ...paths,
  ]).split('\n');
  return paths.filter((_, index) => deniedIndexes.includes(String(index)));
}
