import { sum8 } from '../common/bytes.js';

/** CRC-16/MODBUS. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  }
  return crc;
}

export interface Checksum {
  /** In bytes, the high one first. */
  readonly size: 1 | 2;
  readonly compute: (bytes: Uint8Array) => number;
}

export const CHECKSUMS = {
  sum: { size: 1, compute: sum8 },
  negated_sum: { size: 1, compute: (bytes) => -sum8(bytes) & 0xff },
  xor: { size: 1, compute: (bytes) => bytes.reduce((all, byte) => all ^ byte, 0) },
  or: { size: 1, compute: (bytes) => bytes.reduce((all, byte) => all | byte, 0) },
  crc16: { size: 2, compute: crc16 },
} as const satisfies Record<string, Checksum>;
