import type { DeviceConfig } from '../config/config.js';
import { resolveDevice } from '../config/device.js';
import type { DeviceFile } from '../config/file-format.js';
import { Catalogue, UnreadableFolderError } from '../profile/catalogue.js';
import { formatFileErrors, InvalidFilesError } from '../yaml/file-error.js';
import { UserError } from '../common/user-error.js';
import { printError } from './terminal.js';

export interface CatalogueFlags {
  readonly profilesDir?: string | undefined;
}

export function catalogueFromFlags({ profilesDir }: CatalogueFlags): Catalogue {
  try {
    const catalogue = new Catalogue(profilesDir);
    for (const line of formatFileErrors(catalogue.warnings)) printError(`warning: ${line}`);
    return catalogue;
  } catch (error) {
    throw error instanceof UnreadableFolderError ? new UserError(error.message) : error;
  }
}

/** A device given by flags, checked like one in a configuration. */
export function resolveDeviceOrThrow(id: string, file: DeviceFile, catalogue: Catalogue): DeviceConfig {
  const errors: string[] = [];
  const device = resolveDevice(id, file, {
    catalogue,
    folder: '.',
    report: (_, message) => errors.push(message),
  });
  if (catalogue.errors.length > 0) throw new InvalidFilesError(catalogue.errors);
  if (!device || errors.length > 0) throw new UserError(errors.join('\n'));
  return device;
}

export interface DeviceFlags extends CatalogueFlags {
  readonly model: string;
  readonly port: string;
  readonly setId?: number;
  readonly baudRate?: number;
  readonly timeout?: string;
}

export function deviceFromFlags(flags: DeviceFlags): DeviceConfig {
  const { model, port, setId, baudRate, timeout } = flags;
  const file: DeviceFile = {
    model,
    port,
    set_id: setId,
    baud_rate: baudRate,
    timeout,
    poll_interval: '0',
    allow_raw: true,
  };
  return resolveDeviceOrThrow('device', file, catalogueFromFlags(flags));
}
