/** How often the requests are looked over, and the broker pinged if it has been quiet. */
export const BEAT_MS = 2500;
/** A connection with no proof for this long is given up. It keeps a command's age under 20 s. */
export const STALLED_MS = 18_000;
const PING_AFTER_MS = 4000;
/** An answer is lost once it is this late, and the broker has answered something that was sent well after it. */
const LOST_MS = 5000;
const OVERTAKEN_MS = 2000;

/** `isAnswered` is false if the broker dropped the request or its answer. */
export type OnEnd = (isAnswered: boolean) => void;

interface Request {
  readonly sentAt: number;
  readonly onEnd: OnEnd;
}

/** What one connection has asked of the broker, and what the answers prove about the path to it. */
export class Requests {
  /** The oldest first. */
  readonly #open = new Set<Request>();
  #provenAt = performance.now();
  readonly #pings: number[] = [];

  /**
   * TCP keeps the order, so whatever arrives now left the broker after the newest request that it has
   * answered. That is the only bound on a command's age, as MQTT gives it no time of its own.
   */
  get isStalled(): boolean {
    return performance.now() - this.#provenAt >= STALLED_MS;
  }

  /** Returns what to call when the answer comes. */
  add(onEnd: OnEnd): () => void {
    const request = { sentAt: performance.now(), onEnd };
    this.#open.add(request);
    return () => {
      if (!this.#open.delete(request)) return;
      this.#provenAt = Math.max(this.#provenAt, request.sentAt);
      onEnd(true);
    };
  }

  /** Ends the requests that are lost, and says whether the connection needs fresh proof. */
  beat(): boolean {
    const now = performance.now();
    for (const request of [...this.#open]) {
      if (now - request.sentAt < LOST_MS || this.#provenAt < request.sentAt + OVERTAKEN_MS) break;
      this.#open.delete(request);
      request.onEnd(false);
    }
    const [oldest] = this.#open;
    const isDue = now - this.#provenAt >= PING_AFTER_MS || now - (oldest?.sentAt ?? now) >= OVERTAKEN_MS;
    if (isDue) this.#pings.push(now);
    return isDue;
  }

  /** Answers to pings are all alike, so each is credited to the oldest, which can only understate the proof. */
  pong(): void {
    this.#provenAt = Math.max(this.#provenAt, this.#pings.shift() ?? 0);
  }
}
