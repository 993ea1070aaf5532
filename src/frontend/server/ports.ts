import { realpathSync, statSync } from 'node:fs';
import { tryOrUndefined } from '../../common/try-or-undefined.js';
import { UserError } from '../../common/user-error.js';
import type { DeviceConfig } from '../../config/config.js';
import { portKey } from '../../config/lines.js';
import { parseAddress, withEncryptionKey, type PortAddress } from '../../line/ports/address.js';
import { isAdapter, listPorts } from '../../line/ports/list.js';
import type { LocalPort } from '../api.js';
import type { RunningBridge } from './running.js';

/** Serial ports and virtual ones, on Linux and macOS. Not /dev/tty1 and the like, which are the screen's consoles. */
const SERIAL_DEVICE = /^\/dev\/(tty[A-Za-z][\w-]*\d|rfcomm\d+|pts\/\d+|(cu|tty)\.[\w.-]+)$/;

const BORROWED = 'the web page is using it for a moment. It comes back by itself';

export async function listLocalPorts(running: RunningBridge | undefined): Promise<LocalPort[]> {
  const ports = await listPorts();
  const names = new Map(running?.config.devices.map(({ name, port }) => [portKey(port), name]));
  return ports.map(({ path }) => ({
    path,
    isAdapter: isAdapter({ path }),
    usedBy: names.get(portKey({ kind: 'serial', path })),
  }));
}

/** The devices that are configured on this port. */
export function devicesOn({ config }: RunningBridge, port: PortAddress): DeviceConfig[] {
  const key = portKey(port);
  return port.kind === 'simulator' ? [] : config.devices.filter((device) => portKey(device.port) === key);
}

/** A board that is already configured needs no key to be typed again. */
export function parseTypedPort(
  running: RunningBridge,
  text: string,
  typedKey: string | undefined,
): PortAddress {
  const parsed = parseAddress(text, '/dev');
  if (typeof parsed === 'string') throw new UserError(parsed);
  const address = withEncryptionKey(parsed, typedKey);
  if (typeof address === 'string') throw new UserError(address);
  if (address.kind !== 'esphome' || address.key !== undefined) return address;
  const onSameBoard = running.config.devices
    .map(({ port }) => port)
    .filter((port) => port.kind === 'esphome')
    .find(({ host, port }) => host === address.host && port === address.port);
  return { ...address, key: onSameBoard?.key };
}

/** The page must not open any other file. A missing one gets the same answer, so it cannot test for files either. */
export function requireSerialPort(address: PortAddress): void {
  if (address.kind !== 'serial' || (process.platform === 'win32' && /^COM\d+$/.test(address.path))) return;
  const path = tryOrUndefined(() => realpathSync(address.path)) ?? '';
  if (SERIAL_DEVICE.test(path) && statSync(path, { throwIfNoEntry: false })?.isCharacterDevice()) return;
  throw new UserError(
    'there is no serial port with this name. Plug in the adapter, and pick it from the list',
  );
}

/** Takes the port from the bridge if that uses it. Its devices are offline until `work` has ended. */
export async function withBorrowedPort<T>(
  running: RunningBridge,
  port: PortAddress,
  work: () => Promise<T>,
): Promise<T> {
  const [user] = devicesOn(running, port);
  const line = user && running.bridge.runningDevice(user.id)?.line;
  await line?.release(BORROWED);
  try {
    return await work();
  } finally {
    line?.resume();
  }
}
