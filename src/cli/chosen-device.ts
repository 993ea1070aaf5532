import { suggestChoices } from '../common/suggest.js';
import { excerpt, findName } from '../common/text.js';
import { UserError } from '../common/user-error.js';
import type { Config, DeviceConfig } from '../config/config.js';
import type { DeviceFile } from '../config/file-format.js';
import { loadConfig } from '../config/load.js';
import { overrideTiming } from '../profile/timing.js';
import { catalogueFromFlags, resolveDeviceOrThrow, type CatalogueFlags } from './flags.js';
import { printWarnings } from './warnings.js';

/** `send` and `report` take a device of the configuration, or a model and a port. */
export interface DeviceFlags extends CatalogueFlags {
  readonly config: string;
  readonly device?: string;
  readonly model?: string;
  readonly port?: string;
  readonly encryptionKey?: string;
  readonly setId?: number;
  readonly baudRate?: number;
  readonly timeout?: string;
}

export function chosenDevice(flags: DeviceFlags): DeviceConfig {
  const { device, model, port, encryptionKey, setId, baudRate, timeout } = flags;
  if (device !== undefined) return fromConfiguration(device, flags);
  if (model === undefined || port === undefined)
    throw new UserError('give --device with an id from your configuration, or give both --model and --port');
  const file: DeviceFile = {
    model,
    port,
    encryption_key: encryptionKey,
    set_id: setId,
    baud_rate: baudRate,
    timeout,
    allow_raw: true,
  };
  return resolveDeviceOrThrow('device', file, catalogueFromFlags(flags));
}

/** `path` is the configuration's file, for the message. */
export function deviceWithId(typed: string, { devices }: Config, path: string): DeviceConfig {
  const ids = devices.map(({ id }) => id);
  const id = findName(typed, ids);
  const device = devices.find((candidate) => candidate.id === id);
  if (!device) throw new UserError(`${path} has no device ${excerpt(typed)}. ${suggestChoices(typed, ids)}`);
  return device;
}

function fromConfiguration(id: string, { config: path, baudRate, timeout }: DeviceFlags): DeviceConfig {
  const { config, warnings } = loadConfig(path);
  printWarnings(warnings);
  const device = deviceWithId(id, config, path);
  const { profile } = device;
  const serial = { ...profile.serial, baudRate: baudRate ?? profile.serial.baudRate };
  const timing = overrideTiming(profile.timing, { timeout }, (_, message) => {
    throw new UserError(message);
  });
  return { ...device, profile: { ...profile, serial, timing } };
}
