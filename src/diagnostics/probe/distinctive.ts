/** Six letters, or three bytes that are not text. Epson's `ERR` and Optoma's `F` fall short. */
const MIN_DISTINCTIVE_WEIGHT = 6;
const TEXT_BYTE_WEIGHT = 1;
const BINARY_BYTE_WEIGHT = 2;

/** Whether these bytes hold a certain reply. */
type HoldsReply = (bytes: Buffer) => boolean;

/** True if the protocol fixes so many bytes of the reply that noise or another brand would not send them. */
export function isDistinctive(received: Buffer, holdsReply: HoldsReply): boolean {
  // Stop at the end of the first reply, as a second copy would hide every change to the first.
  const lastAt = received.findIndex((_, at) => holdsReply(received.subarray(0, at + 1)));
  const upToReply = received.subarray(0, lastAt + 1);
  // Leave out what comes before it, where a change could make another reply out of noise.
  const firstAt = upToReply.findLastIndex((_, at) => holdsReply(upToReply.subarray(at)));
  const bytes = upToReply.subarray(firstAt);
  let weight = 0;
  for (const [at, byte] of bytes.entries()) {
    const changed = Buffer.from(bytes);
    changed[at] = byte ^ 1;
    if (!holdsReply(changed)) weight += isTextByte(byte) ? TEXT_BYTE_WEIGHT : BINARY_BYTE_WEIGHT;
  }
  return weight >= MIN_DISTINCTIVE_WEIGHT;
}

/** True if nothing came but the reply, and perhaps a line end or Epson's prompt. */
export function isAlone(received: Buffer, holdsReply: HoldsReply): boolean {
  const trimmed = received.toString('latin1').replace(/[\r\n:]+$/, '');
  const withoutLastByte = received.subarray(0, Math.max(0, trimmed.length - 1));
  return !holdsReply(received.subarray(1)) && !holdsReply(withoutLastByte);
}

/** A wrong baud rate often gives one stray byte, and a lone `1` is a valid value on a Sharp or an Acer. */
export function couldBeStrayByte(received: Buffer): boolean {
  return received.length === 1;
}

function isTextByte(byte: number): boolean {
  return /[ -~\t\r\n]/.test(String.fromCharCode(byte));
}

export function withoutEcho(received: Buffer, sent: Buffer): Buffer {
  const at = received.indexOf(sent);
  return at < 0 ? received : Buffer.concat([received.subarray(0, at), received.subarray(at + sent.length)]);
}
