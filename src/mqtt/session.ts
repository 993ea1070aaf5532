import type { IPublishPacket, MqttClient } from 'mqtt';
import type { Log } from '../common/log.js';
import { deferred, waitAtMost } from '../common/waiting.js';
import type { Connection } from './connect.js';
import { CHECK_INTERVAL_MS, PendingRequests, STALLED_MS, type OnRequestEnd } from './pending-requests.js';

/** A broker sends retained messages right after the subscription, so this long a silence means that all have come. */
const RETAINED_QUIET_MS = 500;
const SUBSCRIPTION_REFUSED = 0x80;
/** AWS IoT accepts at most this many filters in one packet. */
const MAX_FILTERS_PER_PACKET = 8;
const DISCONNECT_MS = 300;

/** How many times a request is sent before the bridge carries on without its answer. */
export const MAX_SENDS = 3;

export interface Message {
  readonly topic: string;
  readonly payload: string;
  readonly retain: boolean;
}

export type OnMessage = (packet: IPublishPacket, payload: Buffer) => void;

/** One connection to the broker. Every wait has a deadline, and the methods do nothing once it has closed. */
export class Session {
  /** Resolves with the cause. */
  readonly closed: Promise<string>;
  readonly #client: MqttClient;
  readonly #log: Log;
  readonly #requests = new PendingRequests();
  readonly #listeners = new Set<OnMessage>();
  readonly #close: (cause: string) => void;
  /** Callbacks that end the waits for an answer when the connection closes. */
  readonly #onClose = new Set<() => void>();
  /** Filters added by `subscribe`, which `readRetained` must not unsubscribe from. */
  readonly #permanentFilters = new Set<string>();
  #isOpen = true;
  #hasWarned = false;

  constructor({ client, stream }: Connection, log: Log) {
    const closed = deferred<string>();
    const checkTimer = setInterval(this.#checkConnection.bind(this), CHECK_INTERVAL_MS);
    this.closed = closed.promise;
    this.#client = client;
    this.#log = log;
    this.#close = (cause) => {
      this.#isOpen = false;
      clearInterval(checkTimer);
      closed.resolve(cause);
      for (const end of this.#onClose) end();
      stream.destroy();
    };
    client.on('error', (error) => {
      this.#close(error.message);
    });
    client.once('close', this.#close.bind(this, 'the connection closed'));
    // The library sends pings of its own, too.
    client.on('packetsend', ({ cmd }) => {
      if (cmd === 'pingreq') this.#requests.notePing();
    });
    client.on('packetreceive', ({ cmd }) => {
      if (cmd === 'pingresp') this.#requests.notePingResponse();
    });
    client.on('message', (_, payload, packet) => {
      if (!this.#checkNotStalled()) return;
      for (const listener of this.#listeners) listener(packet, payload);
    });
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get hasStalled(): boolean {
    return this.#requests.isStalled;
  }

  listen(listener: OnMessage): void {
    this.#listeners.add(listener);
  }

  /** At QoS 1. `onEnd` is never called once the connection has closed. */
  publish({ topic, payload, retain }: Message, onEnd: OnRequestEnd): void {
    const onAnswer = this.#requests.add((isAnswered) => {
      if (!isAnswered) {
        this.#client.removeOutgoingMessage(id);
        this.#warnOfLostPacket();
      }
      onEnd(isAnswered);
    });
    this.#client.publish(topic, payload, { qos: 1, retain }, (error) => {
      if (!error && this.#isOpen) onAnswer();
    });
    const id = this.#client.getLastMessageId();
  }

  /** Subscribes at QoS 1, and resolves once the broker has acknowledged it. */
  subscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.add(filter);
    return this.#subscribe(filters, 1, Infinity);
  }

  unsubscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.delete(filter);
    return this.#sendInPackets(filters, Infinity, (packet, done) => this.#client.unsubscribe(packet, done));
  }

