import type { IPublishPacket, MqttClient } from 'mqtt';
import type { Log } from '../common/log.js';
import { waitAtMost, deferred } from '../common/waiting.js';
import { CHECK_INTERVAL_MS, PendingRequests, STALLED_MS, type OnRequestEnd } from './pending-requests.js';

/** Retained messages follow a subscription at once, so this long without one means that there are no more. */
const RETAINED_QUIET_MS = 500;
const SUBSCRIPTION_REFUSED = 0x80;
/** The most that AWS IoT takes in one packet. */
const FILTERS_A_PACKET = 8;
const DISCONNECT_MS = 300;

/** How often a request goes out before the bridge carries on without its answer. */
export const MAX_SENDS = 3;

export interface Message {
  readonly topic: string;
  readonly payload: string;
  readonly retain: boolean;
}

export type OnMessage = (packet: IPublishPacket, payload: Buffer) => void;

/** One connection to the broker, on which every wait has a deadline. Once it has closed, its methods do nothing. */
export class Session {
  /** Resolves with the cause. */
  readonly closed: Promise<string>;
  readonly #client: MqttClient;
  readonly #log: Log;
  readonly #requests = new PendingRequests();
  readonly #listeners = new Set<OnMessage>();
  readonly #close: (cause: string) => void;
  /** What waits on the connection, and must go on when it closes. */
  readonly #waiting = new Set<() => void>();
  /** The filters that are wanted for as long as the connection lasts. */
  readonly #permanentFilters = new Set<string>();
  #isOpen = true;
  #hasWarned = false;

  constructor(client: MqttClient, log: Log) {
    const closed = deferred<string>();
    const checkTimer = setInterval(this.#checkConnection.bind(this), CHECK_INTERVAL_MS);
    this.closed = closed.promise;
    this.#client = client;
    this.#log = log;
    this.#close = (cause) => {
      this.#isOpen = false;
      clearInterval(checkTimer);
      closed.resolve(cause);
      for (const end of this.#waiting) end();
      client.stream.destroy();
    };
    client.on('error', (error) => {
      this.#close(error.message);
    });
    client.once('close', this.#close.bind(this, 'the connection closed'));
    client.on('packetreceive', ({ cmd }) => {
      if (cmd === 'pingresp') this.#requests.notePingResponse();
    });
    client.on('message', (_, payload, packet) => {
      if (this.#checkNotStalled()) for (const listener of this.#listeners) listener(packet, payload);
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
        this.#warnOfLoss();
      }
      onEnd(isAnswered);
    });
    this.#client.publish(topic, payload, { qos: 1, retain }, (error) => {
      if (!error && this.#isOpen) onAnswer();
    });
    const id = this.#client.getLastMessageId();
  }

  /** At QoS 1. Resolves once the broker has them. */
  subscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.add(filter);
    return this.#subscribe(filters, 1, Infinity);
  }

  unsubscribe(filters: readonly string[]): Promise<void> {
    for (const filter of filters) this.#permanentFilters.delete(filter);
    return this.#inPackets(filters, Infinity, (packet, done) => this.#client.unsubscribe(packet, done));
  }

  #subscribe(filters: readonly string[], qos: 0 | 1, atOnce: number): Promise<void> {
    return this.#inPackets(filters, atOnce, (packet, done) =>
      this.#client.subscribe(packet, { qos }, (_error, _granted, answer) => {
        const refused = packet.filter((_, index) => answer?.granted[index] === SUBSCRIPTION_REFUSED);
        if (refused.length > 0)
          this.#log.error(`the broker refused a subscription. Let this user read ${refused.join(', ')}`);
        done();
      }),
    );
  }

  /**
   * Hands over what the broker has stored under `filters`, and resolves when no more comes. A broker drops what
   * overflows a client's queue, so `atOnce` filters must not match more than a few hundred messages.
   */
  async readRetained(
    filters: readonly string[],
    atOnce: number,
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
    // At QoS 1 a broker would queue them behind its in-flight limit, and drop the overflow.
    await this.#subscribe(filters, 0, atOnce);
    onSubscribed?.();
    const deadline = performance.now() + STALLED_MS;
    for (let before = -1; count > before && this.#isOpen && performance.now() < deadline;) {
      before = count;
      await this.pause(RETAINED_QUIET_MS);
    }
    // Its answer also shows that the quiet was the broker's, and not a stall of the path.
    await this.unsubscribe(filters.filter((filter) => !this.#permanentFilters.has(filter)));
    this.#listeners.delete(listener);
  }

  /** Waits this long, or until the connection closes. */
  pause(ms: number): Promise<void> {
    return waitAtMost(ms, this.closed);
  }

  /** Says goodbye if `isClean`. Without that, the broker publishes our last will. */
  async end(isClean: boolean): Promise<void> {
    if (isClean && this.#isOpen) await waitAtMost(DISCONNECT_MS, this.#client.endAsync());
    this.#close('the bridge is stopping');
  }

  async #inPackets(
    filters: readonly string[],
    atOnce: number,
    send: (packet: string[], done: () => void) => unknown,
  ): Promise<void> {
    const left = [...filters];
    const size = Math.min(FILTERS_A_PACKET, atOnce);
    const lanes = Math.ceil(Math.min(left.length, atOnce) / size);
    const lane = async (): Promise<void> => {
      while (left.length > 0) await this.#request(send.bind(undefined, left.splice(0, size)));
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }

  async #request(send: (done: () => void) => unknown): Promise<void> {
    for (let sends = 0; sends < MAX_SENDS && this.#isOpen; sends++) {
      const { promise, resolve } = deferred<boolean>();
      const abandon = resolve.bind(undefined, true);
      this.#waiting.add(abandon);
      send(this.#requests.add(resolve));
      const isOver = await promise;
      this.#waiting.delete(abandon);
      if (isOver) return;
      this.#warnOfLoss();
    }
  }

  #checkConnection(): void {
    if (this.#checkNotStalled() && this.#requests.checkDeadlines()) this.#client.sendPing();
  }

  /** Also asked for each message, as the process itself may have stood still. */
  #checkNotStalled(): boolean {
    if (this.#isOpen && this.#requests.isStalled)
      this.#close(`nothing got through for ${STALLED_MS / 1000} s, so the commands of that time are dropped`);
    return this.#isOpen;
  }

  #warnOfLoss(): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    this.#log.warn(
      "the broker left a packet unanswered, so it is sent again. If this goes on, look in the broker's log for dropped messages, and raise its limit (in Mosquitto, max_queued_messages)",
    );
  }
}
