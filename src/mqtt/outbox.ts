import type { Log } from '../common/log.js';
import { ResultBacklog } from './result-backlog.js';
import type { OnRequestEnd } from './pending-requests.js';
import { MAX_SENDS, type Message } from './session.js';

/**
 * How many messages of each kind may be unacknowledged. Retained messages go no faster than Mosquitto passes them
 * on, or those of a large site would overflow its queue for the hub.
 */
const MAX_IN_FLIGHT = { result: 100, retained: 20 } as const;

/** Publishes at QoS 1. */
export type Publish = (message: Message, onEnd: OnRequestEnd) => void;

interface QueuedMessage extends Message {
  readonly kind: keyof typeof MAX_IN_FLIGHT;
  /** Only a result has one. */
  readonly deviceId?: string;
  /** How many times it was sent and not acknowledged. */
  readonly unansweredSends: number;
}

/**
 * Queues messages for a slow or absent broker. The MQTT library's own queue has no limit, so this one keeps only
 * the newest message of each retained topic, and a limited number of results. A result waits only for its own
 * device's state.
 */
export class Outbox {
  readonly #log: Log;
  readonly #stateTopicOf: (deviceId: string) => string;
  readonly #rebase: (topic: string) => string;
  readonly #retained = new Map<string, QueuedMessage>();
  readonly #results = new ResultBacklog();
  /** Results to send again. */
  #unacknowledgedResults: QueuedMessage[] = [];
  readonly #inFlight = { result: new Set<QueuedMessage>(), retained: new Set<QueuedMessage>() };
  /** The newest message in flight on each retained topic. Resending an older one would overwrite it. */
  readonly #newestInFlight = new Map<string, QueuedMessage>();
  #idleSource: { readonly messages: Iterator<Message, void>; readonly onEnd: () => void } | undefined;
  #droppedResults = 0;
  #send: Publish | undefined;
  #onRetainedLost: (() => void) | undefined;
  readonly #onFlushed: (() => void)[] = [];

  /** `rebase` gives a result's present topic, as a reload may change the base topic while a command waits. */
  constructor(
    log: Log,
    stateTopicOf: (deviceId: string) => string,
    rebase = (topic: string): string => topic,
  ) {
    this.#rebase = rebase;
    this.#log = log;
    this.#stateTopicOf = stateTopicOf;
  }

  publishRetained(topic: string, payload: string): void {
    this.#retained.set(topic, { topic, payload, retain: true, kind: 'retained', unansweredSends: 0 });
    this.#drain();
  }

  publishUnretained(deviceId: string, topic: string, payload: string): void {
    const isQueued = this.#results.add(deviceId, { topic, payload });
    if (isQueued) {
      this.#drain();
      return;
    }
    this.#droppedResults++;
    if (this.#droppedResults === 1)
      this.#log.warn('results come faster than the broker takes them, so new ones are dropped');
  }

  /**
   * Publishes these messages one at a time, whenever nothing else is waiting. Resolves after the last one, or when
   * the connection closes or a later call replaces them.
   */
  publishWhenIdle(messages: Iterable<Message, void>): Promise<void> {
    this.#endIdleSource();
    return new Promise((onEnd) => {
      this.#idleSource = { messages: messages[Symbol.iterator](), onEnd };
      this.#drain();
    });
  }

  /** `onRetainedLost` is called when a retained message was sent `MAX_SENDS` times, and never acknowledged. */
  connect(send: Publish, onRetainedLost?: () => void): void {
    this.#onRetainedLost = onRetainedLost;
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

  /** For a change of broker or base topic. The new broker may close the connection on one of the old topics. */
  forgetRetained(): void {
    this.disconnect();
    this.#retained.clear();
  }

  /** Resolves once the broker has acknowledged everything, or the connection has closed. */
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
    if (this.#send && this.#droppedResults > 0) {
      this.#log.warn(`the broker has caught up; ${this.#droppedResults} results were dropped`);
      this.#droppedResults = 0;
    }
  }

  #sendResults(): void {
    const freeSlots = (): number => MAX_IN_FLIGHT.result - this.#inFlight.result.size;
    // Send in batches, so that in a flood several results share one TCP packet.
    if (freeSlots() < MAX_IN_FLIGHT.result / 2) return;
    for (const queued of this.#unacknowledgedResults.splice(0, freeSlots())) this.#publishAfterState(queued);
    for (const { topic, payload, deviceId } of this.#results.take(freeSlots()))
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
    this.#publish({ ...queued, topic: this.#rebase(queued.topic) });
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
    if (message) return { ...message, kind: 'retained', unansweredSends: 0 };
    this.#endIdleSource();
    return undefined;
  }

  #endIdleSource(): void {
    this.#idleSource?.onEnd();
    this.#idleSource = undefined;
  }

  #publish(queued: QueuedMessage): void {
    this.#inFlight[queued.kind].add(queued);
    if (queued.retain) {
      this.#retained.delete(queued.topic);
      this.#newestInFlight.set(queued.topic, queued);
    }
    this.#send?.(queued, (isAnswered) => {
      const unansweredSends = queued.unansweredSends + 1;
      const shouldRetry = !isAnswered && unansweredSends < MAX_SENDS;
      if (!isAnswered && !shouldRetry && queued.retain) this.#onRetainedLost?.();
      this.#endDelivery(queued, shouldRetry ? { ...queued, unansweredSends } : undefined);
      this.#drain();
    });
  }

  /** Removes a message from those in flight. Queues `retry`, unless its retained topic has a newer message. */
  #endDelivery(queued: QueuedMessage, retry: QueuedMessage | undefined): void {
    this.#inFlight[queued.kind].delete(queued);
    if (!queued.retain) {
      if (retry) this.#unacknowledgedResults.push(retry);
    } else if (this.#newestInFlight.get(queued.topic) === queued) {
      this.#newestInFlight.delete(queued.topic);
      if (retry && !this.#retained.has(queued.topic)) this.#retained.set(queued.topic, retry);
    }
  }
}
