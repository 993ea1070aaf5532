import { sum8, toHex } from '../common/bytes.js';
import { codeBytes, refusal, scan, type Driver, type Reply } from './driver.js';

const HEADER = [0x08, 0x22];
const SUCCESS = 0xf1;
const FAILURE = 0xff;
const STATUS = 0xf5;
const STATUS_LENGTH = 13;

// The bytes do not tell the two apart. Nothing ran in either case, so another try is safe.
const REFUSED = refusal('garbled', 'it may lack the function, or the packet was damaged');

/** Samsung's seven-byte packets, as on DLP and Ex-Link TVs. A code is the four bytes after the header. */
export const samsung: Driver = {
  radix: 16,
  acknowledgesReads: true,
  // The power read with a wrong checksum: harmless even to a set that does not check it.
  refusedPacket: Buffer.from([...HEADER, 0xf0, 0x00, 0x00, 0x00, 0x00]),

  encode({ code }) {
    const packet = [...HEADER, ...command(code)];
    return Buffer.from([...packet, -sum8(packet) & 0xff]);
  },

  decode(received, { code, isRead }) {
    return scan(received, (frame) => {
      if (frame[0] !== 0x03 || frame[1] !== 0x0c) return undefined;
      if (frame[2] === FAILURE) return REFUSED;
      // A read is acknowledged like any command, and its value follows in a frame of its own.
      if (isRead) return frame[2] === STATUS ? readStatus(frame, command(code)) : undefined;
      return frame[2] === SUCCESS ? { kind: 'done' } : undefined;
    });
  },
};

function command(code: string): Buffer {
  return codeBytes(code, 4, 4, 'four hex bytes, such as 0B 00 01 5A');
}

function readStatus(rest: Buffer, asked: Buffer): Reply | undefined {
  const frame = rest.subarray(0, STATUS_LENGTH);
  if (frame.length < STATUS_LENGTH || sum8(frame) !== 0 || !frame.subarray(4, 8).equals(asked))
    return undefined;
  if (frame[8] !== SUCCESS) return refusal('unsupported', 'it cannot report this value');
  return { kind: 'done', data: toHex(frame.subarray(9, 12)) };
}
