import { realpathSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { normaliseName } from '../common/text.js';
import { formatAddress, type PortAddress } from '../line/ports/address.js';
import type { EsphomeAddress } from '../line/ports/esphome/url.js';
import type { ErrorReporter } from '../profile/compile/file-format.js';
import type { DeviceConfig } from './config.js';

export type SharedLine = readonly [DeviceConfig, ...DeviceConfig[]];

/** Groups the devices that share a serial line. Each simulated device has its own. */
export function groupByLine(devices: readonly DeviceConfig[]): SharedLine[] {
  const lines = new Map<string, SharedLine>();
  for (const device of devices) {
    const key = device.port.kind === 'simulator' ? `simulator ${device.id}` : portKey(device.port);
    const others = lines.get(key);
    lines.set(key, others ? [...others, device] : [device]);
  }
  return [...lines.values()];
}

/** The same for each way of naming one port. */
export function portKey(port: PortAddress): string {
  if (port.kind === 'simulator') return port.kind;
  if (port.kind === 'esphome') return formatAddress({ ...port, name: port.name && normaliseName(port.name) });
  if (port.kind !== 'serial') return formatAddress({ ...port, kind: 'tcp' });
  try {
    return realpathSync(port.path);
  } catch {
    // A port that is not plugged in yet is known by its name alone.
    return port.path;
  }
}

/** Devices on one serial line need the same framing, to tell their own packets from the others'. */
function framingOf({ protocol }: DeviceConfig['profile']): unknown {
  return 'request' in protocol ? protocol.request : protocol.driver;
}

export function reportSharedPortErrors(devices: readonly DeviceConfig[], report: ErrorReporter): void {
  reportSharedBoardErrors(devices, report);
  for (const line of groupByLine(devices)) {
    const [first] = line;
    for (const device of line.slice(1)) {
      const { id, profile, setId } = device;
      const shares = `${id} shares its port with`;
      const hasSameFraming = isDeepStrictEqual(framingOf(profile), framingOf(first.profile));
      const hasSamePortKind = device.port.kind === first.port.kind;
      if (!profile.driver.setIds || !hasSameFraming || !hasSamePortKind) {
        report(
          [id, 'port'],
          `${shares} ${first.id}, and only devices of one protocol with Set IDs can. Give each its own port`,
        );
        continue;
      }
      if (profile.serial.byteGapMs !== first.profile.serial.byteGapMs) {
        report([id, 'model'], `${shares} ${first.id}, but not its byte_gap. Give both profiles the same one`);
      } else if (!isDeepStrictEqual(profile.serial, first.profile.serial)) {
        report(
          [id, 'baud_rate'],
          `${shares} ${first.id}, but not its serial settings. Give both the same baud_rate`,
        );
      }
      const sameSetId = line.find((other) => other.setId === setId);
      if (sameSetId && sameSetId !== device) {
        report(
          [id, 'set_id'],
          `${shares} ${sameSetId.id}, and both have Set ID ${setId}. Give each its own set_id`,
        );
      }
    }
  }
}

/** An ESPHome board has one key. And one port under two addresses would be held by the bridge against itself. */
function reportSharedBoardErrors(devices: readonly DeviceConfig[], report: ErrorReporter): void {
  const firstOnBoard = new Map<string, { id: string; port: EsphomeAddress }>();
  for (const { id, port } of devices) {
    if (port.kind !== 'esphome') continue;
    const board = formatAddress({ ...port, name: undefined });
    const first = firstOnBoard.get(board) ?? { id, port };
    firstOnBoard.set(board, first);
    const shares = `${id} is on the same board as ${first.id}`;
    if (port.key !== first.port.key)
      report([id, 'encryption_key'], `${shares}, but their keys differ. Give both the same encryption_key`);
    if ((port.name === undefined) !== (first.port.name === undefined))
      report(
        [id, 'port'],
        `${shares}, but only one of them names its port. End both URLs with the port's name`,
      );
  }
}
