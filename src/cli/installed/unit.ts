import { spawnSync } from 'node:child_process';
import { dirname, resolve } from 'node:path';
import { packagePath } from '../../common/package.js';
import { FOLDERS_HIDDEN_BY } from '../../common/sandbox.js';

export const SERVICE_CONFIG = '/etc/av2mqtt/config.yaml';

const ASK_MS = 5000;
/** The shipped unit's, for where no running systemd can tell what the user has made of it. */
const SHIPPED = { User: 'av2mqtt', SupplementaryGroups: 'dialout', ProtectHome: 'yes', PrivateTmp: 'yes' };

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

/** The file that `init`, `check`, `media-player` and `card` use unless given one. */
export function defaultConfig(): string {
  return isPackaged() && isRoot() ? SERVICE_CONFIG : 'config.yaml';
}

/** The service that would read this file. Undefined for a file elsewhere, and where it has no user. */
export function serviceUnitFor(configPath: string): ServiceUnit | undefined {
  if (dirname(resolve(configPath)) !== dirname(SERVICE_CONFIG)) return undefined;
  const settings = readSettings();
  const user = settings.get('User') || 'root';
  const [uid, gid, groups] = ['-u', '-g', '-G'].map((flag) => outputOf('id', [flag, '--', user]));
  if (!uid || !gid || !groups) return undefined;

  const extra = outputOf('getent', ['group', ...(settings.get('SupplementaryGroups') || gid).split(' ')]);
  // With these, the user has taken in hand what the service sees.
  const hasBinds = Boolean(settings.get('BindPaths') || settings.get('BindReadOnlyPaths'));
  const hides = (setting: string): boolean =>
    !hasBinds && !/^(no|read-only)$/.test(settings.get(setting) ?? '');
  return {
    user,
    uid: Number(uid),
    gid: Number(gid),
    groups: [...groups.split(' '), ...extra.split('\n').flatMap((line) => line.split(':')[2] ?? [])],
    hidden: Object.entries(FOLDERS_HIDDEN_BY).flatMap(([setting, folders]) =>
      hides(setting) ? folders : [],
    ),
  };
}

function readSettings(): Map<string, string> {
  const keys = ['LoadState', 'BindPaths', 'BindReadOnlyPaths', ...Object.keys(SHIPPED)];
  const shown = outputOf('systemctl', ['show', 'av2mqtt.service', `--property=${keys.join(',')}`]);
  const settings = new Map(
    [...shown.matchAll(/^(\w+)=(.*)$/gm)].map(([, key = '', value = '']) => [key, value]),
  );
  return settings.get('LoadState') === 'loaded' ? settings : new Map(Object.entries(SHIPPED));
}

/** Empty if the program is missing. */
export function outputOf(program: string, parameters: readonly string[]): string {
  const { error, stdout } = spawnSync(program, parameters, { encoding: 'utf8', timeout: ASK_MS });
  return error ? '' : stdout.trim();
}
