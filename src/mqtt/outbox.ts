import type { Log } from '../common/log.js';
import { ResultBacklog } from './result-backlog.js';
import type { OnRequestEnd } from './pending-requests.js';
import { MAX_SENDS, type Message } from './session.js';

/**
 * How many acknowledgements the broker may owe us of each kind. Retained messages go at the pace at which
 * Mosquitto passes them on, or a large site's would overflow the hub's queue there.
 */
const MAX_IN_FLIGHT = { result: 100, retained: 20 } as const;

/** Publishes at QoS 1. */
export type Publish = (message: Message, onEnd: OnRequestEnd) => void;

interface QueuedMessage extends Message {
  readonly kind: keyof typeof MAX_IN_FLIGHT;
  /** Of a result. */
  readonly deviceId?: string;
  /** How often the broker has left it unanswered. */
  readonly unansweredSends: number;
}

/**
 * Bounds what waits for a slow or absent broker, which the MQTT library does not: the newest of each retained
 * topic, and a limited number of results. A result waits for nothing but its own device's state.
 */
export class Outbox {
  readonly #log: Log;
  readonly #stateTopicOf: (deviceId: string) => string;
  readonly #retained = new Map<string, QueuedMessage>();
  readonly #results = new ResultBacklog();
  /** Results that went unacknowledged. */
  #unacknowledgedResults: QueuedMessage[] = [];
  readonly #inFlight = { result: new Set<QueuedMessage>(), retained: new Set<QueuedMessage>() };
  /** For each retained topic in flight, its newest message: no other may be sent again. */
  readonly #newest = new Map<string, QueuedMessage>();
  #idleSource: { readonly messages: Iterator<Message, void>; readonly onEnd: () => void } | undefined;
  #dropped = 0;
  #send: Publish | undefined;
  readonly #onFlushed: (() => void)[] = [];

  constructor(log: Log, stateTopicOf: (deviceId: string) => string) {
    this.#log = log;
    this.#stateTopicOf = stateTopicOf;
  }

  publishRetained(topic: string, payload: string): void {
    this.#retained.set(topic, { topic, payload, retain: true, kind: 'retained', unansweredSends: 0 });
    this.#drain();
  }

  publishResult(deviceId: string, topic: string, payload: string): void {
    if (this.#results.add(deviceId, { topic, payload })) this.#drain();
    else if (this.#dropped++ === 0)
      this.#log.warn('results come faster than the broker takes them, so new ones are dropped');
  }

  /**
   * Takes messages one at a time, whenever nothing else is waiting. Resolves after the last, or once the
   * connection or another feed has ended this one.
   */
  publishWhenIdle(messages: Iterable<Message, void>): Promise<void> {
    this.#endIdleSource();
    return new Promise((onEnd) => {
      this.#idleSource = { messages: messages[Symbol.iterator](), onEnd };
      this.#drain();
    });
  }

  connect(send: Publish): void {
    this.#send = send;
    this.#drain();
  }

  /** What the broker did not acknowledge goes out again on the next connection. */
  disconnect(): void {
    const waiting = this.#unacknowledgedResults.splice(0);
    for (const queued of [...this.#inFlight.result, ...this.#inFlight.retained])
      this.#endDelivery(queued, queued);
    this.#unacknowledgedResults.push(...waiting);
    this.#send = undefined;
    this.#endIdleSource();
    this.#drain();
  }

  /** What was meant for another broker or base topic must not go to this one, which may hang up on it. */
  forgetRetained(): void {
    this.disconnect();
    this.#retained.clear();
  }

  /** Resolves once the broker has everything, or is gone. */
  flushed(): Promise<void> {
    return new Promise((resolve) => {
      this.#onFlushed.push(resolve);
      this.#drain();
    });
  }

  #drain(): void {
    if (this.#send) {
      this.#sendResults();
      this.#sendRetained();
    }
    if (this.#inFlight.result.size + this.#inFlight.retained.size > 0) return;
    for (const resolve of this.#onFlushed.splice(0)) resolve();
    if (this.#send && this.#dropped > 0) {
      this.#log.warn(`the broker has caught up; ${this.#dropped} results were dropped`);
      this.#dropped = 0;
    }
  }

  #sendResults(): void {
    const room = (): number => MAX_IN_FLIGHT.result - this.#inFlight.result.size;
    // In batches, so that a flood's results share their packets on the network.
    if (room() < MAX_IN_FLIGHT.result / 2) return;
    for (const queued of this.#unacknowledgedResults.splice(0, room())) this.#publishAfterState(queued);
    for (const { topic, payload, deviceId } of this.#results.take(room()))
      this.#publishAfterState({
        topic,
        payload,
        deviceId,
        retain: false,
        kind: 'result',
        unansweredSends: 0,
      });
  }

  #publishAfterState(queued: QueuedMessage): void {
    const state = this.#retained.size > 0 && this.#retained.get(this.#stateTopicOf(queued.deviceId ?? ''));
    if (state) this.#publish(state);
    this.#publish(queued);
  }

  #sendRetained(): void {
    while (this.#inFlight.retained.size < MAX_IN_FLIGHT.retained) {
      const queued = this.#retained.values().next().value ?? this.#nextIdleMessage();
      if (!queued) return;
      this.#publish(queued);
    }
  }

  #nextIdleMessage(): QueuedMessage | undefined {
    const message = this.#idleSource?.messages.next().value;
    if (!message) this.#endIdleSource();
    return message ? { ...message, kind: 'retained', unansweredSends: 0 } : undefined;
  }

  #endIdleSource(): void {
    this.#idleSource?.onEnd();
    this.#idleSource = undefined;
  }

  #publish(queued: QueuedMessage): void {
    this.#inFlight[queued.kind].add(queued);
    if (queued.retain) {
      this.#retained.delete(queued.topic);
      this.#newest.set(queued.topic, queued);
    }
    this.#send?.(queued, (isAnswered) => {
      const unansweredSends = queued.unansweredSends + 1;
      this.#endDelivery(
        queued,
        isAnswered || unansweredSends >= MAX_SENDS ? undefined : { ...queued, unansweredSends },
      );
      this.#drain();
    });
  }

  /** Takes a letter out of flight, with what is to go in its place if that is still worth sending. */
  #endDelivery(queued: QueuedMessage, again: QueuedMessage | undefined): void {
    this.#inFlight[queued.kind].delete(queued);
    if (!queued.retain) {
      if (again) this.#unacknowledgedResults.push(again);
    } else if (this.#newest.get(queued.topic) === queued) {
      this.#newest.delete(queued.topic);
      if (again && !this.#retained.has(queued.topic)) this.#retained.set(queued.topic, again);
    }
  }
}
