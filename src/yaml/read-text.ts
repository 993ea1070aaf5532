import { closeSync, openSync, readSync } from 'node:fs';
import { explainHiddenPath } from '../common/sandbox.js';
import { isRecord, messageOf } from '../common/text.js';

const MAX_FILE_BYTES = 1024 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path',
  EACCES: 'this user may not read it. Change its owner with chown, or use sudo',
  EISDIR: 'this is a folder. Name a file',
};

/** What another code page, or UTF-8 with a stray byte, looks like when it is read as Windows-1252. */
const NOT_WESTERN = /[^\p{ASCII}\s]{4}|[ÂÃ]\P{ASCII}/u;

export interface DecodedText {
  readonly text: string;
  /** The first line, from 1, that was probably not decoded as its writer meant. */
  readonly misdecodedLine?: number | undefined;
  /** It was not Unicode, so each character beyond ASCII is a guess. */
  readonly isEncodingGuessed?: boolean;
}

/** Throws an error whose message gives the cause and the fix. */
export function readText(file: string): DecodedText {
  const bytes = readAtMost(file, MAX_FILE_BYTES + 1);
  if (bytes.length > MAX_FILE_BYTES)
    throw new Error('the file is over 1 MiB. Check that it is the right one');
  const unicode = decodeUnicode(bytes);
  // Without `stream`, some Node releases read this as Latin-1, and lose the euro sign and curly quotes.
  const decoded = unicode ?? new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const text = decoded.replace(/\r\n?/g, '\n');
  const doubtful = unicode === undefined ? text.split('\n').findIndex((line) => NOT_WESTERN.test(line)) : -1;
  return {
    text,
    misdecodedLine: doubtful < 0 ? undefined : doubtful + 1,
    isEncodingGuessed: unicode === undefined,
  };
}

/** Reads rather than asks for the size, which a pipe or a device does not have. */
function readAtMost(file: string, limit: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const buffer = Buffer.allocUnsafe(limit);
    let length = 0;
    for (let read = 1; read > 0 && length < limit; length += read) {
      read = readSync(descriptor, buffer, length, limit - length, null);
    }
    return buffer.subarray(0, length);
  } catch (error) {
    const known = isRecord(error) ? CAUSES[String(error.code)] : undefined;
    throw new Error(explainHiddenPath(file, 'file') ?? known ?? messageOf(error), { cause: error });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** UTF-8 or UTF-16, with a byte-order mark or without. Undefined for anything else. */
function decodeUnicode(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
