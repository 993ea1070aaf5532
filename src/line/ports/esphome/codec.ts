import { NO_BYTES } from '../../../common/bytes.js';
import { tryOrUndefined } from '../../../common/try-or-undefined.js';
import { BoardError, explainRefusedHandshake, MISSING_KEY, UNUSED_KEY, WRONG_KEY } from './error-messages.js';
import {
  ENCRYPTED,
  encryptedFrame,
  packMessage,
  PLAINTEXT,
  plaintextFrame,
  readEncryptedFrame,
  readPlaintextFrame,
  unpackMessage,
} from './framing.js';
import type { Message } from './messages.js';
import { startHandshake, type Ciphers } from './noise.js';

const HANDSHAKE_OK = 0x00;

/** Turns the messages of one connection into bytes, and back. */
export interface Codec {
  /** The first bytes to send. */
  readonly greeting: Buffer;
  /** False until the handshake is over. No message can be encoded before that. */
  readonly isReady: () => boolean;
  readonly encode: (message: Message) => Buffer;
  /** Yields the messages that this chunk completes. After it has thrown, the connection is of no more use. */
  readonly decode: (chunk: Buffer) => Iterable<Message>;
}

export function plaintextCodec(): Codec {
  let unread = NO_BYTES;
  let isFirstChunk = true;
  return {
    greeting: NO_BYTES,
    isReady: () => true,
    encode: plaintextFrame,
    *decode(chunk) {
      if (isFirstChunk && chunk[0] === ENCRYPTED) throw new BoardError(MISSING_KEY);
      isFirstChunk = false;
      unread = Buffer.concat([unread, chunk]);
      for (let frame = readPlaintextFrame(unread); frame; frame = readPlaintextFrame(unread)) {
        unread = frame.rest;
        yield frame.value;
      }
    },
  };
}

export function encryptedCodec(key: Buffer, handshake = startHandshake(key)): Codec {
  let unread = NO_BYTES;
  let isFirstChunk = true;
  let hasBoardName = false;
  let ciphers: Ciphers | undefined;

  function finishHandshake(body: Buffer): Ciphers {
    const answer = body.subarray(1);
    if (body[0] !== HANDSHAKE_OK) throw new BoardError(explainRefusedHandshake(answer.toString()));
    const finished = tryOrUndefined(() => handshake.finish(answer));
    if (!finished) throw new BoardError(WRONG_KEY);
    return finished;
  }

  return {
    greeting: Buffer.concat([
      encryptedFrame(NO_BYTES),
      encryptedFrame(Buffer.concat([Buffer.of(HANDSHAKE_OK), handshake.request])),
    ]),
    isReady: () => ciphers !== undefined,
    encode(message) {
      if (!ciphers) throw new Error('the handshake is not over');
      return encryptedFrame(ciphers.sending.encrypt(packMessage(message)));
    },
    *decode(chunk) {
      if (isFirstChunk && chunk[0] === PLAINTEXT) throw new BoardError(UNUSED_KEY);
      isFirstChunk = false;
      unread = Buffer.concat([unread, chunk]);
      for (let frame = readEncryptedFrame(unread); frame; frame = readEncryptedFrame(unread)) {
        unread = frame.rest;
        // The board's first frame has its name, and the second its part of the handshake.
        if (ciphers) yield unpackMessage(ciphers.receiving.decrypt(frame.value));
        else if (hasBoardName) ciphers = finishHandshake(frame.value);
        else hasBoardName = true;
      }
    },
  };
}
