import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { endianness } from 'node:os';
import { tryOrUndefined } from '../../common/try-or-undefined.js';

// TCP's keep-alive does not run while bytes are unacknowledged, and Node cannot ask a socket how many there are.
// Linux has that number in its table of all sockets. Reading the table is slow, so one reading serves every
// connection.

/** How long written bytes may go without the peer's TCP acknowledgement. */
const DELIVERY_MS = 3000;
/** Limits the cost when many connections fail or close at about the same time. */
const MIN_READ_INTERVAL_MS = 250;

/** A row's local port, the end of its remote address, its remote port, and the bytes in a send queue that has any. */
const ESTABLISHED_WITH_QUEUE = /(:\w{4}) \w*(\w{8}:\w{4}) 01 (?!0{8})(\w{8}):/g;

export type Connection = Pick<Socket, 'bytesWritten' | 'localPort' | 'remoteAddress' | 'remotePort'>;

interface Check {
  readonly dueAt: number;
  readonly bytesToDeliver: number;
  readonly onEnd: (isDelivered: boolean) => void;
}

/** Finds the connections whose peer does not acknowledge what was written. */
export class DeliveryWatcher {
  readonly #readTable: (name: 'tcp' | 'tcp6') => string;
  readonly #checks = new Map<Connection, Check>();
  #timer: NodeJS.Timeout | undefined;
  #timerAt = Infinity;
  #readAt = -Infinity;

  constructor(readTable = readSocketTable) {
    this.#readTable = readTable;
  }

  /** Call this after each write. */
  watch(connection: Connection, onUndelivered: () => void): void {
    if (this.#checks.has(connection)) return;
    this.#add(connection, DELIVERY_MS, (isDelivered) => {
      if (!isDelivered) onUndelivered();
    });
  }

  /** For a connection that has closed, or whose peer has sent something. */
  forget(connection: Connection): void {
    this.#checks.get(connection)?.onEnd(true);
    this.#checks.delete(connection);
    if (this.#checks.size === 0) this.#setTimer(Infinity);
  }

  /** Whether everything has been acknowledged by now. Ends the watch. */
  isDelivered(connection: Connection): Promise<boolean> {
    return new Promise((resolve) => {
      if (this.#checks.has(connection)) this.#add(connection, 0, resolve);
      else resolve(true);
    });
  }

  #add(connection: Connection, inMs: number, onEnd: Check['onEnd']): void {
    const dueAt = performance.now() + inMs;
    this.#checks.set(connection, { dueAt, bytesToDeliver: connection.bytesWritten, onEnd });
    if (dueAt < this.#timerAt) this.#setTimer(dueAt);
  }

  #setTimer(dueAt: number): void {
    clearTimeout(this.#timer);
    this.#timerAt = dueAt;
    if (dueAt === Infinity) return;
    const readAt = Math.max(dueAt, this.#readAt + MIN_READ_INTERVAL_MS);
    this.#timer = setTimeout(this.#checkAll.bind(this), Math.max(0, Math.ceil(readAt - performance.now())));
  }

  /** Also ends the checks that are not due yet, so that healthy connections need one reading in `DELIVERY_MS`. */
  #checkAll(): void {
    const queues = this.#readSendQueues();
    const now = performance.now();
    this.#readAt = now;
    let nextDueAt = Infinity;
    for (const [connection, check] of this.#checks) {
      const unacknowledged = queues.get(keyOf(connection)) ?? 0;
      const { bytesWritten } = connection;
      const hasOnlyNewerBytes = unacknowledged <= bytesWritten - check.bytesToDeliver;
      const dueAt = hasOnlyNewerBytes ? now + DELIVERY_MS : check.dueAt;
      if (unacknowledged === 0 || dueAt <= now) {
        this.#checks.delete(connection);
        check.onEnd(unacknowledged === 0);
        continue;
      }
      if (hasOnlyNewerBytes) this.#checks.set(connection, { ...check, dueAt, bytesToDeliver: bytesWritten });
      nextDueAt = Math.min(nextDueAt, dueAt);
    }
    this.#setTimer(nextDueAt);
  }

  #readSendQueues(): Map<string, number> {
    const names = new Set(
      [...this.#checks.keys()].map(({ remoteAddress }) => (remoteAddress?.includes(':') ? 'tcp6' : 'tcp')),
    );
    const rows = [...names].flatMap((name) => [...this.#readTable(name).matchAll(ESTABLISHED_WITH_QUEUE)]);
    return new Map(
      rows.map(([, local = '', remote = '', bytes = '']) => [local + remote, parseInt(bytes, 16)]),
    );
  }
}

/** Empty without Linux, so that everything counts as delivered. */
function readSocketTable(name: 'tcp' | 'tcp6'): string {
  return tryOrUndefined(() => readFileSync(`/proc/self/net/${name}`, 'latin1')) ?? '';
}

/** The ports alone are not enough: Linux uses one local port for connections to several hosts. */
function keyOf({ localPort = 0, remoteAddress = '', remotePort = 0 }: Connection): string {
  const hex = (port: number): string => port.toString(16).padStart(4, '0');
  const address = lastFourBytes(remoteAddress);
  if (endianness() === 'LE') address.reverse();
  return `:${hex(localPort)}${address.toString('hex')}:${hex(remotePort)}`.toUpperCase();
}

function lastFourBytes(address: string): Buffer {
  const groups = address.replace(/%.*/, '').split(':').slice(-2);
  const ipv4 = groups.find((group) => group.includes('.'));
  if (ipv4) return Buffer.from(ipv4.split('.').map(Number));
  return Buffer.from(groups.map((group) => group.padStart(4, '0')).join(''), 'hex');
}
