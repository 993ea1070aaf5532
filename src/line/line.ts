import { isDeepStrictEqual } from 'node:util';
import { NO_BYTES, toHex } from '../common/bytes.js';
import type { Log } from '../common/log.js';
import { deferred, setTimeoutAfterInput, waitAtMost, type Deferred } from '../common/waiting.js';
import type { Reply } from '../drivers/driver.js';
import { QUIET_MS } from '../drivers/find-reply.js';
import type { SerialSettings } from '../profile/profile.js';
import type { DecodeContext, Exchange, ExchangeOutcome, LineClient, TrafficListener } from './exchange.js';
import { byteIntervalMs } from './ports/byte-gap.js';
import type { OpenPort, Port } from './ports/port.js';
import { keepPortOpen } from './reconnect.js';
import { SilenceDetector } from './silence-detector.js';

/** Many times the longest reply. Past it, the oldest bytes are dropped. */
const MAX_RECEIVED_BYTES = 1024;
/** How long stray bytes can delay one request, so that endless noise cannot block the serial line. */
const MAX_STRAY_DELAY_MS = 1000;
/** How long stopping waits for the exchange in progress, and then for the port to close. */
const STOP_EXCHANGE_MS = 2500;
const STOP_PORT_MS = 500;
/** A connection that is being opened has to open before it can be closed. */
const RELEASE_PORT_MS = 6000;

/** An urgent command waits at least this long for the reply to a query, and twice as long as the last one took. */
const URGENT_WAIT_MS = 300;

export type PortStatus =
  { readonly state: 'opening' | 'open' } | { readonly state: 'closed'; readonly cause: string };

interface ClientExchange {
  readonly client: LineClient;
  readonly exchange: Exchange;
}

interface InFlight extends ClientExchange {
  readonly kind: 'poll' | 'command';
  /** When the request's last byte has left. */
  readonly sentAt: number;
  readonly deadline: number;
  received: Buffer;
}

/** Runs one exchange at a time on a serial line: commands before polls, and its devices in rotation. */
export class SerialLine {
  trafficListener: TrafficListener | undefined;
  readonly #openPort: OpenPort;
  readonly #msPerByte: number;
  readonly #log: Log;
  readonly #clients: LineClient[] = [];
  #closing = new AbortController();
  #reconnectLoop: Promise<void> = Promise.resolve();
  #status: PortStatus = { state: 'opening' };
  #port: Port | undefined;
  #reconnect: (() => void) | undefined;
  readonly #silenceDetector = new SilenceDetector();
  #inFlight: InFlight | undefined;
  #previousReply = NO_BYTES;
  #cancelTimer: () => void = () => undefined;
  #quietUntil = 0;
  /** The pause is only the guard time after a query that got no byte, which an urgent command skips. */
  #isAfterSilentQuery = false;
  #lastReplyMs = 0;
  #interruptTimer: NodeJS.Timeout | undefined;
  #gapMs = 0;
  #strayDelayMs = 0;
  /** A device may ask for a turn while it is being called. That must not start a second exchange. */
  #isCallingClient = false;
  #isReleased = false;
  #isStopped = false;
  /** Created only when `stop` or `detach` waits for the exchange in progress. */
  #exchangeEnded: Deferred<undefined> | undefined;

  constructor(open: OpenPort, serial: SerialSettings, log: Log) {
    this.#openPort = open;
    this.#msPerByte = transmitMsPerByte(serial);
    this.#log = log;
  }

  get status(): PortStatus {
    return this.#status;
  }

  get clientCount(): number {
    return this.#clients.length;
  }

