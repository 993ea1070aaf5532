import type { Log } from '../../common/log.js';
import { STALLED_MS } from '../../mqtt/pending-requests.js';

/** The least time between answers. Without it, two bridges would answer each other for ever. */
const ANSWER_PAUSE_MS = 2000;
const COPY_WINDOW_MS = 1000;
/** How often to ask whether a second bridge is still there. */
const CHECK_INTERVAL_MS = 10_000;
const UNANSWERED_CHECKS_FOR_GONE = 2;

export interface SecondBridgeOptions {
  readonly baseTopic: string;
  readonly log: Log;
  readonly isConnected: () => boolean;
  readonly publishOnline: () => void;
  readonly onGone: () => void;
}

/**
 * Detects a second bridge on our base topic by an `online` on `bridge/state` that we did not send. We answer with
 * our own `online`, so that it detects us too. Two bridges with the same client id disconnect each other instead,
 * which `BrokerConnection` detects.
 */
export class SecondBridgeDetector {
  readonly #options: SecondBridgeOptions;
  /** Runs while a second bridge is believed to be there. */
  #checkTimer: NodeJS.Timeout | undefined;
  #unansweredChecks = 0;
  #expectedEchoes = 0;
  #lastEcho: { readonly qos: number; readonly at: number } | undefined;
  #publishedAt = -Infinity;

  constructor(options: SecondBridgeOptions) {
    this.#options = options;
  }

  get isSeen(): boolean {
    return this.#checkTimer !== undefined;
  }

  /** Messages sent on an earlier connection are not echoed on this one. */
  resetExpectedEchoes(): void {
    this.#expectedEchoes = 0;
    this.#unansweredChecks = 0;
  }

  noteSent(): void {
    this.#forgetLostEchoes();
    this.#expectedEchoes++;
    this.#publishedAt = performance.now();
  }

  onBridgeState(payload: string, qos: number): void {
    // An `offline` from another bridge, or the late will of our last connection, would make our entities unavailable.
    if (payload === 'offline') this.#options.publishOnline();
    if (payload !== 'online') return;
    // While the clean-up subscribes to `+/state` at QoS 0, some brokers send one copy for each matching filter.
    const isCopy =
      this.#lastEcho && this.#lastEcho.qos !== qos && performance.now() - this.#lastEcho.at < COPY_WINDOW_MS;
    this.#lastEcho = undefined;
    if (isCopy) return;
    this.#forgetLostEchoes();
    if (this.#expectedEchoes === 0) this.#noteSecondBridge();
    else {
      this.#expectedEchoes--;
      this.#lastEcho = { qos, at: performance.now() };
    }
  }

  stop(): void {
    clearInterval(this.#checkTimer);
  }

  /** Otherwise a second bridge's `online` would pass for the echo of one that the broker dropped long ago. */
  #forgetLostEchoes(): void {
    if (performance.now() - this.#publishedAt > STALLED_MS) this.#expectedEchoes = 0;
  }

  #noteSecondBridge(): void {
    const { baseTopic, log, publishOnline } = this.#options;
    const mayAnswerAgain = performance.now() - this.#publishedAt >= ANSWER_PAUSE_MS;
    if (!this.isSeen || mayAnswerAgain) publishOnline();
    this.#unansweredChecks = 0;
    if (this.isSeen) return;
    this.#checkTimer = setInterval(this.#checkStillThere.bind(this), CHECK_INTERVAL_MS).unref();
    log.error(
      `another bridge uses the base topic ${baseTopic}, so nothing is removed from the broker. Stop it, or give each its own mqtt.base_topic`,
    );
  }

  #checkStillThere(): void {
    const { baseTopic, log, isConnected, publishOnline, onGone } = this.#options;
    if (!isConnected()) return;
    if (this.#unansweredChecks < UNANSWERED_CHECKS_FOR_GONE) {
      this.#unansweredChecks++;
      publishOnline();
      return;
    }
    clearInterval(this.#checkTimer);
    this.#checkTimer = undefined;
    log.info(`the other bridge on the base topic ${baseTopic} has gone`);
    onGone();
  }
}
