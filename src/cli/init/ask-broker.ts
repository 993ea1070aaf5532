import { messageOf } from '../../common/text.js';
import { formatBroker, parseBrokerUrl, resolveMqtt } from '../../config/broker.js';
import type { MqttConfig } from '../../config/config.js';
import { connectOnce } from '../../mqtt/connect.js';
import { UserError } from '../../common/user-error.js';
import { print } from '../terminal.js';
import type { Questions } from './questions.js';

export interface BrokerFlags {
  readonly broker?: string;
  readonly username?: string;
  readonly password?: string;
  readonly ca?: string;
}

export async function askBroker(flags: BrokerFlags, { ask, askUntil }: Questions): Promise<MqttConfig> {
  const problemWith = (typed: string): string | undefined => {
    const parsed = parseBrokerUrl(typed);
    return typeof parsed === 'string' ? `That ${parsed}` : undefined;
  };
  const url =
    flags.broker ?? (await askUntil(problemWith, 'MQTT broker', '--broker', { fallback: 'localhost' }));
  const asksLogin = flags.broker === undefined && !url.includes('@');
  const username =
    flags.username ?? (asksLogin ? await ask('Its user, if it needs one', '--username') : undefined);
  const password =
    flags.password ?? (username ? await ask('Password', '--password', { isSecret: true }) : undefined);

  const errors: string[] = [];
  const mqtt = resolveMqtt({ url, username, password, ca: flags.ca }, '.', (_, message) =>
    errors.push(message),
  );
  if (!mqtt || errors.length > 0) throw new UserError(errors.join('\n'));
  return mqtt;
}

export async function tryBroker(mqtt: MqttConfig): Promise<boolean> {
  const name = formatBroker(mqtt.address);
  try {
    // Use another client id, or the broker would disconnect a running bridge.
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
