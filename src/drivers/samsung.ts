import { fromHex, sum8, toHex } from '../common/bytes.js';
import { InvalidCodeError, refusal, type Driver, type Reply } from './driver.js';

const HEADER = [0x08, 0x22];
const REPLY_HEADER = Buffer.from([0x03, 0x0c]);
const SUCCESS = 0xf1;
const FAILURE = 0xff;
const STATUS = 0xf5;
const STATUS_LENGTH = 13;

// The TV gives the same reply to an unknown command and a damaged packet. Neither ran, so a retry is safe.
const REFUSED = refusal('garbled', 'it may lack the function, or the packet was damaged');

/** Samsung's seven-byte packets, as on DLP and Ex-Link TVs. A code is the four bytes after the header. */
export const samsung: Driver = {
  radix: 16,
  acknowledgesQueries: true,
  // The power query with a wrong checksum. It is harmless even if the TV ignores checksums.
  invalidPacket: Buffer.from([...HEADER, 0xf0, 0x00, 0x00, 0x00, 0x00]),

  encode({ code }) {
    const packet = [...HEADER, ...commandBytes(code)];
    return Buffer.from([...packet, -sum8(packet) & 0xff]);
  },

  decode(received, { code, isQuery }) {
    for (let at = received.indexOf(REPLY_HEADER); at >= 0; at = received.indexOf(REPLY_HEADER, at + 1)) {
      const kind = received[at + REPLY_HEADER.length];
      if (kind === FAILURE) return REFUSED;
      if (kind === SUCCESS && !isQuery) return { kind: 'done' };
      // A query is acknowledged like a command, and its value follows in a separate frame.
      const status = kind === STATUS && isQuery && parseStatus(received.subarray(at), commandBytes(code));
      if (status) return status;
    }
    return undefined;
  },
};

function commandBytes(code: string): Buffer {
  const bytes = fromHex(code);
  if (bytes?.length !== 4) throw new InvalidCodeError('four hex bytes, such as 0B 00 01 5A');
  return bytes;
}

function parseStatus(rest: Buffer, query: Buffer): Reply | undefined {
  const frame = rest.subarray(0, STATUS_LENGTH);
  if (frame.length < STATUS_LENGTH || sum8(frame) !== 0 || !frame.subarray(4, 8).equals(query))
    return undefined;
  if (frame[8] !== SUCCESS) return refusal('unsupported', 'it cannot report this value');
  return { kind: 'done', data: toHex(frame.subarray(9, 12)) };
}
