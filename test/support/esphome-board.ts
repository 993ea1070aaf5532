import { createServer, type Socket } from 'node:net';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { toHex } from '../../src/common/bytes.js';
import { onTestEnd } from './cleanup.js';
import { hex } from './helpers.js';

/** A made-up key, with both of the letters that URLs damage. */
export const KEY = 'AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBka++8d/h8=';

const varint = (number: number) => (number < 128 ? [number] : [(number & 127) | 128, number >> 7]);
const field = (tag: string, content: Buffer) =>
  Buffer.concat([hex(tag), Buffer.from(varint(content.length)), content]);

export const frame = (id: number, payload: Buffer = Buffer.alloc(0)) =>
  Buffer.concat([Buffer.from([0, ...varint(payload.length), ...varint(id)]), payload]);

/** What the device on the first port has sent. */
export const received = (bytes: Buffer) => frame(139, field('12', bytes));

interface BoardOptions {
  ports?: string[];
  /** The minor version of the API: 14 is ESPHome 2026.3, and 19 is 2026.10. */
  api?: number;
  /** Lists the ports only among the capabilities, which supersede the device info. */
  hasOnlyCapabilities?: boolean;
}

/**
 * A plaintext board, for what the real firmware of the system tests cannot be made to do. It shares no code with the
 * client.
 */
export async function startBoard({
  ports = ['TV'],
  api = 19,
  hasOnlyCapabilities = false,
}: BoardOptions = {}) {
  const portList = (tag: string) => ports.map((name) => field(tag, field('0A', Buffer.from(name))));
  const board = {
    port: 0,
    /** Each message from the client, as its id and its payload in hex. */
    messages: [] as string[],
    client: undefined as Socket | undefined,
    statuses: { subscribe: 0, settings: 0 },
    isStalled: false,
    onSubscribed: (): void => undefined,
    onWrite: (() => undefined) as (bytes: Buffer) => void,
    send: (bytes: Buffer) => void board.client?.write(bytes),
  };
  const result = (type: number, status: number) =>
    api < 16
      ? []
      : [frame(147, Buffer.from([...(type ? [0x10, type] : []), ...(status ? [0x18, status] : [])]))];

  function answer(id: number, payload: Buffer): Buffer[] {
    const version = field('22', Buffer.from(api < 16 ? '2026.6.5' : '2026.10.0'));
    if (id === 1) return [frame(2, Buffer.of(0x08, 1, 0x10, api))];
    if (id === 5 || id === 7) return [frame(id + 1)];
    if (id === 9)
      return [frame(10, Buffer.concat([version, ...(hasOnlyCapabilities ? [] : portList('CA 01'))]))];
    if (id === 149) return [frame(150, Buffer.concat(portList('22')))];
    if (id === 144) setImmediate(board.onSubscribed);
    if (id === 144) return result(0, board.statuses.subscribe);
    if (id === 138) return result(3, board.statuses.settings);
    if (id === 140) setImmediate(board.onWrite, payload.subarray(payload.indexOf(0x12) + 2));
    return [];
  }

  const server = createServer({ noDelay: true }, (socket) => {
    board.client = socket.on('error', () => undefined);
    onTestEnd(() => socket.destroy());
    let unread = Buffer.alloc(0);
    socket.on('data', (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      // The tests send no payload of 128 bytes or more, so its length is one byte.
      while (unread.length >= 3 && !board.isStalled) {
        const [, length = 0, low = 0, high = 0] = unread;
        const start = low < 128 ? 3 : 4;
        if (unread.length < start + length) return;
        const id = low < 128 ? low : (low & 127) | (high << 7);
        const payload = unread.subarray(start, start + length);
        unread = unread.subarray(start + length);
        board.messages.push(`${id} ${toHex(payload)}`.trim());
        for (const reply of answer(id, payload)) socket.write(reply);
      }
    });
  });
  onTestEnd(() => server.close());
  board.port = await listenOnLoopback(server, 0);
  return board;
}