  #subscribe(filters: readonly string[], qos: 0 | 1, filtersAtOnce: number): Promise<void> {
    return this.#sendInPackets(filters, filtersAtOnce, (packet, done) =>
      this.#client.subscribe(packet, { qos }, (_error, _granted, answer) => {
        const refused = packet.filter((_, index) => answer?.granted[index] === SUBSCRIPTION_REFUSED);
        if (refused.length > 0)
          this.#log.error(`the broker refused a subscription. Let this user read ${refused.join(', ')}`);
        done();
      }),
    );
  }

  /**
   * Calls `onMessage` for each retained message under `filters`, and resolves when no more come. Mosquitto drops
   * what overflows a client's queue, so `filtersAtOnce` filters must not match more than a few hundred messages.
   */
  async readRetained(
    filters: readonly string[],
    filtersAtOnce: number,
    onMessage: (topic: string, payload: Buffer) => void,
    onSubscribed?: () => void,
  ): Promise<void> {
    if (filters.length === 0) return;
    let count = 0;
    const listener: OnMessage = ({ topic, retain }, payload) => {
      if (!retain) return;
      count++;
      onMessage(topic, payload);
    };
    this.#listeners.add(listener);
    // Use QoS 0. At QoS 1 the broker queues the messages behind its in-flight limit, and drops the overflow.
    await this.#subscribe(filters, 0, filtersAtOnce);
    onSubscribed?.();
    const deadline = performance.now() + STALLED_MS;
    let previousCount = -1;
    while (count > previousCount && this.#isOpen && performance.now() < deadline) {
      previousCount = count;
      await this.sleep(RETAINED_QUIET_MS);
    }
    // The broker's answer to this also proves that the silence was not a stalled connection.
    await this.unsubscribe(filters.filter((filter) => !this.#permanentFilters.has(filter)));
    this.#listeners.delete(listener);
  }

  /** Waits this long, or until the connection closes. */
  sleep(ms: number): Promise<void> {
    return waitAtMost(ms, this.closed);
  }

  /** Sends DISCONNECT if `isClean`. Otherwise the broker publishes our last will. */
  async end(isClean: boolean): Promise<void> {
    if (isClean && this.#isOpen) await waitAtMost(DISCONNECT_MS, this.#client.endAsync());
    this.#close('the bridge is stopping');
  }

  async #sendInPackets(
    filters: readonly string[],
    filtersAtOnce: number,
    send: (packet: string[], done: () => void) => unknown,
  ): Promise<void> {
    const remaining = [...filters];
    const filtersPerPacket = Math.min(MAX_FILTERS_PER_PACKET, filtersAtOnce);
    const workerCount = Math.ceil(Math.min(remaining.length, filtersAtOnce) / filtersPerPacket);
    const worker = async (): Promise<void> => {
      while (remaining.length > 0) {
        const packet = remaining.splice(0, filtersPerPacket);
        await this.#request(send.bind(undefined, packet));
      }
    };
    await Promise.all(Array.from({ length: workerCount }, worker));
  }

  async #request(send: (done: () => void) => unknown): Promise<void> {
    for (let sends = 0; sends < MAX_SENDS && this.#isOpen; sends++) {
      const { promise, resolve } = deferred<boolean>();
      const abandon = resolve.bind(undefined, true);
      this.#onClose.add(abandon);
      send(this.#requests.add(resolve));
      const isAnsweredOrClosed = await promise;
      this.#onClose.delete(abandon);
      if (isAnsweredOrClosed) return;
      this.#warnOfLostPacket();
    }
  }

  #checkConnection(): void {
    if (!this.#checkNotStalled()) return;
    const needsPing = this.#requests.checkDeadlines();
    // `sendPing` is in the library's types, but not in its manual. Its `keepalive` option cannot replace it: with a
    // ping every 5 s, the library would hang up after a stall of 2.5 s.
    if (needsPing) this.#client.sendPing();
  }

  /** Closes a stalled connection. Also called for each message, as this process may have been suspended. */
  #checkNotStalled(): boolean {
    if (this.#isOpen && this.#requests.isStalled)
      this.#close(`nothing got through for ${STALLED_MS / 1000} s, so the commands of that time are dropped`);
    return this.#isOpen;
  }

  #warnOfLostPacket(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    this.#log.warn(
      "the broker left a packet unanswered, so it is sent again. If this goes on, look in the broker's log for dropped messages, and raise its limit (in Mosquitto, max_queued_messages)",
    );
  }
}
