import { excerpt, isRecord, messageOf, parseJson, withoutControlCharacters } from '../../../common/text.js';
import { UserError } from '../../../common/user-error.js';
import { parseAddress } from './address.js';
import {
  BAD_TOKEN,
  explainRefusal,
  NOT_AN_ADMINISTRATOR,
  RUN_AGAIN,
  STILL_STARTING,
} from './error-messages.js';
import { ANSWER_TIMEOUT_MS, Socket, type Message } from './websocket.js';

export interface Server {
  /** Such as `http://homeassistant.local:8123`, or Supervisor's `http://supervisor/core`. */
  readonly url: string;
  readonly token: string;
}

/** Home Assistant understood a WebSocket command, and refused it. */
export class RefusedError extends UserError {
  readonly code: unknown;

  constructor(type: string, { code, message }: Message) {
    super(explainRefusal(type, withoutControlCharacters(String(message))));
    this.code = code;
  }
}

/** Home Assistant's two APIs. The forms of helpers are only on REST, and the registries only on the WebSocket. */
export interface Api {
  readonly version: string;
  readonly command: (type: string, fields?: Message) => Promise<unknown>;
  readonly request: (method: 'GET' | 'POST' | 'DELETE', path: string, body?: Message) => Promise<Message>;
}

/** Runs `work` as an administrator of a Home Assistant that has finished starting. */
export async function withApi(server: Server, work: (api: Api) => Promise<void>): Promise<void> {
  const address = parseAddress(server.url);
  const token = server.token.trim();
  const socket = await Socket.open(address, token);
  const command: Api['command'] = async (type, fields) => {
    const { result, error } = await socket.send({ ...fields, type });
    if (isRecord(error)) throw new RefusedError(type, error);
    return result;
  };
  try {
    const user = asRecord(await command('auth/current_user'));
    if (user.is_admin !== true) throw new UserError(NOT_AN_ADMINISTRATOR);
    const { state, version } = asRecord(await command('get_config'));
    if (state !== 'RUNNING') throw new UserError(STILL_STARTING);
    await work({
      version: excerpt(String(version)),
      command,
      request: (...parameters) => request({ url: address.url, token }, ...parameters),
    });
  } finally {
    socket.close();
  }
}

async function request(
  { url, token }: Server,
  ...[method, path, body]: Parameters<Api['request']>
): Promise<Message> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(`${url}/api/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: body ? JSON.stringify(body) : null,
      // The token is for this address only.
      redirect: 'manual',
      signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
    });
    text = await response.text();
  } catch (error) {
    const cause = messageOf(isRecord(error) && error.cause ? error.cause : error);
    throw new UserError(`Home Assistant at ${url} stopped answering: ${cause}. ${RUN_AGAIN}`);
  }
  if (response.status === 401) throw new UserError(BAD_TOKEN);
  const answer = parseJson(text);
  if (response.ok && isRecord(answer)) return answer;
  throw new UserError(
    explainRefusal(`${method} /api/${path}`, `status ${response.status}, ${excerpt(text)}`),
  );
}

export function asRecord(value: unknown): Message {
  return isRecord(value) ? value : {};
}

export function asRecords(value: unknown): Message[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
