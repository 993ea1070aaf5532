import { setTimeout as delay } from 'node:timers/promises';
import type { Log } from '../../common/log.js';
import { hostInUrl, isRecord, messageOf, parseJson } from '../../common/text.js';
import type { MqttFile } from '../../config/file-format.js';
import { InvalidFilesError } from '../../yaml/file-error.js';
import { BROKER } from './form.js';
import { FORM_TITLE } from './options.js';

const ANSWER_TIMEOUT_MS = 10_000;
const RETRY_MS = 3000;
const FILL_IN_URL_ADVICE = `fill in “URL” under “${BROKER.name}”, and restart this app`;

/** Retries for ever, because after a boot the Mosquitto app may register with Supervisor after this app starts. */
export async function waitForSupervisorBroker(env: NodeJS.ProcessEnv, log: Log): Promise<MqttFile> {
  let lastError = '';
  for (;;) {
    const answer = await askSupervisor(env);
    if (typeof answer !== 'string') return answer;
    if (answer !== lastError) log.error(answer);
    lastError = answer;
    await delay(RETRY_MS);
  }
}

/** Returns the broker, or the message of a temporary error. No message quotes the reply, which holds the password. */
async function askSupervisor({
  SUPERVISOR_TOKEN,
  SUPERVISOR_API = 'http://supervisor',
}: NodeJS.ProcessEnv): Promise<MqttFile | string> {
  if (!SUPERVISOR_TOKEN) throw permanentError('no Supervisor started this app, so none can name a broker');
  let status: number;
  let reply: unknown;
  try {
    const response = await fetch(`${SUPERVISOR_API}/services/mqtt`, {
      headers: { authorization: `Bearer ${SUPERVISOR_TOKEN}` },
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    status = response.status;
    reply = parseJson(await response.text());
  } catch (error) {
    const cause = messageOf(isRecord(error) && error.cause ? error.cause : error);
    return `cannot ask Supervisor for the broker: ${cause}. Trying again; or ${FILL_IN_URL_ADVICE}`;
  }

  if (status === 400)
    return `Home Assistant has no MQTT broker. Install and start the Mosquitto broker app, and this one goes on by itself; or ${FILL_IN_URL_ADVICE}`;
  if (status === 401 || status === 403)
    throw permanentError('Supervisor does not let this app ask for the broker');
  const { host, port, ssl, username, password } = isRecord(reply) && isRecord(reply.data) ? reply.data : {};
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
