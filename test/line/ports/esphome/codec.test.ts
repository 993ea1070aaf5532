import { createPrivateKey } from 'node:crypto';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { encryptedCodec, plaintextCodec, type Codec } from '../../../../src/line/ports/esphome/codec.js';
import { emptyMessage, readReceived } from '../../../../src/line/ports/esphome/messages.js';
import { startHandshake } from '../../../../src/line/ports/esphome/noise.js';
import { ascii, hex } from '../../../support/helpers.js';

// Python's noiseprotocol 0.3.1 played both sides of this conversation. The shared key is the bytes 00 to 1F. The
// client's ephemeral key is 32 times 11, and the board's 32 times 22.
const KEY = Buffer.from(Array.from({ length: 32 }, (_, byte) => byte));
const REQUEST =
  '7b4e909bbe7ffe44c465a220037d608ee35897d31ef972f07f74892cb0f73f13d1bc1a38b6793685dc7e2ffdf8ea0933';
const ANSWER =
  '0faa684ed28867b97f4a6a2dee5df8ce974e76b7018e3f22a1c4cf2678570f207336b95933b321b1ae86673f689f5c9f';
const PINGS = ['082a88d4457b72646ca1ef304be34f8ffac1f659', '431e3a2be0271e101ee745e7fe892b0d3c3923a5'];
const PONG = 'd9423bf48bdea62bb10bbd87a7fb5ecc26721050';
const DATA = '479a27a59393bbb943284fe889f6133903472dcaba00435e';

const BOARD_NAME = '01 0003 01 62 00';
const ENCRYPTED = hex(`${BOARD_NAME} 01 0031 00 ${ANSWER} 01 0014 ${PONG} 01 0018 ${DATA}`);
/** As ESPHome 2026.10.0 sends an answer to a ping, and "OK" from its first port. */
const PLAINTEXT = hex('00 00 08 00 04 8B 01 12 02 4F 4B');
const MESSAGES = [emptyMessage(8), { id: 139, payload: hex('12 02 4F 4B') }];

function encrypted(key = KEY) {
  const pkcs8 = hex(`302e020100300506032b656e04220420${'11'.repeat(32)}`);
  return encryptedCodec(
    key,
    startHandshake(key, createPrivateKey({ key: pkcs8, format: 'der', type: 'pkcs8' })),
  );
}
const decode = (codec: Codec, ...chunks: Buffer[]) => chunks.flatMap((chunk) => [...codec.decode(chunk)]);

test('encrypts as an independent implementation of Noise does', () => {
  const codec = encrypted();
  expect(codec.greeting).toEqual(hex(`01 0000 01 0031 00 ${REQUEST}`));
  expect(decode(codec, ENCRYPTED)).toEqual(MESSAGES);
  for (const ping of PINGS) expect(codec.encode(emptyMessage(7))).toEqual(hex(`01 0014 ${ping}`));
});

test("reads data with no instance field as the first port's", () => {
  expect(readReceived(hex('12 02 4F 4B'))).toEqual({ instance: 0, bytes: ascii('OK') });
});

describe.each([
  ['plaintext', plaintextCodec, PLAINTEXT],
  ['encrypted', encrypted, ENCRYPTED],
])('a stream that is %s', (_, createCodec, bytes) => {
  test('can be split at any byte', () => {
    for (let at = 1; at < bytes.length; at++)
      expect(decode(createCodec(), bytes.subarray(0, at), bytes.subarray(at))).toEqual(MESSAGES);
  });
});

test('a changed byte in an encrypted stream never gives a changed message', () => {
  fc.assert(
    fc.property(fc.nat(ENCRYPTED.length - 1), fc.integer({ min: 1, max: 255 }), (at, mask) => {
      const damaged = Buffer.from(ENCRYPTED);
      damaged.writeUInt8(damaged.readUInt8(at) ^ mask, at);
      const messages: unknown[] = [];
      try {
        for (const message of encrypted().decode(damaged)) messages.push(message);
      } catch {
        // The connection would end here.
      }
      expect(messages).toEqual(MESSAGES.slice(0, messages.length));
    }),
  );
});

test.each<[string, () => Codec, Buffer, RegExp]>([
  ['a missing key', plaintextCodec, ascii('\x01\x00\x13\x01Bad indicator byte'), /needs its encryption key/],
  ['a key that the board does not use', encrypted, ascii('\x00Bad indicator byte'), /uses no encryption key/],
  [
    'a wrong key',
    encrypted,
    Buffer.concat([hex(BOARD_NAME), ascii('\x01\x00\x16\x01Handshake MAC failure')]),
    /key is wrong/,
  ],
  ['a board that cannot prove its key', () => encrypted(Buffer.alloc(32, 1)), ENCRYPTED, /key is wrong/],
  ['a plaintext frame of 32 KiB and a byte', plaintextCodec, hex('00 81 80 02'), /longer than 32 KiB/],
  ['an encrypted frame of 32 KiB and a byte', encrypted, hex('01 80 01'), /longer than 32 KiB/],
  ['an endless length', plaintextCodec, hex('00 FF FF FF'), /too long/],
  ['a web server', plaintextCodec, ascii('HTTP/1.1 400'), /wrong first byte/],
])('names %s', (_, createCodec, bytes, message) => {
  expect(() => decode(createCodec(), bytes)).toThrow(message);
});
