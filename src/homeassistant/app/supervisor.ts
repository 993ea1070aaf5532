import { setTimeout as delay } from 'node:timers/promises';
import { isLoopbackIPv4, LOOPBACK } from '../../common/loopback.js';
import { hostInUrl, isRecord, messageOf, parseJson } from '../../common/text.js';
import type { MqttFile } from '../../config/file-format.js';
import { InvalidFilesError } from '../../yaml/file-error.js';
import { BROKER } from './form.js';
import { FORM_TITLE } from './options.js';

const ANSWER_TIMEOUT_MS = 10_000;
const RETRY_MS = 3000;
const FILL_IN_URL_ADVICE = `fill in “URL” under “${BROKER.name}”, and restart this app`;

/** Where the app serves its page for Supervisor. */
export interface Ingress {
  readonly host: string;
  readonly port: number;
  readonly supervisorAddress: string;
}

/** Supervisor's fixed address in its Docker network. */
const SUPERVISOR_ADDRESS = '172.30.32.2';

/** A stand-in for Supervisor on this machine, as the tests have, is served over loopback alone. */
export function ingressOf(env: NodeJS.ProcessEnv, port: number): Ingress {
  const { hostname } = new URL(supervisorUrl(env));
  if (isLoopbackIPv4(hostname)) return { host: LOOPBACK, port, supervisorAddress: hostname };
  return { host: '0.0.0.0', port, supervisorAddress: SUPERVISOR_ADDRESS };
}

export function supervisorUrl({ SUPERVISOR_API = 'http://supervisor' }: NodeJS.ProcessEnv): string {
  return SUPERVISOR_API;
}

/** With a body, the request is a POST. Rejects with the cause if no answer comes. */
export async function callSupervisor(
  env: NodeJS.ProcessEnv,
  path: string,
  body?: object,
): Promise<{ status: number; reply: Record<string, unknown> }> {
  try {
    const response = await fetch(supervisorUrl(env) + path, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${env.SUPERVISOR_TOKEN ?? ''}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    const reply = parseJson(await response.text());
    return { status: response.status, reply: isRecord(reply) ? reply : {} };
  } catch (error) {
    throw new Error(messageOf(isRecord(error) && error.cause ? error.cause : error), { cause: error });
  }
}

/** Retries for ever, because after a boot the Mosquitto app may register with Supervisor after this app starts. */
export async function waitForSupervisorBroker(
  env: NodeJS.ProcessEnv,
  onProblem: (problem: string) => void,
): Promise<MqttFile> {
  let lastError = '';
  for (;;) {
    const answer = await askSupervisor(env);
    if (typeof answer !== 'string') return answer;
    if (answer !== lastError) onProblem(answer);
    lastError = answer;
    await delay(RETRY_MS);
  }
}

/** Returns the broker, or the message of a temporary error. No message quotes the reply, which holds the password. */
async function askSupervisor(env: NodeJS.ProcessEnv): Promise<MqttFile | string> {
  if (!env.SUPERVISOR_TOKEN)
    throw permanentError('no Supervisor started this app, so none can name a broker');
  const answer = await callSupervisor(env, '/services/mqtt').catch(messageOf);
  if (typeof answer === 'string')
    return `cannot ask Supervisor for the broker: ${answer}. Trying again; or ${FILL_IN_URL_ADVICE}`;

  const { status, reply } = answer;
  if (status === 400)
    return `Home Assistant has no MQTT broker. Install and start the Mosquitto broker app, and this one goes on by itself; or ${FILL_IN_URL_ADVICE}`;
  if (status === 401 || status === 403)
    throw permanentError('Supervisor does not let this app ask for the broker');
  const { host, port, ssl, username, password } = isRecord(reply.data) ? reply.data : {};
  if (typeof host !== 'string' || !Number(port))
    return `Supervisor's reply (status ${status}) names no broker. Trying again; or ${FILL_IN_URL_ADVICE}`;
  return {
    url: `${ssl === true ? 'mqtts' : 'mqtt'}://${hostInUrl(host)}:${Number(port)}`,
    ...(typeof username === 'string' && { username }),
    ...(typeof password === 'string' && { password }),
  };
}

function permanentError(cause: string): InvalidFilesError {
  return new InvalidFilesError([
    {
      file: `${FORM_TITLE} > ${BROKER.name}`,
      message: `${cause}. Install the app again, or ${FILL_IN_URL_ADVICE}`,
    },
  ]);
}
