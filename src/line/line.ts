import { toHex } from '../common/bytes.js';
import type { Log } from '../common/log.js';
import { setTimeoutAfterInput, waitAtMost, deferred, type Deferred } from '../common/waiting.js';
import type { SerialSettings } from '../profile/profile.js';
import { Deafness } from './deafness.js';
import type { Exchange, LineUser, Outcome } from './exchange.js';
import { keepPortOpen } from './link.js';
import type { OpenPort, Port } from './ports/port.js';

/** Many times the longest reply. Past it, the oldest bytes are dropped. */
const MAX_RECEIVED_BYTES = 1024;
/** How long stray bytes can put off one request, so that endless noise cannot block the line. */
const MAX_STRAY_DELAY_MS = 1000;
/** How long stopping waits for the exchange in flight, and then for the port. */
const STOP_EXCHANGE_MS = 2500;
const STOP_PORT_MS = 500;

const NOTHING: Buffer = Buffer.alloc(0);

export type PortStatus =
  { readonly state: 'opening' | 'open' } | { readonly state: 'closed'; readonly cause: string };

interface Turn {
  readonly user: LineUser;
  readonly exchange: Exchange;
}

interface InFlight extends Turn {
  readonly kind: 'poll' | 'command';
  readonly deadline: number;
  received: Buffer;
}

/** One wire: one exchange at a time, commands before polls, and each of its devices in turn. */
export class Line {
  readonly #open: OpenPort;
  readonly #msPerByte: number;
  readonly #log: Log;
  readonly #users: LineUser[] = [];
  readonly #stopping = new AbortController();
  #link: Promise<void> = Promise.resolve();
  #status: PortStatus = { state: 'opening' };
  #port: Port | undefined;
  #renew: (() => void) | undefined;
  readonly #deafness = new Deafness();
  #inFlight: InFlight | undefined;
  #earlier = NOTHING;
  #cancelTimer: () => void = () => undefined;
  #quietUntil = 0;
  #gapMs = 0;
  #strayDelayMs = 0;
  #isAsking = false;
  #isStopping = false;
  /** Made only for someone who waits for the exchange in flight. */
  #ended: Deferred<undefined> | undefined;

  constructor(open: OpenPort, { baudRate, dataBits, parity, stopBits }: SerialSettings, log: Log) {
    this.#open = open;
    this.#msPerByte = (1000 * (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits)) / baudRate;
    this.#log = log;
  }

  get status(): PortStatus {
    return this.#status;
  }

  get userCount(): number {
    return this.#users.length;
  }

