import { crc16 } from './checksums.js';
import { InvalidCodeError, refusal, type Driver } from './driver.js';

const MAGIC = Buffer.from([0xbe, 0xef]);
const HEADER_LENGTH = 7;
const KEY = { type: 0x02, payloadLength: 6 };
const OPERATION = { type: 0x03, payloadLength: 25 };
const OPERATION_TYPES: Readonly<Record<string, number>> = { set: 1, increment: 3, decrement: 4 };

const ACK = 0x06;
const NAK = 0x15;
/** Some firmware sends this byte and a 32-byte operation packet in place of ACK. */
const LONG_ACK = 0x1e;

/**
 * SIM2's `BE EF` packets. A code is `key 0148`, `increment 0800`, `decrement 0800`,
 * or `set 0827 06` with an optional `target 01`.
 */
export const sim2: Driver = {
  radix: 16,
  // A header with no payload: the FDP's manual promises an error code for a packet that is too short.
  // SIM2's manual for the HTL40 says that such a packet may be ignored.
  invalidPacket: Buffer.from([...MAGIC, KEY.type, KEY.payloadLength, 0x00]),

  encode({ code }) {
    return packetFor(code);
  },

  decode(received, { code }) {
    for (let at = 0; at < received.length; at++) {
      const length = packetLengthAt(received, at);
      if (length > 0) {
        // Skip whole packets, including an echo of ours, because they may contain an ACK or NAK byte.
        const packet = received.subarray(at, at + length);
        const isLongAck = received[at - 1] === LONG_ACK && packet.length === length;
        if (isLongAck && isReplyTo(packet, packetFor(code))) return { kind: 'done' };
        // A cut-off packet ends where the next one begins.
        const nextAt = isIntact(packet) ? -1 : received.indexOf(MAGIC, at + 1);
        const end = nextAt < 0 ? at + length : Math.min(nextAt, at + length);
        at = end - 1;
      } else if (received[at] === ACK) return { kind: 'done' };
      else if (received[at] === NAK) return refusal('failed', 'it reported an error, and gives no reason');
    }
    return undefined;
  },
};

function packetFor(code: string): Buffer {
  const [, key] = /^key ([0-9a-f]{4})$/i.exec(code) ?? [];
  if (key !== undefined) {
    const payload = Buffer.alloc(KEY.payloadLength);
    payload.writeUInt16LE(parseInt(key, 16));
    return buildPacket(KEY.type, payload);
  }

  const operationPattern =
    /^(set|increment|decrement) ([0-9a-f]{4})(?: ([0-9a-f]{2})(?: target ([0-9a-f]{2}))?)?$/;
  const [, verb = '', id = '', value, target = '0'] = operationPattern.exec(code.toLowerCase()) ?? [];
  const type = OPERATION_TYPES[verb];
  if (type === undefined || (verb === 'set') !== (value !== undefined)) {
    throw new InvalidCodeError(
      'like key 0148, increment 0800, decrement 0800, set 0827 06 or set 0927 02 target 01',
    );
  }
  const payload = Buffer.alloc(OPERATION.payloadLength);
  payload.writeUInt8(type, 0);
  payload.writeUInt16LE(parseInt(id, 16), 1);
  payload.writeUInt16LE(parseInt(target, 16), 5);
  payload.writeUInt16LE(parseInt(value ?? '0', 16), 9);
  return buildPacket(OPERATION.type, payload);
}

function buildPacket(type: number, payload: Buffer): Buffer {
  const packet = Buffer.from([...MAGIC, type, payload.length, 0, 0, 0, ...payload]);
  packet.writeUInt16BE(sim2Crc(packet), 5);
  return packet;
}

/** CRC-16/MODBUS over a whole packet, with its own two bytes taken as zero. */
export function sim2Crc(packet: Buffer): number {
  return crc16(Buffer.from(packet).fill(0, 5, 7));
}

function packetLengthAt(received: Buffer, at: number): number {
  if (received[at] !== MAGIC[0] || received[at + 1] !== MAGIC[1]) return 0;
  const kind = [KEY, OPERATION].find(({ type }) => type === received[at + 2]);
  return kind ? HEADER_LENGTH + kind.payloadLength : 0;
}

function isIntact(packet: Buffer): boolean {
  return packet.length === packetLengthAt(packet, 0) && packet.readUInt16BE(5) === sim2Crc(packet);
}

function isReplyTo(reply: Buffer, request: Buffer): boolean {
  if (reply[2] !== OPERATION.type || !isIntact(reply)) return false;
  // The reply to an operation repeats its id. Nothing is known of such a reply to a key.
  return request[2] === KEY.type || reply.readUInt16LE(8) === request.readUInt16LE(8);
}
