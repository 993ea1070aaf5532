import type { DeviceFile } from '../../config/file-format.js';
import { parseAddress, PORT_FORMS } from '../../line/ports/address.js';
import { listPorts } from '../../line/ports/list.js';
import type { Catalogue } from '../../profile/catalogue.js';
import { probePort, type ProbeHints, type ProbeResult } from '../../diagnostics/probe/probe.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { isNo, isYes, type Questions } from './questions.js';

export interface NewDeviceFlags extends ProbeHints {
  readonly config: string;
  readonly id?: string;
  readonly port?: string;
  readonly model?: string;
}

/** `usedPorts` are the ports of the devices that are already configured. */
export async function askDevice(
  flags: NewDeviceFlags,
  catalogue: Catalogue,
  usedPorts: readonly string[],
  questions: Questions,
): Promise<DeviceFile> {
  const port = flags.port ?? (await askPort(usedPorts, questions));
  const portKeys = { port, set_id: flags.setId, baud_rate: flags.baudRate };
  if (flags.model !== undefined) return { ...portKeys, model: flags.model };

  const problemWith = catalogue.unknownModel.bind(catalogue);
  const address = parseAddress(port, '.');
  let found: ProbeResult | undefined;
  if (address && address.kind !== 'simulator') {
    const answer = await questions.ask(
      'Probe the port for the model? The device must be on, and nothing on it changes (y/n)',
      '--model',
      { fallback: 'y' },
    );
    if (isYes(answer))
      found = await probePort(address, catalogue.all(), flags, print).catch(continueWithoutProbe);
    else if (!isNo(answer)) {
      // A script that pipes its answers gives the model here.
      const problem = problemWith(answer);
      if (problem === undefined) return { ...portKeys, model: answer };
      print(problem);
    }
  }

  print(found ? `\n${found.summary}` : `Models: ${catalogue.ids.sort().join(', ')}`);
  const model = await questions.askUntil(problemWith, 'Model', '--model', { fallback: found?.model.id });
  const chosen = catalogue.load(model);
  if (!found || !chosen || ![found.model, ...found.similarModels].includes(chosen))
    return { ...portKeys, model };
  const baudRate = found.baudRate ?? found.model.serial.baudRate;
  const needsBaudRate = address?.kind !== 'tcp' && baudRate !== chosen.serial.baudRate;
  return {
    port,
    model,
    set_id: flags.setId ?? found.setId,
    baud_rate: needsBaudRate ? baudRate : flags.baudRate,
  };
}

/** A failed probe does not stop `init`, as the device may not be connected yet. */
function continueWithoutProbe(error: unknown): undefined {
  if (!(error instanceof UserError)) throw error;
  print(`${error.message}\nYou can still name the model.`);
  return undefined;
}

async function askPort(usedPorts: readonly string[], { askUntil }: Questions): Promise<string> {
  const ports = await listPorts();
  const free = ports.filter(
    ({ path, device = path }) => !usedPorts.includes(path) && !usedPorts.includes(device),
  );
  const rows = ports.map((port) => `  ${port.path}${free.includes(port) ? '' : ' (in use)'}`);
  print(rows.length > 0 ? ['Serial ports here:', ...rows].join('\n') : 'No serial port was found here.');
  return askUntil(
    (typed) => (parseAddress(typed, '.') ? undefined : `That is not a port. Write ${PORT_FORMS}`),
    'Port (a path, tcp://host:port, rfc2217://host:port or simulator)',
    '--port',
    { fallback: free[0]?.path },
  );
}