  attach(user: LineUser): void {
    this.#users.push(user);
    if (this.#status.state !== 'opening') user.onPortChange();
  }

  /** Resolves once the user's exchange in flight has ended, as it would at a stop. The port stays open. */
  async detach(user: LineUser): Promise<void> {
    this.#users.splice(this.#users.indexOf(user), 1);
    const inFlight = this.#inFlight;
    if (inFlight?.user !== user) return;
    await this.#awaitEnd();
    if (this.#inFlight === inFlight) this.#breakOff('the configuration was reloaded');
  }

  start(): void {
    const listener = {
      onOpen: (port: Port, renew: () => void): void => {
        this.#renew = port.isRemote ? renew : undefined;
        this.#setPort(port, { state: 'open' });
      },
      // The devices are not told, so their commands wait for the next connection.
      onGap: (cause: string): void => {
        this.#port = undefined;
        this.#breakOff(cause);
      },
      onClosed: (cause: string): void => {
        this.#setPort(undefined, { state: 'closed', cause });
      },
      onData: this.#receive.bind(this),
    };
    this.#link = keepPortOpen(this.#open, listener, this.#log, this.#stopping.signal);
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    if (this.#inFlight) await this.#awaitEnd();
    this.#setPort(undefined, { state: 'closed', cause: 'the bridge is stopping' });
    this.#stopping.abort();
    await waitAtMost(STOP_PORT_MS, this.#link);
  }

  /** Starts the next exchange if the line is free. Devices call this when they may have work. */
  wake(): void {
    const port = this.#port;
    if (!port || this.#inFlight || this.#isAsking || this.#isStopping) return;
    // Checked again when the timer fires, because a timer can be a millisecond early.
    const quietMs = this.#quietUntil - performance.now();
    if (quietMs > 0) {
      this.#setTimer(quietMs, this.wake.bind(this));
      return;
    }

    this.#isAsking = true;
    const command = this.#ask((user) => user.nextCommand());
    const turn = command ?? this.#ask((user) => user.nextPoll());
    this.#isAsking = false;
    if (!turn) return;

    const { user, exchange } = turn;
    const { bytes, timeoutMs } = exchange.wire;
    // A write returns before the bytes have left, and the set's time starts at the last one.
    const waitMs = bytes.length * this.#msPerByte + timeoutMs;
    const inFlight: InFlight = {
      user,
      exchange,
      kind: command ? 'command' : 'poll',
      deadline: performance.now() + waitMs,
      received: NOTHING,
    };
    this.#inFlight = inFlight;
    port.write(bytes);
    this.#giveUpIn(waitMs, inFlight);
    this.#logBytes('sent', bytes);
  }

  #ask(next: (user: LineUser) => Exchange | undefined): Turn | undefined {
    for (const [index, user] of this.#users.entries()) {
      const exchange = next(user);
      if (!exchange) continue;
      this.#users.push(...this.#users.splice(index, 1));
      return { user, exchange };
    }
    return undefined;
  }

  #awaitEnd(): Promise<void> {
    return waitAtMost(STOP_EXCHANGE_MS, (this.#ended ??= deferred()).promise);
  }

  #receive(chunk: Buffer): void {
    this.#logBytes('received', chunk);
    this.#deafness.noteByte();
    const inFlight = this.#inFlight;
    if (inFlight) this.#collect(chunk, inFlight);
    else this.#keepGapAfterStray();
    for (const user of [...this.#users]) user.onData(chunk);
  }

  #collect(chunk: Buffer, inFlight: InFlight): void {
    const { decode, gapMs, quietMs } = inFlight.exchange.wire;
    inFlight.received = Buffer.concat([inFlight.received, chunk]).subarray(-MAX_RECEIVED_BYTES);
    const reply = decode(inFlight.received, this.#earlier);
    if (reply) this.#end(inFlight, reply, gapMs);
    else if (quietMs !== undefined) {
      this.#giveUpIn(Math.min(quietMs, inFlight.deadline - performance.now()), inFlight);
    }
  }

  /** A late or doubled reply is thrown away, but the set needs its gap after that one too. */
  #keepGapAfterStray(): void {
    const now = performance.now();
    const from = Math.max(now, this.#quietUntil);
    const delayMs = Math.min(now + this.#gapMs - from, MAX_STRAY_DELAY_MS - this.#strayDelayMs);
    if (delayMs <= 0) return;
    this.#strayDelayMs += delayMs;
    this.#quietUntil = from + delayMs;
  }

  #giveUpIn(ms: number, inFlight: InFlight): void {
    this.#setTimer(ms, () => {
      const { exchange, kind, received } = inFlight;
      const { timeoutMs, gapMs, guardMs } = exchange.wire;
      const isSilence = received.length === 0 && timeoutMs > 0;
      const renew = isSilence && this.#deafness.noteSilence(kind) ? this.#renew : undefined;
      // With no port, nothing more is written to this connection.
      if (renew) this.#port = undefined;
      this.#end(inFlight, { kind: 'unanswered', received }, Math.max(gapMs, guardMs));
      renew?.();
    });
  }

  #end({ exchange, received }: InFlight, outcome: Outcome, quietMs: number): void {
    this.#cancelTimer();
    this.#inFlight = undefined;
    this.#earlier = outcome.kind === 'done' ? received : NOTHING;
    this.#quietUntil = performance.now() + quietMs;
    this.#gapMs = exchange.wire.gapMs;
    this.#strayDelayMs = 0;
    exchange.onEnd(outcome);
    this.#ended?.resolve(undefined);
    this.#ended = undefined;
    this.wake();
  }

  #setPort(port: Port | undefined, status: PortStatus): void {
    const isChange = status.state !== this.#status.state;
    this.#port = port;
    this.#status = status;
    if (status.state === 'closed') this.#breakOff(status.cause);
    if (isChange) for (const user of [...this.#users]) user.onPortChange();
    this.wake();
  }

  #breakOff(cause: string): void {
    this.#cancelTimer();
    const inFlight = this.#inFlight;
    if (!inFlight) return;
    // Behind a network port the reply outlives our connection, and may greet the next one.
    const quietMs = inFlight.deadline - performance.now() + inFlight.exchange.wire.guardMs;
    this.#end(inFlight, { kind: 'broken', cause }, quietMs);
  }

  #setTimer(ms: number, then: () => void): void {
    this.#cancelTimer();
    this.#cancelTimer = setTimeoutAfterInput(ms, then);
  }

  #logBytes(direction: 'sent' | 'received', bytes: Buffer): void {
    if (this.#log.isLevelEnabled('debug')) this.#log.debug(`${direction} ${toHex(bytes)}`);
  }
}
