import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import type { Message } from './messages.js';

// A plaintext frame is 00, the payload's length, the message's id and the payload. An encrypted frame is 01, the
// length of its body in two bytes, and the body.

export const PLAINTEXT = 0x00;
export const ENCRYPTED = 0x01;

/** ESPHome's own limit. The messages that we need have a few hundred bytes. */
export const MAX_FRAME_BYTES = 32 * 1024;
/** Enough for any allowed length, and any id. */
const MAX_VARINT_BYTES = 3;
const ENCRYPTED_HEADER_BYTES = 3;
const INNER_HEADER_BYTES = 4;

/** What was read from the start of a buffer, and the bytes after it. */
interface Parsed<T> {
  readonly value: T;
  readonly rest: Buffer;
}

export function plaintextFrame({ id, payload }: Message): Buffer {
  const header = new BinaryWriter().uint32(PLAINTEXT).uint32(payload.length).uint32(id).finish();
  return Buffer.concat([header, payload]);
}

/** Returns undefined until the frame is whole. Throws if it is malformed or too long. */
export function readPlaintextFrame(bytes: Buffer): Parsed<Message> | undefined {
  if (!startsFrame(bytes, PLAINTEXT)) return undefined;
  const length = readVarint(bytes.subarray(1));
  if (!length) return undefined;
  checkLength(length.value);
  const id = readVarint(length.rest);
  const payload = id && readBytes(id.rest, length.value);
  return payload && { value: { id: id.value, payload: payload.value }, rest: payload.rest };
}

export function encryptedFrame(body: Buffer): Buffer {
  return Buffer.concat([Buffer.of(ENCRYPTED), twoBytes(body.length), body]);
}

/** Returns the frame's body, or undefined until the frame is whole. Throws if it is malformed or too long. */
export function readEncryptedFrame(bytes: Buffer): Parsed<Buffer> | undefined {
  if (!startsFrame(bytes, ENCRYPTED) || bytes.length < ENCRYPTED_HEADER_BYTES) return undefined;
  const length = bytes.readUInt16BE(1);
  checkLength(length);
  return readBytes(bytes.subarray(ENCRYPTED_HEADER_BYTES), length);
}

/** The body of an encrypted frame, before it is encrypted. */
export function packMessage({ id, payload }: Message): Buffer {
  return Buffer.concat([twoBytes(id), twoBytes(payload.length), payload]);
}

export function unpackMessage(body: Buffer): Message {
  const payload = body.subarray(INNER_HEADER_BYTES);
  if (body.length < INNER_HEADER_BYTES || body.readUInt16BE(2) !== payload.length)
    throw new Error('a message has a wrong length');
  return { id: body.readUInt16BE(0), payload };
}

function startsFrame(bytes: Buffer, firstByte: number): boolean {
  if (bytes.length > 0 && bytes[0] !== firstByte) throw new Error('a frame has a wrong first byte');
  return bytes.length > 0;
}

function checkLength(length: number): void {
  if (length > MAX_FRAME_BYTES) throw new Error(`a frame is longer than ${MAX_FRAME_BYTES / 1024} KiB`);
}

function readVarint(bytes: Buffer): Parsed<number> | undefined {
  const start = bytes.subarray(0, MAX_VARINT_BYTES);
  const isWhole = start.some((byte) => byte < 0x80);
  if (!isWhole && start.length === MAX_VARINT_BYTES)
    throw new Error("a number in a frame's header is too long");
  if (!isWhole) return undefined;
  const reader = new BinaryReader(start);
  const value = reader.uint32();
  return { value, rest: bytes.subarray(reader.pos) };
}

function readBytes(bytes: Buffer, length: number): Parsed<Buffer> | undefined {
  return bytes.length < length
    ? undefined
    : { value: bytes.subarray(0, length), rest: bytes.subarray(length) };
}

function twoBytes(number: number): Buffer {
  return Buffer.of(number >> 8, number & 0xff);
}
