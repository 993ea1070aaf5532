import type { Log } from '../../common/log.js';

/** The least time between answers. Without it, two bridges would answer each other for ever. */
const ANSWER_PAUSE_MS = 2000;
const COPY_WINDOW_MS = 1000;

/**
 * Detects a second bridge on our base topic by an `online` on `bridge/state` that we did not send. We answer with
 * our own `online`, so that it detects us too. Two bridges with the same client id disconnect each other instead,
 * which `BrokerConnection` detects.
 */
export class SecondBridgeDetector {
  #isSeen = false;
  #expectedEchoes = 0;
  #lastEcho: { readonly qos: number; readonly at: number } | undefined;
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

  /** Messages sent on an earlier connection are not echoed on this one. */
  resetExpectedEchoes(): void {
    this.#expectedEchoes = 0;
  }

  noteSent(): void {
    this.#expectedEchoes++;
    this.#publishedAt = performance.now();
  }

  onBridgeState(payload: string, qos: number): void {
    // An `offline` from another bridge, or the late will of our last connection, would make our entities unavailable.
    if (payload === 'offline') this.#publishOnline();
    if (payload !== 'online') return;
    // While the clean-up subscribes to `+/state` at QoS 0, some brokers send one copy for each matching filter.
    const isCopy =
      this.#lastEcho && this.#lastEcho.qos !== qos && performance.now() - this.#lastEcho.at < COPY_WINDOW_MS;
    this.#lastEcho = undefined;
    if (isCopy) return;
    if (this.#expectedEchoes === 0) this.#noteSecondBridge();
    else {
      this.#expectedEchoes--;
      this.#lastEcho = { qos, at: performance.now() };
    }
  }

  #noteSecondBridge(): void {
    const mayAnswerAgain = performance.now() - this.#publishedAt >= ANSWER_PAUSE_MS;
    if (!this.#isSeen || mayAnswerAgain) this.#publishOnline();
    if (this.#isSeen) return;
    this.#isSeen = true;
    this.#log.error(
      `another bridge uses the base topic ${this.#baseTopic}, so nothing is removed from the broker. Stop it, or give each its own mqtt.base_topic`,
    );
  }
}
