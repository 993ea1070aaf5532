import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../../common/text.js';
import { formatBroker, parseBrokerUrl, resolveMqtt } from '../../config/broker.js';
import type { MqttConfig } from '../../config/config.js';
import { SECRETS_FILE } from '../../config/secrets.js';
import { parseAddress, PORT_FORMS } from '../../line/ports/address.js';
import { listPorts } from '../../line/ports/list.js';
import { connectOnce } from '../../mqtt/client.js';
import { Catalogue } from '../../profile/catalogue.js';
import { deviceFrom } from '../flags.js';
import { configText, PASSWORD_SECRET, readSecrets, writeFile, writeSecrets } from '../init/files.js';
import { openQuestions, type Questions } from '../init/questions.js';
import { print, UserError } from '../terminal.js';

export interface InitFlags {
  readonly config: string;
  readonly broker?: string;
  readonly username?: string;
  readonly password?: string;
  readonly ca?: string;
  readonly port?: string;
  readonly model?: string;
  readonly id: string;
  readonly setId?: number;
  readonly baudRate?: number;
  readonly force?: boolean;
}

export async function init(flags: InitFlags): Promise<void> {
  const questions = openQuestions();
  try {
    await interview(flags, questions);
  } finally {
    questions.close();
  }
}

async function interview(flags: InitFlags, questions: Questions): Promise<void> {
  const mayReplace = async (what: string): Promise<void> => {
    if (flags.force) return;
    const answer = process.stdin.isTTY
      ? await questions.ask(`${what}. Replace it? (y/n)`, '--force', { fallback: 'n' })
      : 'n';
    if (!/^y(es)?$/i.test(answer))
      throw new UserError(`${what}, so nothing was written. Choose another file with -c, or give --force`);
  };
  if (existsSync(flags.config)) await mayReplace(`${flags.config} exists`);

  const mqtt = await askBroker(flags, questions);
  const hasConnected = await tryBroker(mqtt);
  const catalogue = new Catalogue();
  const port = flags.port ?? (await askPort(questions));
  if (flags.model === undefined) print(`Models: ${catalogue.ids.sort().join(', ')}`);
  const model =
    flags.model ??
    (await askUntil(
      () => questions.ask('Model', '--model'),
      (typed) => catalogue.unknownModel(typed),
    ));
  const device = deviceFrom(
    flags.id,
    { model, port, set_id: flags.setId, baud_rate: flags.baudRate },
    catalogue,
  );

  if (mqtt.password !== undefined) {
    const path = join(dirname(flags.config), SECRETS_FILE);
    const secrets = readSecrets(path);
    const old: unknown = secrets.contents ? secrets.get(PASSWORD_SECRET) : undefined;
    if (old !== undefined && old !== mqtt.password)
      await mayReplace(`${path} has another ${PASSWORD_SECRET}`);
    writeSecrets(path, secrets, mqtt.password);
    print(`Wrote the password to ${path}, which only its owner can read.`);
  }
  writeFile(flags.config, configText(mqtt, device, flags.baudRate));
  print(
    `Wrote ${flags.config}. ${hasConnected ? 'Start' : 'Correct the broker in it if need be, then start'} the bridge with:`,
  );
  print(`  av2mqtt run -c ${flags.config}`);
}

/** Asks again until `faultOf` finds nothing to say. */
async function askUntil(
  ask: () => Promise<string>,
  faultOf: (answer: string) => string | undefined,
): Promise<string> {
  for (;;) {
    const answer = await ask();
    const fault = faultOf(answer);
    if (fault === undefined) return answer;
    print(fault);
  }
}

async function askBroker(flags: InitFlags, { ask }: Questions): Promise<MqttConfig> {
  const faultOf = (typed: string): string | undefined => {
    const parsed = parseBrokerUrl(typed);
    return typeof parsed === 'string' ? `That ${parsed}` : undefined;
  };
  const url =
    flags.broker ??
    (await askUntil(() => ask('MQTT broker', '--broker', { fallback: 'localhost' }), faultOf));
  const asksLogin = flags.broker === undefined && !url.includes('@');
  const username =
    flags.username ?? (asksLogin ? await ask('Its user, if it needs one', '--username') : undefined);
  const password =
    flags.password ?? (username ? await ask('Password', '--password', { isSecret: true }) : undefined);

  const faults: string[] = [];
  const mqtt = resolveMqtt({ url, username, password, ca: flags.ca }, '.', (_, message) =>
    faults.push(message),
  );
  if (!mqtt || faults.length > 0) throw new UserError(faults.join('\n'));
  return mqtt;
}

async function tryBroker(mqtt: MqttConfig): Promise<boolean> {
  const name = formatBroker(mqtt.address);
  try {
    // Under the bridge's own id, this would throw a running bridge off the broker.
    const client = await connectOnce(
      { ...mqtt, clientId: `av2mqtt-init-${process.pid}` },
      new AbortController().signal,
    );
    await client.endAsync();
    print(`Connected to ${name}.`);
    return true;
  } catch (error) {
    print(`Cannot connect to ${name}: ${messageOf(error)}.`);
    return false;
  }
}

async function askPort({ ask }: Questions): Promise<string> {
  const paths = (await listPorts()).map(({ path }) => path);
  print(paths.length > 0 ? `Serial ports here:\n  ${paths.join('\n  ')}` : 'No serial port was found here.');
  return askUntil(
    () =>
      ask('Port (a path, tcp://host:port, rfc2217://host:port or simulator)', '--port', {
        fallback: paths[0],
      }),
    (typed) => (parseAddress(typed, '.') ? undefined : `That is not a port. Write ${PORT_FORMS}`),
  );
}