  attach(client: LineClient): void {
    this.#clients.push(client);
    if (this.#status.state !== 'opening') client.onPortChange();
  }

  /** Resolves once this client's exchange in progress has ended or been aborted. The port stays open. */
  async detach(client: LineClient): Promise<void> {
    const index = this.#clients.indexOf(client);
    if (index >= 0) this.#clients.splice(index, 1);
    const inFlight = this.#inFlight;
    if (inFlight?.client !== client) return;
    await this.#waitForExchange();
    if (this.#inFlight === inFlight)
      this.#abortExchange({ kind: 'broken', cause: 'the configuration was reloaded' });
  }

  start(): void {
    const listener = {
      onOpen: (port: Port, reconnect: () => void): void => {
        this.#reconnect = port.isRemote ? reconnect : undefined;
        this.#setPort(port, { state: 'open' });
      },
      // The devices are not notified, so their commands wait for the next connection.
      onReconnecting: (cause: string): void => {
        this.#port = undefined;
        const inFlight = this.#inFlight;
        if (inFlight && !this.#endIfAnswered(inFlight, 'timeout'))
          this.#abortExchange({ kind: 'timedOut', received: inFlight.received, hangUp: cause });
      },
      onClosed: (cause: string): void => {
        this.#setPort(undefined, { state: 'closed', cause });
      },
      onData: this.#receive.bind(this),
    };
    this.#reconnectLoop = keepPortOpen(this.#openPort, listener, this.#log, this.#closing.signal);
  }

  /** A line that has been stopped cannot be started. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.release('the bridge is stopping', STOP_PORT_MS);
  }

  /** Closes the port after the exchange in progress, and leaves it to others until `resume`. */
  async release(cause: string, closeMs = RELEASE_PORT_MS): Promise<void> {
    this.#isReleased = true;
    if (this.#inFlight) await this.#waitForExchange();
    this.#setPort(undefined, { state: 'closed', cause });
    this.#closing.abort();
    await waitAtMost(closeMs, this.#reconnectLoop);
  }

  resume(): void {
    if (this.#isStopped) return;
    this.#isReleased = false;
    this.#closing = new AbortController();
    this.start();
  }

  /** Starts the next exchange if the line is free. Devices call this when they may have work. */
  requestTurn(): void {
    const port = this.#port;
    if (!port || this.#isCallingClient || this.#isReleased) return;
    if (this.#inFlight) {
      this.#interruptIfUrgent(this.#inFlight);
      return;
    }
    // Checked again when the timer fires, because a timer can be a millisecond early.
    const remainingMs = this.#quietUntil - performance.now();
    const isQuiet = remainingMs > 0;
    if (isQuiet) this.#setTimer(remainingMs, this.requestTurn.bind(this));
    if (isQuiet && !this.#isAfterSilentQuery) return;

    this.#isCallingClient = true;
    const command = this.#takeNext((client) =>
      !isQuiet || client.hasUrgentCommand() ? client.nextCommand() : undefined,
    );
    const next = command ?? (isQuiet ? undefined : this.#takeNext((client) => client.nextPoll()));
    this.#isCallingClient = false;
    if (!next) return;

    const { client, exchange } = next;
    const { bytes, timeoutMs } = exchange.request;
    // A write returns before the bytes are transmitted, and the timeout counts from the last byte.
    const waitMs = bytes.length * this.#msPerByte + timeoutMs;
    const inFlight: InFlight = {
      client,
      exchange,
      kind: command ? 'command' : 'poll',
      sentAt: performance.now() + waitMs - timeoutMs,
      deadline: performance.now() + waitMs,
      received: NO_BYTES,
    };
    this.#inFlight = inFlight;
    try {
      port.write(bytes);
    } catch (error) {
      this.#abortOnException(inFlight, error);
      return;
    }
    this.#timeOutIn(waitMs, inFlight);
    this.#logBytes('sent', bytes);
    this.trafficListener?.onSent(client, exchange.request, !command);
    this.#interruptIfUrgent(inFlight);
  }

  /** A device that is silent in standby would otherwise make power ON wait for a timeout and a guard time. */
  #interruptIfUrgent(inFlight: InFlight): void {
    if (!inFlight.exchange.request.isQuery || inFlight.received.length > 0 || this.#interruptTimer) return;
    if (!this.#clients.some((client) => client.hasUrgentCommand())) return;
    const interruptAt = inFlight.sentAt + Math.max(URGENT_WAIT_MS, 2 * this.#lastReplyMs);
    this.#interruptTimer = setTimeout(
      () => {
        if (inFlight.received.length === 0)
          this.#abortExchange({ kind: 'broken', cause: 'power ON went first' });
      },
      Math.max(0, interruptAt - performance.now()),
    );
  }

  #takeNext(exchangeOf: (client: LineClient) => Exchange | undefined): ClientExchange | undefined {
    for (const [index, client] of this.#clients.entries()) {
      const exchange = exchangeOf(client);
      if (!exchange) continue;
      // Moves this client to the back, so that the devices are served in rotation.
      this.#clients.push(...this.#clients.splice(index, 1));
      return { client, exchange };
    }
    return undefined;
  }

  #waitForExchange(): Promise<void> {
    this.#exchangeEnded ??= deferred();
    return waitAtMost(STOP_EXCHANGE_MS, this.#exchangeEnded.promise);
  }

  #receive(chunk: Buffer): void {
    this.#logBytes('received', chunk);
    this.#silenceDetector.noteByte();
    const inFlight = this.#inFlight;
    if (inFlight) this.#collect(chunk, inFlight);
    else {
      this.#keepGapAfterStray();
      this.trafficListener?.onUnsolicited(chunk);
    }
    for (const client of [...this.#clients]) client.onData(chunk);
  }

  #collect(chunk: Buffer, inFlight: InFlight): void {
    const { quietTimeMs } = inFlight.exchange.request;
    inFlight.received = Buffer.concat([inFlight.received, chunk]).subarray(-MAX_RECEIVED_BYTES);
    if (this.#endIfAnswered(inFlight, 'receiving')) return;

    const remainingMs = inFlight.deadline - performance.now();
    if (quietTimeMs !== undefined) this.#timeOutIn(Math.min(quietTimeMs, remainingMs), inFlight);
    else if (remainingMs <= QUIET_MS) this.#timeOutIn(remainingMs, inFlight);
    else this.#setTimer(QUIET_MS, this.#onQuiet.bind(this, inFlight));
  }

  /** What has arrived may be a reply with no line end, or may hide one behind an unfinished frame. */
  #onQuiet(inFlight: InFlight): void {
    if (this.#endIfAnswered(inFlight, 'quiet')) return;
    this.#timeOutIn(inFlight.deadline - performance.now(), inFlight);
  }

  #endIfAnswered(inFlight: InFlight, phase: DecodeContext['phase']): boolean {
    if (inFlight.received.length === 0) return false;
    const { decode, gapMs } = inFlight.exchange.request;
    let reply: Reply | undefined;
    try {
      reply = decode(inFlight.received, { previousReply: this.#previousReply, phase });
    } catch (error) {
      this.#abortOnException(inFlight, error);
      return true;
    }
    if (reply) this.#endExchange(inFlight, reply, gapMs);
    return reply !== undefined;
  }

  /** A late or duplicate reply is ignored, but the device still needs its gap after it. */
  #keepGapAfterStray(): void {
    this.#isAfterSilentQuery = false;
    const now = performance.now();
    const quietFrom = Math.max(now, this.#quietUntil);
    const delayMs = Math.min(now + this.#gapMs - quietFrom, MAX_STRAY_DELAY_MS - this.#strayDelayMs);
    if (delayMs <= 0) return;
    this.#strayDelayMs += delayMs;
    this.#quietUntil = quietFrom + delayMs;
  }

  #timeOutIn(ms: number, inFlight: InFlight): void {
    this.#setTimer(ms, () => {
      if (this.#endIfAnswered(inFlight, 'timeout')) return;
      const { exchange, kind, received } = inFlight;
      const { timeoutMs, gapMs, guardMs } = exchange.request;
      const isSilence = received.length === 0 && timeoutMs > 0;
      const shouldReconnect = isSilence && this.#silenceDetector.noteSilence(kind);
      const reconnect = shouldReconnect ? this.#reconnect : undefined;
      // Clears the port first, so that the next request is not written to the old connection.
      if (reconnect) this.#port = undefined;
      this.#endExchange(inFlight, { kind: 'timedOut', received }, Math.max(gapMs, guardMs));
      reconnect?.();
    });
  }

  #endExchange(inFlight: InFlight, outcome: ExchangeOutcome, pauseMs: number): void {
    const { client, exchange, kind, received, sentAt } = inFlight;
    const now = performance.now();
    const isSilent = received.length === 0;
    this.#cancelTimer();
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
    this.#isAfterSilentQuery = isSilent && exchange.request.isQuery === true;
    if (exchange.request.isQuery) this.#lastReplyMs = isSilent ? 0 : now - sentAt;
    this.#inFlight = undefined;
    this.#previousReply = outcome.kind === 'done' ? received : NO_BYTES;
    // If an urgent command skipped a guard time, the rest of that still holds for the others.
    this.#quietUntil = Math.max(this.#quietUntil, now + pauseMs);
    this.#gapMs = exchange.request.gapMs;
    this.#strayDelayMs = 0;
    // The next request waits, so that the serial monitor shows it after this reply.
    this.#isCallingClient = true;
    exchange.onEnd(outcome);
    this.#isCallingClient = false;
    this.trafficListener?.onExchangeEnd(client, exchange.request, kind === 'poll', received, outcome);
    this.#exchangeEnded?.resolve(undefined);
    this.#exchangeEnded = undefined;
    this.requestTurn();
  }

  #setPort(port: Port | undefined, status: PortStatus): void {
    const isChange = !isDeepStrictEqual(status, this.#status);
    this.#port = port;
    this.#status = status;
    if (status.state === 'closed') this.#abortExchange({ kind: 'broken', cause: status.cause });
    if (isChange) for (const client of [...this.#clients]) client.onPortChange();
    this.requestTurn();
  }

  #abortExchange(outcome: ExchangeOutcome): void {
    this.#cancelTimer();
    const inFlight = this.#inFlight;
    if (!inFlight) return;
    // A serial server may deliver the reply on the next connection, so wait until it can no longer come.
    const pauseMs = inFlight.deadline - performance.now() + inFlight.exchange.request.guardMs;
    this.#endExchange(inFlight, outcome, pauseMs);
  }

  #abortOnException({ client, received }: InFlight, error: unknown): void {
    this.#abortExchange({ kind: 'timedOut', received, exception: client.reportException(error) });
  }

  #setTimer(ms: number, callback: () => void): void {
    this.#cancelTimer();
    this.#cancelTimer = setTimeoutAfterInput(ms, callback);
  }

  #logBytes(direction: 'sent' | 'received', bytes: Buffer): void {
    if (this.#log.isLevelEnabled('debug')) this.#log.debug(`${direction} ${toHex(bytes)}`);
  }
}

function transmitMsPerByte(serial: SerialSettings): number {
  const { baudRate, dataBits, parity, stopBits, byteGapMs } = serial;
  if (byteGapMs > 0) return byteIntervalMs(serial);
  return (1000 * (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits)) / baudRate;
}
