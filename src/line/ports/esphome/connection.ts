import { messageOf } from '../../../common/text.js';
import { setTimeoutAfterInput } from '../../../common/waiting.js';
import type { EsphomeAddress } from './url.js';
import { openSocket, type SocketPort } from '../socket.js';
import { encryptedCodec, plaintextCodec, type Codec } from './codec.js';
import {
  BOARD_FIX,
  BoardError,
  CLOSED_AT_ONCE,
  explainMalformedFrame,
  NO_ANSWER,
  NO_HELLO,
  SHUTTING_DOWN,
} from './error-messages.js';
import { emptyMessage, MESSAGE_ID, type Message } from './messages.js';

export interface ConnectionListener {
  /** Gets each message that is no reply. It may throw on a malformed one, which ends the connection. */
  readonly onMessage: (message: Message) => void;
  readonly onLost: (loss: Loss) => void;
}

export interface Loss {
  /** Includes the fix. */
  readonly cause: string;
  /** The board closed the connection itself, so it has also let go of the port. */
  readonly isHangUp: boolean;
}

interface PendingRequest {
  readonly replyId: number;
  readonly resolve: (payload: Buffer) => void;
  readonly reject: (error: BoardError) => void;
  readonly cancelTimeout: () => void;
}

/** One connection to a board's API. The board answers requests in order, and each has a deadline. */
export class BoardConnection {
  readonly #codec: Codec;
  readonly #listener: ConnectionListener;
  readonly #pending: PendingRequest[] = [];
  /** Messages that wait for the end of the handshake. Only the hello can be among them. */
  readonly #unsent: Message[] = [];
  #socket: SocketPort | undefined;
  #hasReceived = false;
  #endCause: string | undefined;

  constructor({ key }: EsphomeAddress, listener: ConnectionListener) {
    this.#codec = key === undefined ? plaintextCodec() : encryptedCodec(Buffer.from(key, 'base64'));
    this.#listener = listener;
  }

  async connect(address: EsphomeAddress): Promise<void> {
    const onClose = (cause: string, isHangUp: boolean): void => {
      const isRejection = isHangUp && !this.#hasReceived;
      this.#lose({ cause: isRejection ? CLOSED_AT_ONCE : `${cause}. ${BOARD_FIX}`, isHangUp });
    };
    this.#socket = await openSocket(address, this.#receive.bind(this), onClose, BOARD_FIX);
    this.#socket.write(this.#codec.greeting);
  }

  send(...messages: Message[]): void {
    if (this.#endCause !== undefined) return;
    if (this.#codec.isReady()) this.#socket?.write(Buffer.concat(messages.map(this.#codec.encode)));
    else this.#unsent.push(...messages);
  }

  /** Sends the messages in one packet, and resolves with the reply's payload. With no reply, the connection ends. */
  request(messages: readonly Message[], replyId: number, timeoutMs: number): Promise<Buffer> {
    return new Promise((resolve, reject) => {
      if (this.#endCause !== undefined) throw new BoardError(this.#endCause);
      const cancelTimeout = setTimeoutAfterInput(timeoutMs, () => {
        this.#lose({ cause: this.#hasReceived ? NO_ANSWER : NO_HELLO, isHangUp: false });
      });
      this.#pending.push({ replyId, resolve, reject, cancelTimeout });
      this.send(...messages);
    });
  }

  /** Ends the connection with a reset, so that nothing which is still on its way can be delivered later. */
  end(cause: string): void {
    this.#endCause ??= cause;
    this.#socket?.reset();
    for (const { reject, cancelTimeout } of this.#pending.splice(0)) {
      cancelTimeout();
      reject(new BoardError(cause));
    }
  }

  #lose(loss: Loss): void {
    if (this.#endCause !== undefined) return;
    this.end(loss.cause);
    this.#listener.onLost(loss);
  }

  #receive(chunk: Buffer): void {
    this.#hasReceived = true;
    try {
      for (const message of this.#codec.decode(chunk)) {
        if (this.#endCause !== undefined) return;
        this.#handle(message);
      }
      if (this.#unsent.length > 0) this.send(...this.#unsent.splice(0));
    } catch (error) {
      const cause = error instanceof BoardError ? error.message : explainMalformedFrame(messageOf(error));
      this.#lose({ cause, isHangUp: false });
    }
  }

  #handle(message: Message): void {
    const index = this.#pending.findIndex(({ replyId }) => replyId === message.id);
    const [request] = index < 0 ? [] : this.#pending.splice(index, 1);
    if (request) {
      request.cancelTimeout();
      request.resolve(message.payload);
    } else if (message.id === MESSAGE_ID.ping) this.send(emptyMessage(MESSAGE_ID.pingReply));
    else if (message.id === MESSAGE_ID.disconnect) this.#lose({ cause: SHUTTING_DOWN, isHangUp: true });
    else this.#listener.onMessage(message);
  }
}
