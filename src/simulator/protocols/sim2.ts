import { hexByte } from '../../common/bytes.js';
import { sim2Crc } from '../../drivers/sim2.js';
import type { DeviceProtocol, FirmwareResponse } from '../protocol.js';

const ACK = Buffer.from([0x06]);
const NAK = Buffer.from([0x15]);
const PAYLOAD_LENGTHS: Readonly<Record<number, number>> = { 2: 6, 3: 25 };
const VERBS: Readonly<Record<number, string>> = { 1: 'set', 3: 'increment', 4: 'decrement' };

export const sim2: DeviceProtocol = {
  replyToIncomplete: NAK,
  parseRequest(received) {
    if (received.length < 7) return undefined;
    const payloadLength = PAYLOAD_LENGTHS[received.readUInt8(2)];
    if (received.readUInt16LE(0) !== 0xefbe || received.readUInt16LE(3) !== payloadLength) {
      return { length: received.length, code: undefined, answer };
    }
    const packet = received.subarray(0, 7 + payloadLength);
    if (packet.length < 7 + payloadLength) return undefined;
    const isValid = packet.readUInt16BE(5) === sim2Crc(packet);
    return { length: packet.length, code: isValid ? codeOf(packet.subarray(7)) : undefined, answer };
  },
};

function answer({ kind }: FirmwareResponse): Buffer | undefined {
  if (kind === 'busy') return undefined;
  return kind === 'done' || kind === 'standby' ? ACK : NAK;
}

function codeOf(payload: Buffer): string {
  const hexWordAt = (offset: number): string => payload.readUInt16LE(offset).toString(16).padStart(4, '0');
  if (payload.length === 6) return `key ${hexWordAt(0)}`;
  const verb = VERBS[payload.readUInt8(0)] ?? 'unknown';
  if (verb !== 'set') return `${verb} ${hexWordAt(1)}`;
  const target = payload.readUInt16LE(5);
  return `set ${hexWordAt(1)} ${hexByte(payload.readUInt16LE(9))}${target === 0 ? '' : ` target ${hexByte(target)}`}`;
}
