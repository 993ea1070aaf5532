import type { WebSocket } from 'ws';
import { excerpt, isRecord, parseJson } from '../../../common/text.js';
import { UserError } from '../../../common/user-error.js';
import type { Address } from './address.js';
import { BAD_TOKEN, explainConnectionError, explainNotHomeAssistant, RUN_AGAIN } from './error-messages.js';

export type Message = Readonly<Record<string, unknown>>;

const CONNECT_TIMEOUT_MS = 10_000;
/** A Raspberry Pi can take this long to load an integration for the first time. */
export const ANSWER_TIMEOUT_MS = 30_000;
/** The list of entities is the largest answer. This holds about 100,000 of them. */
const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** A logged-in connection to Home Assistant's WebSocket API. It takes one command at a time. */
export class Socket {
  readonly #socket: WebSocket;
  readonly #url: string;
  #lastId = 0;
  /** Why the connection has ended. */
  #problem: string | undefined;
  #onMessage: (message: Message) => void = () => undefined;
  #onProblem: (problem: string) => void = () => undefined;

  private constructor(socket: WebSocket, url: string) {
    this.#socket = socket;
    this.#url = url;
    socket.on('message', (data: Buffer) => {
      const message = parseJson(data.toString());
      if (isRecord(message)) this.#onMessage(message);
    });
    socket.on('unexpected-response', (_request, { statusCode = 0 }) => {
      this.#end(explainNotHomeAssistant(url, `status ${statusCode}`));
    });
    socket.on('error', (error) => {
      this.#end(explainConnectionError(url, error));
    });
    socket.on('close', () => {
      this.#end(`Home Assistant at ${url} closed the connection. ${RUN_AGAIN}`);
    });
  }

  static async open({ url, webSocketUrl }: Address, token: string): Promise<Socket> {
    const { WebSocket } = await import('ws');
    const socket = new Socket(new WebSocket(webSocketUrl, { maxPayload: MAX_MESSAGE_BYTES }), url);
    await socket.#logIn(token);
    return socket;
  }

  /** Returns the whole answer, which has `result` or `error`. */
  send(command: Message): Promise<Message> {
    const id = ++this.#lastId;
    this.#socket.send(JSON.stringify({ ...command, id }));
    return this.#waitFor((message) => message.id === id, ANSWER_TIMEOUT_MS);
  }

  close(): void {
    this.#socket.terminate();
  }

  async #logIn(token: string): Promise<void> {
    const greeting = await this.#waitFor(() => true, CONNECT_TIMEOUT_MS);
    // Another program must not get the token.
    if (greeting.type !== 'auth_required')
      this.#fail(explainNotHomeAssistant(this.#url, `it sent ${excerpt(JSON.stringify(greeting))}`));
    this.#socket.send(JSON.stringify({ type: 'auth', access_token: token }));
    const answer = await this.#waitFor(() => true, ANSWER_TIMEOUT_MS);
    if (answer.type !== 'auth_ok') this.#fail(BAD_TOKEN);
  }

  async #waitFor(isWanted: (message: Message) => boolean, timeoutMs: number): Promise<Message> {
    if (this.#problem !== undefined) throw new UserError(this.#problem);
    const timer = setTimeout(() => {
      this.#end(
        `Home Assistant at ${this.#url} did not answer within ${timeoutMs / 1000} s. Check the address. ${RUN_AGAIN}`,
      );
    }, timeoutMs);
    try {
      return await new Promise<Message>((resolve, reject) => {
        this.#onMessage = (message) => {
          if (isWanted(message)) resolve(message);
        };
        this.#onProblem = (problem) => {
          reject(new UserError(problem));
        };
      });
    } finally {
      clearTimeout(timer);
    }
  }

  #fail(problem: string): never {
    this.#end(problem);
    throw new UserError(problem);
  }

  #end(problem: string): void {
    this.#problem ??= problem;
    this.#onProblem(this.#problem);
    this.close();
  }
}
