import type { Log } from '../../common/log.js';

/** Two bridges that each answer the other would never stop. */
const ANSWER_PAUSE_MS = 2000;
const COPY_MS = 1000;

/**
 * Notices another bridge with its own client id on our base topic, by an `online` on `bridge/state` that we
 * did not send. Ours in return tells the other. Two with one client id throw each other off instead.
 */
export class SecondBridgeDetector {
  #isSeen = false;
  #ownEchoes = 0;
  #echo: { readonly qos: number; readonly at: number } | undefined;
  #publishedAt = -Infinity;
  readonly #baseTopic: string;
  readonly #log: Log;
  readonly #publishOnline: () => void;

  constructor(baseTopic: string, log: Log, publishOnline: () => void) {
    this.#baseTopic = baseTopic;
    this.#log = log;
    this.#publishOnline = publishOnline;
  }

  get isSeen(): boolean {
    return this.#isSeen;
  }

  /** What was sent on an earlier connection does not come back on this one. */
  noteConnected(): void {
    this.#ownEchoes = 0;
  }

  noteSent(): void {
    this.#ownEchoes++;
    this.#publishedAt = performance.now();
  }

  onBridgeState(payload: string, qos: number): void {
    // Another's goodbye, or the late will of our own last connection, would leave our entities unavailable.
    if (payload === 'offline') this.#publishOnline();
    if (payload !== 'online') return;
    // While we read `+/state` at QoS 0, some brokers send a copy for each of the two filters that match.
    const isCopy = this.#echo && this.#echo.qos !== qos && performance.now() - this.#echo.at < COPY_MS;
    this.#echo = undefined;
    if (isCopy) return;
    if (this.#ownEchoes === 0) this.#noteSecondBridge();
    else [this.#ownEchoes, this.#echo] = [this.#ownEchoes - 1, { qos, at: performance.now() }];
  }

  #noteSecondBridge(): void {
    if (!this.#isSeen || performance.now() - this.#publishedAt >= ANSWER_PAUSE_MS) this.#publishOnline();
    if (this.#isSeen) return;
    this.#isSeen = true;
    this.#log.error(
      `another bridge uses the base topic ${this.#baseTopic}, so nothing is removed from the broker. Stop it, or give each its own mqtt.base_topic`,
    );
  }
}
