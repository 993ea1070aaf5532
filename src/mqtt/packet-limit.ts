import { Duplex } from 'node:stream';

/** Fits the longest valid topic and a payload well over our limit, so a truncated payload is still refused. */
export const MAX_PACKET_BYTES = 128 * 1024;

/** 131,072 as MQTT writes a length: seven bits a byte, low bits first. */
const MAX_PACKET_LENGTH_FIELD = [0x80, 0x80, 0x08];

/**
 * Wraps a socket, and truncates each incoming packet to `MAX_PACKET_BYTES` as it streams in. Otherwise the MQTT
 * library would buffer a 256 MB message, twice, before we could refuse it.
 */
export function withPacketLimit(socket: Duplex): Duplex {
  const limit = new PacketLimit();
  const limited = new Duplex({
    read: () => socket.resume(),
    // The library writes a packet field by field. Joined, the fields travel in one TCP packet.
    writev(fields: { chunk: Buffer }[], done) {
      socket.write(Buffer.concat(fields.map(({ chunk }) => chunk)), () => {
        done();
      });
    },
    final: (done) => socket.end(done),
    destroy(error, done) {
      socket.destroy();
      done(error);
    },
  });
  socket.on('data', (chunk: Buffer) => {
    if (!limited.push(limit.filter(chunk))) socket.pause();
  });
  socket.on('error', (error) => limited.destroy(error));
  socket.on('end', () => limited.destroy());
  socket.on('close', () => limited.destroy());
  return limited;
}

export class PacketLimit {
  #header: number[] = [];
  #bytesToPass = 0;
  #bytesToDrop = 0;

  /** Takes the next chunk of the stream, and returns the bytes to pass on. */
  filter(chunk: Buffer): Buffer {
    const output: Buffer[] = [];
    for (let offset = 0; offset < chunk.length;) {
      const available = chunk.length - offset;
      if (this.#bytesToPass > 0) {
        const length = Math.min(this.#bytesToPass, available);
        output.push(chunk.subarray(offset, offset + length));
        this.#bytesToPass -= length;
        offset += length;
      } else if (this.#bytesToDrop > 0) {
        const length = Math.min(this.#bytesToDrop, available);
        this.#bytesToDrop -= length;
        offset += length;
      } else {
        const header = this.#takeHeaderByte(chunk.readUInt8(offset));
        offset++;
        if (header) output.push(header);
      }
    }
    return Buffer.concat(output);
  }

  /** A header is a type byte and up to four length bytes, of which all but the last have the top bit set. */
  #takeHeaderByte(byte: number): Buffer | undefined {
    const header = this.#header;
    header.push(byte);
    const isIncomplete = header.length === 1 || (byte >= 0x80 && header.length < 5);
    if (isIncomplete) return undefined;

    this.#header = [];
    const length = header.slice(1).reduceRight((sum, digit) => sum * 128 + (digit & 0x7f), 0);
    this.#bytesToPass = Math.min(length, MAX_PACKET_BYTES);
    this.#bytesToDrop = length - this.#bytesToPass;
    return Buffer.from(this.#bytesToDrop > 0 ? [...header.slice(0, 1), ...MAX_PACKET_LENGTH_FIELD] : header);
  }
}
