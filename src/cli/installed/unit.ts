import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { packagePath } from '../../common/package.js';
import { FOLDERS_HIDDEN_BY } from '../../common/sandbox.js';

export const SERVICE_CONFIG = '/etc/av2mqtt/config.yaml';

const PROGRAM_TIMEOUT_MS = 5000;
/** The settings of the shipped unit, used if systemd cannot report the actual ones. */
const SHIPPED_SETTINGS = {
  User: 'av2mqtt',
  SupplementaryGroups: 'dialout',
  ProtectHome: 'yes',
  PrivateTmp: 'yes',
};

/** Who the service runs as, and what it cannot see. */
export interface ServiceUnit {
  readonly user: string;
  readonly uid: number;
  readonly gid: number;
  readonly groups: readonly string[];
  readonly hidden: readonly string[];
}

export const isRoot = (): boolean => process.getuid?.() === 0;

/** Whether this is the Debian package's program. */
export const isPackaged = (): boolean => packagePath('') === '/usr/lib/av2mqtt/';

/** The default file of every command but `run`, whose file the unit names. */
export function defaultConfig(): string {
  return isPackaged() && isRoot() ? SERVICE_CONFIG : 'config.yaml';
}

/**
 * The service that would read this file. Undefined if the file is elsewhere, or the service's user does not exist.
 */
export function serviceUnitFor(configPath: string): ServiceUnit | undefined {
  if (dirname(resolve(configPath)) !== dirname(SERVICE_CONFIG)) return undefined;
  const settings = readSettings();
  const user = settings.get('User') || 'root';
  const [uid, gid, groups] = ['-u', '-g', '-G'].map((flag) => outputOf('id', [flag, '--', user]));
  if (!uid || !gid || !groups) return undefined;

  const extraGroups = outputOf('getent', [
    'group',
    ...(settings.get('SupplementaryGroups') || gid).split(' '),
  ]);
  // Bind mounts can expose a hidden folder again, so with any of them nothing counts as hidden.
  const hasBinds = Boolean(settings.get('BindPaths') || settings.get('BindReadOnlyPaths'));
  const hides = (setting: string): boolean =>
    !hasBinds && !/^(no|read-only)$/.test(settings.get(setting) ?? '');
  return {
    user,
    uid: Number(uid),
    gid: Number(gid),
    groups: [...groups.split(' '), ...extraGroups.split('\n').flatMap((line) => line.split(':')[2] ?? [])],
    hidden: Object.entries(FOLDERS_HIDDEN_BY).flatMap(([setting, folders]) =>
      hides(setting) ? folders : [],
    ),
  };
}

function readSettings(): Map<string, string> {
  const keys = ['LoadState', 'BindPaths', 'BindReadOnlyPaths', ...Object.keys(SHIPPED_SETTINGS)];
  const shown = outputOf('systemctl', ['show', 'av2mqtt.service', `--property=${keys.join(',')}`]);
  const settings = new Map(
    [...shown.matchAll(/^(\w+)=(.*)$/gm)].map(([, key = '', value = '']) => [key, value]),
  );
  return settings.get('LoadState') === 'loaded' ? settings : new Map(Object.entries(SHIPPED_SETTINGS));
}

/** Empty if the program is missing. */
export function outputOf(program: string, parameters: readonly string[]): string {
  const { error, stdout } = spawnSync(program, parameters, { encoding: 'utf8', timeout: PROGRAM_TIMEOUT_MS });
  return error ? '' : stdout.trim();
}
