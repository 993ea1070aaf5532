import { isRecord, messageOf } from '../../common/text.js';
import { UserError } from '../../common/user-error.js';
import { formatBroker, parseBrokerUrl, resolveMqtt } from '../../config/broker.js';
import type { MqttConfig } from '../../config/config.js';
import { connectOnce } from '../../mqtt/connect.js';
import { print } from '../terminal.js';
import { isYes, type Questions } from './questions.js';

/** MQTT's return codes for "bad user name or password" and "not authorized". */
const LOGIN_REFUSED_CODES: readonly unknown[] = [4, 5];

export interface BrokerFlags {
  readonly broker?: string;
  readonly username?: string;
  readonly password?: string;
  readonly ca?: string;
}

interface Answers {
  readonly url: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
}

type Outcome = 'connected' | 'loginRefused' | 'unreachable';

/** Asks again until the broker takes the answers, or the user chooses to keep them. */
export async function askBroker(
  flags: BrokerFlags,
  questions: Questions,
): Promise<{ mqtt: MqttConfig; hasConnected: boolean }> {
  let answers = await askAll(flags, questions);
  for (;;) {
    const mqtt = resolveOrThrow(answers, flags.ca);
    const outcome = await tryBroker(mqtt);
    const corrected = await askForCorrection(outcome, answers, flags, questions);
    if (!corrected) return { mqtt, hasConnected: outcome === 'connected' };
    answers = corrected;
  }
}

async function askAll(flags: BrokerFlags, { ask, askUntil }: Questions): Promise<Answers> {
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
  return { url, username, password };
}

/** Returns undefined to keep the answers. What a flag gave is kept: a script may set up the broker later. */
async function askForCorrection(
  outcome: Outcome,
  answers: Answers,
  flags: BrokerFlags,
  questions: Questions,
): Promise<Answers | undefined> {
  if (outcome === 'connected') return undefined;
  const wasLoginAsked = answers.username !== undefined && flags.password === undefined;
  if (outcome === 'loginRefused' && wasLoginAsked) return askLoginAgain(answers, questions);
  // In piped input, the next line is meant for the next question.
  if (flags.broker !== undefined || !process.stdin.isTTY) return undefined;
  const answer = await questions.ask('Enter the broker again? (y/n)', '--broker', { fallback: 'y' });
  return isYes(answer) ? askAll(flags, questions) : undefined;
}

async function askLoginAgain(answers: Answers, { ask }: Questions): Promise<Answers | undefined> {
  const askPassword = (question: string): Promise<string> => ask(question, '--password', { isSecret: true });
  if (answers.username) {
    const password = await askPassword('Password again (or Enter, to change the user)');
    if (password !== '') return { ...answers, password };
  }
  const username = await ask('Its user (or Enter, to go on without a working login)', '--username');
  if (username === '') return undefined;
  return { ...answers, username, password: await askPassword('Password') };
}

function resolveOrThrow(answers: Answers, ca: string | undefined): MqttConfig {
  const errors: string[] = [];
  const mqtt = resolveMqtt({ ...answers, ca }, '.', (_, message) => errors.push(message));
  if (!mqtt || errors.length > 0) throw new UserError(errors.join('\n'));
  return mqtt;
}

async function tryBroker(mqtt: MqttConfig): Promise<Outcome> {
  const name = formatBroker(mqtt.address);
  try {
    // Use another client id, or the broker would disconnect a running bridge.
    const client = await connectOnce(
      { ...mqtt, clientId: `av2mqtt-init-${process.pid}` },
      new AbortController().signal,
    );
    await client.endAsync();
    print(`Connected to ${name}.`);
    return 'connected';
  } catch (error) {
    const cause = error instanceof Error ? error.cause : undefined;
    const isLoginRefused = isRecord(cause) && LOGIN_REFUSED_CODES.includes(cause.code);
    const problem = isLoginRefused ? 'it refused this user and password' : messageOf(error);
    print(`Cannot connect to ${name}: ${problem}.`);
    return isLoginRefused ? 'loginRefused' : 'unreachable';
  }
}
