import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadConfig } from '../../config/load.js';
import { SECRETS_FILE } from '../../config/secrets.js';
import { Catalogue } from '../../profile/catalogue.js';
import { resolveDeviceOrThrow } from '../flags.js';
import { warnOfAccessProblems } from '../installed/access-problems.js';
import { isPackaged, isRoot, SERVICE_CONFIG, serviceUnitFor } from '../installed/unit.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import { askBroker, type BrokerFlags } from './ask-broker.js';
import { askDevice, type NewDeviceFlags } from './ask-device.js';
import { configText, PASSWORD_SECRET } from './config-text.js';
import { readSecrets, writeConfig, writeSecrets } from './files.js';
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
  const device = { ...resolveDeviceOrThrow(flags.id ?? 'tv', file, catalogue), baudRate: file.baud_rate };

  const secretsPath = join(dirname(path), SECRETS_FILE);
  const secrets = mqtt.password === undefined ? undefined : readSecrets(secretsPath);
  const oldPassword: unknown = secrets?.contents ? secrets.get(PASSWORD_SECRET) : undefined;
  if (oldPassword !== undefined && oldPassword !== mqtt.password)
    await confirmReplace(`${secretsPath} has another ${PASSWORD_SECRET}`, 'Either ');

  const unit = isRoot() ? serviceUnitFor(path) : undefined;
  writeConfig(path, configText(mqtt, device), unit !== undefined);
  if (secrets && mqtt.password !== undefined) {
    writeSecrets(secretsPath, secrets, mqtt.password, unit);
    print(`Wrote the password to ${secretsPath}, which only ${unit ? 'the service' : 'its owner'} can read.`);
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
