import { joinWords } from '../../common/text.js';
import {
  encryptionKeyOf,
  formatAddress,
  parseAddress,
  REAL_PORT_FORMS,
  withEncryptionKey,
  type PortAddress,
} from '../../line/ports/address.js';
import { listPorts } from '../../line/ports/list.js';
import { catalogueFromFlags, type CatalogueFlags } from '../flags.js';
import { probePort, type ProbeHints } from '../../diagnostics/probe/probe.js';
import { UserError } from '../../common/user-error.js';
import { print, table } from '../terminal.js';

export type ProbeFlags = CatalogueFlags & ProbeHints & { readonly encryptionKey?: string };

export async function probe(port: string | undefined, flags: ProbeFlags): Promise<void> {
  if (port === undefined) return showPorts();
  const address = addressToProbe(port, flags.encryptionKey);

  const profiles = catalogueFromFlags(flags).all();
  const { summary, model, similarModels, baudRate, setId } = await probePort(address, profiles, flags, print);
  const others = joinWords(
    similarModels.map(({ id }) => id),
    'or',
  );
  print(`\n${summary}\n\nFor the configuration:`);
  print(`  model: ${model.id}${others && ` # or ${others}: take the one that fits the device`}`);
  print(`  port: ${address.kind === 'esphome' ? formatAddress(address) : port}`);
  if (encryptionKeyOf(address) !== undefined)
    print('  encryption_key: !secret esphome_key # put the key in secrets.yaml');
  if (baudRate !== undefined) print(`  baud_rate: ${baudRate}`);
  if (setId !== undefined) print(`  set_id: ${setId}`);
}

function addressToProbe(port: string, key: string | undefined): PortAddress {
  const address = parseAddress(port, '.');
  if (typeof address === 'string' && /^esphome/i.test(port)) throw new UserError(address);
  if (typeof address === 'string' || address.kind === 'simulator')
    throw new UserError(`that is not a port to probe. Write ${REAL_PORT_FORMS}`);
  const withKey = withEncryptionKey(address, key);
  if (typeof withKey === 'string') throw new UserError(withKey);
  return withKey;
}

async function showPorts(): Promise<void> {
  const ports = await listPorts();
  if (ports.length === 0)
    print('No serial port was found. Plug in the adapter; in a container, pass its device through.');
  else
    print(
      `${table(ports.map(({ path, device }) => [path, device ? `(${device})` : '']))}\n\nav2mqtt probe PORT finds out what is connected.`,
    );
}
