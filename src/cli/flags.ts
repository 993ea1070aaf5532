import type { DeviceConfig } from '../config/config.js';
import { resolveDevice } from '../config/device.js';
import type { DeviceFile } from '../config/file-format.js';
import { Catalogue, UnreadableFolderError } from '../profile/catalogue.js';
import { InvalidFilesError } from '../yaml/file-error.js';
import { UserError } from '../common/user-error.js';
import { printError } from './terminal.js';
import { printWarnings } from './warnings.js';

export interface CatalogueFlags {
  readonly profilesDir?: string | undefined;
  readonly model?: string | undefined;
}

export function catalogueFromFlags({ profilesDir, model }: CatalogueFlags): Catalogue {
  try {
    const catalogue = new Catalogue(profilesDir);
    // The errors of the model in use come later as errors, so they must not be warnings too.
    if (model !== undefined) catalogue.load(model);
    printWarnings(catalogue.warnings);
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
    warn: (_, message) => {
      printError(`warning: ${message}`);
    },
  });
  if (catalogue.errors.length > 0) throw new InvalidFilesError(catalogue.errors);
  if (!device || errors.length > 0) throw new UserError(errors.join('\n'));
  return device;
}
