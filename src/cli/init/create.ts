import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { joinWords } from '../../common/text.js';
import { loadConfig } from '../../config/load.js';
import { SECRETS_FILE } from '../../config/secrets.js';
import { encryptionKeyOf } from '../../line/ports/address.js';
import { Catalogue } from '../../profile/catalogue.js';
import { resolveDeviceOrThrow } from '../flags.js';
import { warnOfAccessProblems } from '../installed/access-problems.js';
import { isPackaged, isRoot, SERVICE_CONFIG, serviceUnitFor } from '../installed/unit.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { askBroker, type BrokerFlags } from './ask-broker.js';
import { askDevice, type NewDeviceFlags } from './ask-device.js';
import { configText, keySecretOf, PASSWORD_SECRET } from './config-text.js';
import { hasOtherValue, readSecrets, writeConfig, writeSecrets } from './files.js';
import { isYes, type Questions } from './questions.js';

export interface CreateFlags extends BrokerFlags, NewDeviceFlags {
  readonly force?: boolean;
}

export async function createConfig(flags: CreateFlags, questions: Questions): Promise<void> {
  const confirmReplace = async (what: string, alternative: string): Promise<void> => {
    if (flags.force) return;
    const answer = process.stdin.isTTY
      ? await questions.ask(`${what}. Replace it? (y/n)`, '--force', { fallback: 'n' })
      : 'n';
    if (!isYes(answer))
      throw new UserError(
        `${what}, so nothing was written. ${alternative}choose another file with -c, or give --force`,
      );
  };
  const path = flags.config;
  const isNew = !existsSync(path);
  if (!isNew) await confirmReplace(`${path} exists`, 'Give --add to add a device, ');

  const { mqtt, hasConnected } = await askBroker(flags, questions);
  const catalogue = new Catalogue();
  const file = await askDevice(flags, catalogue, [], questions);
  const device = resolveDeviceOrThrow(flags.id ?? 'tv', file, catalogue);

  const key = encryptionKeyOf(device.port);
  const added = new Map<string, string>();
  if (mqtt.password !== undefined) added.set(PASSWORD_SECRET, mqtt.password);
  if (key !== undefined) added.set(keySecretOf(device.id), key);
  const secretsPath = join(dirname(path), SECRETS_FILE);
  const secrets = added.size > 0 ? readSecrets(secretsPath) : undefined;
  for (const [name, value] of added) {
    if (secrets && hasOtherValue(secrets, name, value))
      await confirmReplace(`${secretsPath} has another ${name}`, 'Either ');
  }

  const unit = isRoot() ? serviceUnitFor(path) : undefined;
  const keyYaml = key && `!secret ${keySecretOf(device.id)}`;
  writeConfig(path, configText(mqtt, { ...device, baudRate: file.baud_rate, keyYaml }), unit !== undefined);
  if (secrets) {
    writeSecrets(secretsPath, secrets, added, unit);
    const names = joinWords([...added.keys()], 'and');
    print(`Wrote ${names} to ${secretsPath}, which only ${unit ? 'the service' : 'its owner'} can read.`);
  }
  print(
    `Wrote ${path}. ${hasConnected ? 'Start' : 'Correct the broker in it if need be, then start'} the bridge with:`,
  );
  if (unit && path === SERVICE_CONFIG) {
    print(`  sudo systemctl ${isNew ? 'enable --now' : 'restart'} av2mqtt`);
    warnOfAccessProblems(loadConfig(path), unit);
  } else {
    print(`  av2mqtt run -c ${path}`);
    if (isPackaged() && !isRoot())
      print('The service has a file of its own, which sudo av2mqtt init writes.');
  }
}
