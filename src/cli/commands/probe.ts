import { joinWords } from '../../common/text.js';
import { parseAddress, REAL_PORT_FORMS } from '../../line/ports/address.js';
import { listPorts } from '../../line/ports/list.js';
import { catalogueFromFlags, type CatalogueFlags } from '../flags.js';
import { probePort, type ProbeHints } from '../../diagnostics/probe/probe.js';
import { UserError } from '../../common/user-error.js';
import { print, table } from '../terminal.js';

export type ProbeFlags = CatalogueFlags & ProbeHints;

export async function probe(port: string | undefined, flags: ProbeFlags): Promise<void> {
  if (port === undefined) return showPorts();
  const address = parseAddress(port, '.');
  if (!address || address.kind === 'simulator')
    throw new UserError(`that is not a port to probe. Write ${REAL_PORT_FORMS}`);

  const profiles = catalogueFromFlags(flags).all();
  const { summary, model, similarModels, baudRate, setId } = await probePort(address, profiles, flags, print);
  const others = joinWords(
    similarModels.map(({ id }) => id),
    'or',
  );
  print(`\n${summary}\n\nFor the configuration:`);
  print(`  model: ${model.id}${others && ` # or ${others}: take the one that fits the device`}`);
  print(`  port: ${port}`);
  if (baudRate !== undefined) print(`  baud_rate: ${baudRate}`);
  if (setId !== undefined) print(`  set_id: ${setId}`);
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
