export const NO_BYTES: Buffer = Buffer.alloc(0);

/** `08 22 0B`: the form that manuals print. */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(' ');
}

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

/** Reads `08 22`, `0822`, `08:22` or `0x08, 0x22`. Anything else gives undefined. */
export function fromHex(text: string): Buffer | undefined {
  const groups = text
    .split(/[\s,:]+/)
    .filter((group) => group !== '')
    .map((group) => group.replace(/^0x/i, ''));
  const valid = groups.length > 0 && groups.every((group) => /^(?:[0-9a-f]{2})+$/i.test(group));
  return valid ? Buffer.from(groups.join(''), 'hex') : undefined;
}

/** The low byte of the sum: the checksum of most binary protocols. */
export function sum8(bytes: Iterable<number>): number {
  let sum = 0;
  for (const byte of bytes) sum += byte;
  return sum & 0xff;
}

/** Hex, with the text beside it where the bytes are text. */
export function formatBytes(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  return /^\p{Cc}*[ -~]{2,}[ -~\p{Cc}]*$/u.test(text) && /^[^\x80-\xff]*$/.test(text)
    ? `${toHex(bytes)}  ${JSON.stringify(text)}`
    : toHex(bytes);
}

/** Garbage from a wrong baud rate is rarely this long without a byte outside ASCII. */
const MIN_READABLE_LENGTH = 6;

/** The bytes as one line of text, or undefined if they are not text. */
export function readableText(bytes: Buffer): string | undefined {
  const text = bytes
    .toString('latin1')
    .replace(/[\s\0]+/g, ' ')
    .trim();
  const readable = text.replace(/[^ -~]/g, '');
  const isText = readable.length >= MIN_READABLE_LENGTH && readable.length >= 0.9 * text.length;
  return isText ? readable : undefined;
}
