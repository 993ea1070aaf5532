import { now } from '../common/clock.js';

/** How often to check for lost requests, and to ping a quiet broker. */
export const CHECK_INTERVAL_MS = 2500;
/** A connection on which nothing is answered for this long is closed. This keeps a command's age under 20 s. */
export const STALLED_MS = 18_000;
const PING_AFTER_MS = 4000;
/** A request is lost once it is this old, and the broker has answered one sent `OVERTAKEN_MS` after it. */
const LOST_MS = 5000;
const OVERTAKEN_MS = 2000;

/** `isAnswered` is false if the broker dropped the request or its answer. */
export type OnRequestEnd = (isAnswered: boolean) => void;

interface PendingRequest {
  readonly sentAt: number;
  readonly onEnd: OnRequestEnd;
}

/** Tracks the requests that the broker has yet to answer, to detect lost packets and a stalled connection. */
export class PendingRequests {
  /** Oldest first. */
  readonly #pending = new Set<PendingRequest>();
  #lastAnsweredSentAt = now();
  readonly #pingTimes: number[] = [];

  /**
   * MQTT messages have no timestamp, so this is the only limit on a command's age. TCP keeps the order, so a
   * message that arrives now left the broker after we sent the newest request that it has answered.
   */
  get isStalled(): boolean {
    return now() - this.#lastAnsweredSentAt >= STALLED_MS;
  }

  /** Returns the function to call when the answer comes. */
  add(onEnd: OnRequestEnd): () => void {
    const request = { sentAt: now(), onEnd };
    this.#pending.add(request);
    return () => {
      if (!this.#pending.delete(request)) return;
      this.#lastAnsweredSentAt = Math.max(this.#lastAnsweredSentAt, request.sentAt);
      onEnd(true);
    };
  }

  /** Ends the requests that are lost. Returns true if the caller must now send a ping. */
  checkDeadlines(): boolean {
    const checkedAt = now();
    for (const request of [...this.#pending]) {
      const isLate = checkedAt - request.sentAt >= LOST_MS;
      const isOvertaken = this.#lastAnsweredSentAt >= request.sentAt + OVERTAKEN_MS;
      if (!isLate || !isOvertaken) break;
      this.#pending.delete(request);
      request.onEnd(false);
    }
    const [oldest] = this.#pending;
    const isBrokerQuiet = checkedAt - this.#lastAnsweredSentAt >= PING_AFTER_MS;
    const hasSlowRequest = checkedAt - (oldest?.sentAt ?? checkedAt) >= OVERTAKEN_MS;
    return isBrokerQuiet || hasSlowRequest;
  }

  notePing(): void {
    this.#pingTimes.push(now());
  }

  /** A ping response has no id, so it is matched to the oldest ping. That can never hide a stall. */
  notePingResponse(): void {
    const pingSentAt = this.#pingTimes.shift() ?? 0;
    this.#lastAnsweredSentAt = Math.max(this.#lastAnsweredSentAt, pingSentAt);
  }
}
