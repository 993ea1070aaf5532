import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { tryOrUndefined } from '../../common/try-or-undefined.js';

export interface FoundPort {
  /** The port's most stable path, such as one in /dev/serial/by-id. */
  readonly path: string;
  /** The target of `path`, if that is a link. */
  readonly device?: string;
}

/** A machine's built-in port may be its console, so only a USB adapter is suggested to the user. */
export function isAdapter({ path }: FoundPort): boolean {
  return /usb|acm/i.test(path);
}

export async function listPorts(): Promise<FoundPort[]> {
  if (process.platform === 'linux') return listLinuxPorts('/');
  const { SerialPort } = await import('serialport');
  return (await SerialPort.list()).map(({ path }) => ({ path }));
}

/** Reads /dev and /sys itself, because serialport's list needs udevadm, which containers and small systems lack. */
export function listLinuxPorts(root: string): FoundPort[] {
  const ports = new Map<string, FoundPort>();
  for (const folder of ['dev/serial/by-id', 'dev/serial/by-path'].map((name) => join(root, name))) {
    for (const path of entriesOf(folder)) {
      const device = tryOrUndefined(() => realpathSync(path));
      if (device !== undefined && !ports.has(basename(device))) ports.set(basename(device), { path, device });
    }
  }
  for (const tty of entriesOf(join(root, 'sys/class/tty'))) {
    const isHardware = entriesOf(tty).includes(join(tty, 'device'));
    // The kernel lists ttyS ports for which there is no chip, with type 0.
    const isAbsent = tryOrUndefined(() => readFileSync(join(tty, 'type'), 'utf8').trim()) === '0';
    const name = basename(tty);
    if (isHardware && !isAbsent && !ports.has(name)) ports.set(name, { path: join(root, 'dev', name) });
  }
  return [...ports.values()];
}

function entriesOf(folder: string): string[] {
  return (tryOrUndefined(() => readdirSync(folder)) ?? []).sort().map((name) => join(folder, name));
}
