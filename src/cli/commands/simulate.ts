import { createServer, type Socket } from 'node:net';
import { LOOPBACK } from '../../common/loopback.js';
import { suggestChoices } from '../../common/suggest.js';
import { excerpt, findName } from '../../common/text.js';
import { FAULT_KINDS, type FaultKind } from '../../simulator/faults.js';
import { SimulatedDevice } from '../../simulator/simulated-device.js';
import { catalogueFromFlags, resolveDeviceOrThrow, type CatalogueFlags } from '../flags.js';
import { formatBytes } from '../../common/bytes.js';
import { listenOnLoopback } from '../loopback.js';
import { UserError } from '../../common/user-error.js';
import { stopSignal } from '../../service/signals.js';
import { print } from '../terminal.js';

export interface SimulateFlags extends CatalogueFlags {
  readonly port: number;
  readonly setId?: number;
  readonly fault?: readonly string[];
  readonly silentInStandby?: boolean;
  readonly ignoreReads?: boolean;
}

export async function simulate(model: string, flags: SimulateFlags): Promise<void> {
  const stopped = stopSignal();
  const { profile, setId } = resolveDeviceOrThrow(
    'device',
    { model, port: 'simulator', set_id: flags.setId },
    catalogueFromFlags(flags),
  );
  const faults = (flags.fault ?? []).map(parseFault);
  const device = new SimulatedDevice(profile, setId);
  device.firmware.isSilentInStandby = flags.silentInStandby === true;
  device.firmware.ignoresQueries = flags.ignoreReads === true;
  device.nextFault = () => faults.find(({ share }) => Math.random() < share);

  let client: Socket | undefined;
  device.send = (bytes) => {
    print(`  answered ${formatBytes(bytes)}`);
    client?.write(bytes);
  };
  const server = createServer({ noDelay: true }, (socket) => {
    // A serial line has only one other end, so a new client replaces the previous one.
    client?.destroy();
    client = socket;
    socket.on('error', () => socket.destroy());
    socket.on('data', (chunk) => {
      print(`  received ${formatBytes(chunk)}`);
      device.receive(chunk);
    });
  });
  const port = await listenOnLoopback(server, flags.port);
  print(
    `A simulated ${profile.id} is at tcp://${LOOPBACK}:${port}, and is ${device.firmware.power}. Ctrl-C stops it.`,
  );

  await stopped;
  device.stop();
  client?.destroy();
  server.close();
}

function parseFault(text: string): { kind: FaultKind; share: number } {
  const [name = '', shareText = '1'] = text.split('=');
  const kind = findName(name, FAULT_KINDS);
  if (!kind) throw new UserError(`unknown fault ${excerpt(name)}. ${suggestChoices(name, FAULT_KINDS)}`);
  const share = Number(shareText);
  if (!(share > 0 && share <= 1))
    throw new UserError(`a fault's share is above 0 and up to 1. Write it like ${kind}=0.2`);
  return { kind, share };
}
