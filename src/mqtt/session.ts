import type { IPublishPacket, MqttClient } from 'mqtt';
import type { Log } from '../common/log.js';
import { deferred, waitAtMost } from '../common/waiting.js';
import type { Connection } from './connect.js';
import { CHECK_INTERVAL_MS, PendingRequests, STALLED_MS, type OnRequestEnd } from './pending-requests.js';
import type { Refusals, TopicUse } from './refusals.js';
import { RequestQueue } from './request-queue.js';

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
  readonly #stream: Connection['stream'];
  readonly #log: Log;
  readonly #refusals: Refusals;
  readonly #queue: RequestQueue;
  readonly #requests = new PendingRequests();
  readonly #listeners = new Set<OnMessage>();
  readonly #close: (cause: string) => void;
  /** Callbacks that end the waits for an answer when the connection closes. */
  readonly #onClose = new Set<() => void>();
  /** Filters added by `subscribe`, which `readRetained` must not unsubscribe from. */
  readonly #permanentFilters = new Set<string>();
  #isOpen = true;
  #hasWarned = false;

  constructor({ client, stream }: Connection, log: Log, refusals: Refusals) {
    const closed = deferred<string>();
    const checkTimer = setInterval(this.#checkConnection.bind(this), CHECK_INTERVAL_MS);
    this.closed = closed.promise;
    this.#client = client;
    this.#stream = stream;
    this.#log = log;
    this.#refusals = refusals;
    this.#queue = new RequestQueue(refusals, this.#ping.bind(this));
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
    client.on('packetsend', ({ cmd }) => {
      if (cmd === 'pingreq') this.#requests.notePing();
    });
    client.on('packetreceive', ({ cmd }) => {
      if (cmd !== 'pingresp') return;
      this.#requests.notePingResponse();
      this.#queue.notePingResponse();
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

  /** What was sent and not answered. */
  get unanswered(): TopicUse[] {
    return this.#queue.unanswered;
  }

  listen(listener: OnMessage): void {
    this.#listeners.add(listener);
  }

  /** At QoS 1. `onEnd` is never called once the connection has closed. A message that is given up counts as sent. */
  publish({ topic, payload, retain }: Message, onEnd: OnRequestEnd): void {
    const use: TopicUse = { action: 'publish to', topic, payloadLength: payload.length };
    if (this.#refusals.isGivenUp(use)) {
      setImmediate(() => {
        if (this.#isOpen) onEnd(true);
      });
      return;
    }
    let id = 0;
    const send = (onAnswer: () => void): void => {
      this.#client.publish(topic, payload, { qos: 1, retain }, (error) => {
        if (!error) onAnswer();
      });
      id = this.#client.getLastMessageId();
    };
    this.#send([use], send, (isAnswered) => {
      if (!isAnswered) this.#client.removeOutgoingMessage(id);
      onEnd(isAnswered);
    });
  }

  /** Subscribes at QoS 1, and resolves once the broker has acknowledged it. */
  subscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.add(filter);
    return this.#subscribe(usesOf('subscribe to', filters), 1, Infinity);
  }

  /** For a filter that the user's access list need not allow. A refusal is not logged. */
  subscribeIfAllowed(filter: string): Promise<void> {
    return this.#subscribe([{ action: 'subscribe to', topic: filter, isOptional: true }], 0, 1);
  }

  unsubscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.delete(filter);
    return this.#sendInPackets(usesOf('unsubscribe from', filters), Infinity, (packet, onAnswer) =>
      this.#client.unsubscribe(topicsOf(packet), onAnswer),
    );
  }

  #subscribe(uses: readonly TopicUse[], qos: 0 | 1, filtersAtOnce: number): Promise<void> {
    return this.#sendInPackets(uses, filtersAtOnce, (packet, onAnswer) =>
      this.#client.subscribe(topicsOf(packet), { qos }, (_error, _granted, answer) => {
        const refused = packet.filter(
          ({ isOptional }, index) => !isOptional && answer?.granted[index] === SUBSCRIPTION_REFUSED,
        );
        if (refused.length > 0) {
          const filters = topicsOf(refused).join(', ');
          this.#log.error(`the broker refused a subscription. Let this user read ${filters}`);
          this.#refusals.retryLater();
        }
        onAnswer();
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
    await this.#subscribe(usesOf('subscribe to', filters), 0, filtersAtOnce);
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
    uses: readonly TopicUse[],
    filtersAtOnce: number,
    send: (packet: readonly TopicUse[], onAnswer: () => void) => unknown,
  ): Promise<void> {
    const remaining = uses.filter((use) => !this.#refusals.isGivenUp(use));
    const hasSuspect = remaining.some((use) => this.#refusals.isSuspect(use));
    const filtersPerPacket = hasSuspect ? 1 : Math.min(MAX_FILTERS_PER_PACKET, filtersAtOnce);
    const workerCount = Math.ceil(Math.min(remaining.length, filtersAtOnce) / filtersPerPacket);
    const worker = async (): Promise<void> => {
      while (remaining.length > 0) {
        const packet = remaining.splice(0, filtersPerPacket);
        await this.#sendUntilAnswered(packet, send.bind(undefined, packet));
      }
    };
    await Promise.all(Array.from({ length: workerCount }, worker));
  }

  async #sendUntilAnswered(
    uses: readonly TopicUse[],
    send: (onAnswer: () => void) => unknown,
  ): Promise<void> {
    for (let sends = 0; sends < MAX_SENDS && this.#isOpen; sends++) {
      const { promise, resolve } = deferred<boolean>();
      const abandon = resolve.bind(undefined, true);
      this.#onClose.add(abandon);
      this.#send(uses, send, resolve);
      const isAnsweredOrClosed = await promise;
      this.#onClose.delete(abandon);
      if (isAnsweredOrClosed) return;
    }
    if (this.#isOpen) this.#refusals.retryLater();
  }

  #send(uses: readonly TopicUse[], send: (onAnswer: () => void) => unknown, onEnd: OnRequestEnd): void {
    this.#queue.add({
      uses,
      send: (leaveQueue) => {
        const onAnswer = this.#requests.add((isAnswered) => {
          if (!isAnswered && !uses.some(({ isOptional }) => isOptional)) this.#warnOfLostPacket();
          leaveQueue(isAnswered);
          onEnd(isAnswered);
        });
        // The library also calls back when the connection closes. That is no answer.
        send(() => {
          if (!this.#stream.destroyed) onAnswer();
        });
      },
    });
  }

  #checkConnection(): void {
    if (!this.#checkNotStalled()) return;
    const needsPing = this.#requests.checkDeadlines();
    if (needsPing) this.#ping();
  }

  /**
   * `sendPing` is in the library's types, but not in its manual. The `keepalive` option cannot replace it: with a
   * ping every 5 s, the library would hang up after a stall of 2.5 s.
   */
  #ping(): void {
    this.#client.sendPing();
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

function usesOf(action: TopicUse['action'], filters: readonly string[]): TopicUse[] {
  return filters.map((topic) => ({ action, topic }));
}

function topicsOf(uses: readonly TopicUse[]): string[] {
  return uses.map(({ topic }) => topic);
}
