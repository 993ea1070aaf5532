import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  hkdfSync,
  type KeyObject,
} from 'node:crypto';
import { NO_BYTES } from '../../../common/bytes.js';

// The client's side of the Noise handshake that ESPHome uses. The steps have the names of the Noise specification.

const PROTOCOL_NAME = 'Noise_NNpsk0_25519_ChaChaPoly_SHA256';
const PROLOGUE = Buffer.from('NoiseAPIInit\0\0');
const CIPHER = 'chacha20-poly1305';
const KEY_LENGTH = 32;
const TAG_LENGTH = 16;

/** Encrypts or decrypts the messages of one direction, which must come in order. */
export class CipherState {
  readonly #key: Buffer;
  #counter = 0n;

  constructor(key: Buffer) {
    this.#key = key;
  }

  encrypt(plaintext: Buffer, associatedData = NO_BYTES): Buffer {
    const cipher = createCipheriv(CIPHER, this.#key, this.#nextNonce(), { authTagLength: TAG_LENGTH });
    cipher.setAAD(associatedData, { plaintextLength: plaintext.length });
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  }

  /** Throws if the message was changed, or was encrypted with another key. */
  decrypt(message: Buffer, associatedData = NO_BYTES): Buffer {
    const ciphertext = message.subarray(0, -TAG_LENGTH);
    const decipher = createDecipheriv(CIPHER, this.#key, this.#nextNonce(), { authTagLength: TAG_LENGTH });
    decipher.setAAD(associatedData, { plaintextLength: ciphertext.length });
    decipher.setAuthTag(message.subarray(-TAG_LENGTH));
    return Buffer.concat([decipher.update(ciphertext), decipher.final()]);
  }

  #nextNonce(): Buffer {
    const nonce = Buffer.alloc(12);
    nonce.writeBigUInt64LE(this.#counter, 4);
    this.#counter++;
    return nonce;
  }
}

export interface Ciphers {
  readonly sending: CipherState;
  readonly receiving: CipherState;
}

export interface Handshake {
  readonly request: Buffer;
  /** Takes the board's answer. Throws unless it proves that the board has the same key. */
  readonly finish: (answer: Buffer) => Ciphers;
}

export function startHandshake(
  sharedKey: Buffer,
  ephemeralKey: KeyObject = generateKeyPairSync('x25519').privateKey,
): Handshake {
  let hash: Buffer = createHash('sha256').update(PROTOCOL_NAME).digest();
  let chainingKey = hash;

  function mixHash(data: Buffer): void {
    hash = createHash('sha256').update(hash).update(data).digest();
  }

  /** Returns the second key that is derived. */
  function mixKey(input: Buffer): Buffer {
    const [first, second] = deriveKeys(chainingKey, input);
    chainingKey = first;
    return second;
  }

  const ourPublicKey = exportPublicKey(ephemeralKey);
  mixHash(PROLOGUE);
  mixHash(mixKey(sharedKey));
  mixHash(ourPublicKey);
  const tag = new CipherState(mixKey(ourPublicKey)).encrypt(NO_BYTES, hash);
  mixHash(tag);

  function finish(answer: Buffer): Ciphers {
    const theirPublicKey = answer.subarray(0, KEY_LENGTH);
    mixHash(theirPublicKey);
    mixKey(theirPublicKey);
    const secret = diffieHellman({ privateKey: ephemeralKey, publicKey: importPublicKey(theirPublicKey) });
    new CipherState(mixKey(secret)).decrypt(answer.subarray(KEY_LENGTH), hash);
    const [sendingKey, receivingKey] = deriveKeys(chainingKey, NO_BYTES);
    return { sending: new CipherState(sendingKey), receiving: new CipherState(receivingKey) };
  }

  return { request: Buffer.concat([ourPublicKey, tag]), finish };
}

function deriveKeys(chainingKey: Buffer, input: Buffer): [Buffer, Buffer] {
  const keys = Buffer.from(hkdfSync('sha256', input, chainingKey, NO_BYTES, 2 * KEY_LENGTH));
  return [keys.subarray(0, KEY_LENGTH), keys.subarray(KEY_LENGTH)];
}

function exportPublicKey(privateKey: KeyObject): Buffer {
  return createPublicKey(privateKey).export({ format: 'der', type: 'spki' }).subarray(-KEY_LENGTH);
}

function importPublicKey(bytes: Buffer): KeyObject {
  return createPublicKey({
    format: 'jwk',
    key: { kty: 'OKP', crv: 'X25519', x: bytes.toString('base64url') },
  });
}
