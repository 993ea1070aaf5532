/** How often the requests are looked over, and the broker pinged if it has been quiet. */
export const CHECK_INTERVAL_MS = 2500;
/** A connection with no proof for this long is given up. It keeps a command's age under 20 s. */
export const STALLED_MS = 18_000;
const PING_AFTER_MS = 4000;
/** An answer is lost once it is this late, and the broker has answered something that was sent well after it. */
const LOST_MS = 5000;
const OVERTAKEN_MS = 2000;

/** `isAnswered` is false if the broker dropped the request or its answer. */
export type OnRequestEnd = (isAnswered: boolean) => void;

interface PendingRequest {
  readonly sentAt: number;
  readonly onEnd: OnRequestEnd;
}

/** What one connection has asked of the broker, and what the answers prove about the path to it. */
export class PendingRequests {
  /** The oldest first. */
  readonly #open = new Set<PendingRequest>();
  #lastAnsweredSentAt = performance.now();
  readonly #pings: number[] = [];

  /**
   * TCP keeps the order, so whatever arrives now left the broker after the newest request that it has
   * answered. That is the only bound on a command's age, as MQTT gives it no time of its own.
   */
  get isStalled(): boolean {
    return performance.now() - this.#lastAnsweredSentAt >= STALLED_MS;
  }

  /** Returns what to call when the answer comes. */
  add(onEnd: OnRequestEnd): () => void {
    const request = { sentAt: performance.now(), onEnd };
    this.#open.add(request);
    return () => {
      if (!this.#open.delete(request)) return;
      this.#lastAnsweredSentAt = Math.max(this.#lastAnsweredSentAt, request.sentAt);
      onEnd(true);
    };
  }

  /** Ends the requests that are lost, and says whether the connection needs fresh proof. */
  checkDeadlines(): boolean {
    const now = performance.now();
    for (const request of [...this.#open]) {
      if (now - request.sentAt < LOST_MS || this.#lastAnsweredSentAt < request.sentAt + OVERTAKEN_MS) break;
      this.#open.delete(request);
      request.onEnd(false);
    }
    const [oldest] = this.#open;
    const isDue =
      now - this.#lastAnsweredSentAt >= PING_AFTER_MS || now - (oldest?.sentAt ?? now) >= OVERTAKEN_MS;
    if (isDue) this.#pings.push(now);
    return isDue;
  }

  /** Answers to pings are all alike, so each is credited to the oldest, which can only understate the proof. */
  notePingResponse(): void {
    this.#lastAnsweredSentAt = Math.max(this.#lastAnsweredSentAt, this.#pings.shift() ?? 0);
  }
}
