import { dirname, join } from 'node:path';
import { excerpt, slug } from '../../common/text.js';
import { problemWithId, unusedId } from '../../config/device.js';
import { loadConfig } from '../../config/load.js';
import { SECRETS_FILE } from '../../config/secrets.js';
import { encryptionKeyOf, formatAddress } from '../../line/ports/address.js';
import { InvalidFilesError } from '../../yaml/file-error.js';
import { catalogueFromFlags, resolveDeviceOrThrow } from '../flags.js';
import { warnOfAccessProblems } from '../installed/access-problems.js';
import { isRoot, serviceUnitFor, type ServiceUnit } from '../installed/unit.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { askDevice, type NewDeviceFlags } from './ask-device.js';
import { insertDevice, keySecretOf } from './config-text.js';
import { editedText, hasOtherValue, readSecrets, withDraft, writeInPlace, writeSecrets } from './files.js';
import type { Questions } from './questions.js';

/** Adds one device to a configuration, and leaves every other character of it as it is. */
export async function addDevice(flags: NewDeviceFlags, questions: Questions): Promise<void> {
  const path = flags.config;
  const { devices, profilesDir } = loadConfig(path).config;
  const catalogue = catalogueFromFlags({ profilesDir });
  const file = await askDevice(
    flags,
    catalogue,
    devices.map(({ port }) => formatAddress(port)),
    questions,
  );

  const isTaken = (id: string): boolean => devices.some((other) => slug(other.id) === slug(id));
  const problemWith = (id: string): string | undefined =>
    isTaken(id) ? `${path} already has a device ${excerpt(id)}. Give another id` : problemWithId(id);
  const fallback = unusedId(catalogue.load(file.model ?? '')?.kind ?? 'tv', devices);
  const id =
    flags.id ??
    (flags.model === undefined
      ? await questions.askUntil(problemWith, 'Its id, for topics', '--id', { fallback })
      : fallback);
  const problem = problemWith(id);
  if (problem !== undefined) throw new UserError(problem);

  const device = { ...resolveDeviceOrThrow(id, file, catalogue), baudRate: file.baud_rate };
  const textWith = (keyYaml: string | undefined): string =>
    editedText(path, (text) => insertDevice(text, { ...device, keyYaml }));
  // The draft holds the key itself, so that the secrets stay as they are if the draft is refused.
  const key = encryptionKeyOf(device.port);
  withDraft(path, textWith(key && JSON.stringify(key)), (draft) => {
    checkDraft(draft, devices.length + 1);
  });
  const unit = serviceUnitFor(path);
  const secretName = key && saveKey(join(dirname(path), SECRETS_FILE), id, key, isRoot() ? unit : undefined);
  writeInPlace(path, textWith(secretName && `!secret ${secretName}`));
  print(
    `Added ${id} to ${path}. A running bridge takes it up ${unit ? 'with:\n  sudo systemctl reload av2mqtt' : 'on SIGHUP.'}`,
  );
  if (unit) warnOfAccessProblems(loadConfig(path), unit);
}

/** Returns the secret's name. It replaces no other secret. */
function saveKey(secretsPath: string, id: string, key: string, service: ServiceUnit | undefined): string {
  const secrets = readSecrets(secretsPath);
  let name = keySecretOf(id);
  for (let count = 2; hasOtherValue(secrets, name, key); count++) name = `${keySecretOf(id)}_${count}`;
  writeSecrets(secretsPath, secrets, new Map([[name, key]]), service);
  print(`Wrote ${name} to ${secretsPath}.`);
  return name;
}

function checkDraft(draft: string, expectedDevices: number): void {
  let causes: string[];
  try {
    if (loadConfig(draft).config.devices.length === expectedDevices) return;
    causes = ['the file is laid out in a way that init cannot add to. Add the device in an editor'];
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    causes = error.errors.map(({ message }) => message);
  }
  throw new UserError(`nothing was written: ${causes.join('\n')}`);
}
