import type { DeviceFile } from '../../config/file-format.js';
import { parseAddress, withEncryptionKey, type PortAddress } from '../../line/ports/address.js';
import { isAdapter, listPorts } from '../../line/ports/list.js';
import type { Catalogue } from '../../profile/catalogue.js';
import {
  modelsThatFit,
  probePort,
  settingsFor,
  type ProbeHints,
  type ProbeResult,
} from '../../diagnostics/probe/probe.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { isNo, isYes, type Questions } from './questions.js';

export interface NewDeviceFlags extends ProbeHints {
  readonly config: string;
  readonly id?: string;
  readonly port?: string;
  readonly encryptionKey?: string;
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
  const key = flags.encryptionKey ?? (flags.port === undefined ? await askKey(port, questions) : undefined);
  const portKeys = { port, encryption_key: key, set_id: flags.setId, baud_rate: flags.baudRate };
  if (flags.model !== undefined) return { ...portKeys, model: flags.model };

  const problemWith = catalogue.unknownModel.bind(catalogue);
  const parsed = parseAddress(port, '.');
  const address = typeof parsed === 'string' ? parsed : withEncryptionKey(parsed, key);
  if (typeof address === 'string') throw new UserError(address);
  let found: ProbeResult | undefined;
  if (address.kind !== 'simulator') {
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
  if (!found || !chosen || !modelsThatFit(found).includes(chosen)) return { ...portKeys, model };
  const { baud_rate = flags.baudRate, set_id } = settingsFor(chosen, found, address);
  return { ...portKeys, model, set_id: flags.setId ?? set_id, baud_rate };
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
    (typed) => problemIn(parseAddress(typed, '.')),
    'Port (a path, tcp://host:port, rfc2217://host:port, esphome://host/NAME or simulator)',
    '--port',
    // A script that pipes an empty line has always got the first free port.
    { fallback: (process.stdin.isTTY ? free.find(isAdapter) : free[0])?.path },
  );
}

/** Undefined if the port needs no key, or has it in its URL. */
async function askKey(port: string, { askUntil }: Questions): Promise<string | undefined> {
  const address = parseAddress(port, '.');
  if (typeof address === 'string' || address.kind !== 'esphome' || address.key !== undefined)
    return undefined;
  const key = await askUntil(
    (typed) => problemIn(withEncryptionKey(address, typed || undefined)),
    "The board's encryption key, if it has one",
    '--encryption-key',
    { isSecret: true },
  );
  return key || undefined;
}

function problemIn(parsed: PortAddress | string): string | undefined {
  return typeof parsed === 'string' ? parsed.charAt(0).toUpperCase() + parsed.slice(1) : undefined;
}
