import { stringify } from 'yaml';
import { slug } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import { unusedId } from '../../config/device.js';
import type { DeviceFile } from '../../config/file-format.js';
import {
  modelsThatFit,
  probePort,
  settingsFor,
  type ProbeHints,
  type ProbeResult,
} from '../../diagnostics/probe/probe.js';
import { encryptionKeyOf, formatAddress, type PortAddress } from '../../line/ports/address.js';
import { Catalogue } from '../../profile/catalogue.js';
import { titleOf } from '../../profile/describe.js';
import type { Profile } from '../../profile/profile.js';
import type { FoundModel, ProbeForm } from '../api.js';
import type { Jobs } from './jobs.js';
import { devicesOn, parseTypedPort, requireSerialPort, withBorrowedPort } from './ports.js';
import { deviceWithId, shownPort, type RunningBridge } from './running.js';

const MAX_ID_LENGTH = 60;

/** A device for the app's options, which hold each one's id among its keys. */
export type NewDevice = DeviceFile & { readonly id: string };

/** Probes a port for the page, and remembers what it found, so that the page need not send a key back. */
export class DeviceFinder {
  #found: { readonly port: PortAddress; readonly result: ProbeResult } | undefined;

  start(running: RunningBridge, form: ProbeForm, jobs: Jobs): void {
    const configured = form.device === undefined ? undefined : deviceWithId(running, form.device).config;
    const port =
      configured?.port ?? parseTypedPort(running, form.port ?? '', form.encryptionKey || undefined);
    if (port.kind === 'simulator') throw new UserError('a simulator has no port to search. Give a real port');
    requireSerialPort(port);
    const hints: ProbeHints = {
      baudRate: wholeNumber(form.baudRate, 'the baud rate', 50, 4_000_000),
      setId: wholeNumber(form.setId, 'the Set ID', 0, 255),
    };
    const portText = configured ? shownPort(running, configured) : formatAddress(port);

    jobs.start('probe', portText, async (onProgress, signal) => {
      this.#found = undefined;
      const profiles = await loadProfiles(running.config.profilesDir);
      const probe = (): Promise<ProbeResult> => probePort(port, profiles, { ...hints, signal }, onProgress);
      const result = await withBorrowedPort(running, port, probe).catch(withFieldNames);
      this.#found = { port, result };
      const models = modelsThatFit(result).map((model): FoundModel => {
        const { id, ...file } = this.newDevice(running, model.id, '');
        return { id: model.id, title: titleOf(model), yaml: configLines(id, { ...file, port: portText }) };
      });
      return { found: { summary: result.summary, models, usedBy: devicesOn(running, port)[0]?.name } };
    });
  }

  /** The device of the last search, as one of the models that fit it. An empty name gives the model's. */
  newDevice({ config }: RunningBridge, modelId: string, typedName: string): NewDevice {
    const { port, result } = this.#found ?? {};
    const model = result && modelsThatFit(result).find(({ id }) => id === modelId);
    if (!port || !model) throw new UserError('that search is no longer known. Search the port again');
    const name = typedName.trim() || titleOf(model);
    const baseId = slug(typedName).slice(0, MAX_ID_LENGTH) || slug(model.id);
    return {
      id: unusedId(baseId, config.devices),
      name,
      model: model.id,
      port: formatAddress(port),
      encryption_key: encryptionKeyOf(port),
      ...settingsFor(model, result, port),
    };
  }
}

/** Compiling every profile at once would hold up commands for a second or more on a Raspberry Pi. */
async function loadProfiles(profilesDir: string | undefined): Promise<Profile[]> {
  const catalogue = new Catalogue(profilesDir);
  for (const id of catalogue.ids) {
    await new Promise(setImmediate);
    catalogue.load(id);
  }
  return catalogue.all();
}

function configLines(id: string, { encryption_key: key, ...file }: DeviceFile): string {
  const lines = stringify({ devices: { [id]: file } }, { lineWidth: 0 });
  const keyLine = `    encryption_key: !secret ${id}_encryption_key # put the key in secrets.yaml\n`;
  return key === undefined ? lines : lines + keyLine;
}

function wholeNumber(text = '', name: string, min: number, max: number): number | undefined {
  if (text.trim() === '') return undefined;
  const number = Number(text);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw new UserError(
    `${name} must be a whole number from ${min} to ${max}. If you are not sure, leave it empty`,
  );
}

/** The probe's advice names flags of the command line. */
function withFieldNames(error: unknown): never {
  if (!(error instanceof UserError)) throw error;
  throw new UserError(error.message.replace(/with --(baud-rate|set-id)/g, 'under “More options”'));
}
