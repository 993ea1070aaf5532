import { closeSync, openSync, readSync } from 'node:fs';
import { explainHiddenPath } from '../common/sandbox.js';
import { isRecord, messageOf } from '../common/text.js';

const MAX_FILE_BYTES = 1024 * 1024;

const READ_ERRORS: Readonly<Record<string, string>> = {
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
  const isEncodingGuessed = unicode === undefined;
  const misdecodedIndex = isEncodingGuessed
    ? text.split('\n').findIndex((line) => NOT_WESTERN.test(line))
    : -1;
  return {
    text,
    misdecodedLine: misdecodedIndex < 0 ? undefined : misdecodedIndex + 1,
    isEncodingGuessed,
  };
}

/** Reads up to the limit instead of checking the size first, because a pipe or a device file has no size. */
function readAtMost(file: string, limit: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const buffer = Buffer.allocUnsafe(limit);
    let length = 0;
    while (length < limit) {
      const bytesRead = readSync(descriptor, buffer, length, limit - length, null);
      if (bytesRead === 0) break;
      length += bytesRead;
    }
    return buffer.subarray(0, length);
  } catch (error) {
    const known = isRecord(error) ? READ_ERRORS[String(error.code)] : undefined;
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
