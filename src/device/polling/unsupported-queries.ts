import type { Log } from '../../common/log.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import { INPUT, type Control } from '../../profile/profile.js';

/** A signal can come with no change of input, and with it a setting that the device would not tell before. */
const RETRY_AFTER_MS = 3_600_000;

/** The reads that a set has never answered, and seems to lack. Each is reported once, and then left alone. */
export class UnsupportedQueries {
  readonly #log: Log;
  /** Until when. Infinity where the device said plainly that it has no such thing. */
  readonly #skippedUntil = new Map<Control, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  has(control: Control): boolean {
    return performance.now() < (this.#skippedUntil.get(control) ?? 0);
  }

  /** For a read that has failed often enough to mean something. */
  recordAttempt(control: Control, outcome: ExchangeOutcome): void {
    const cause = outcome.kind === 'refused' ? outcome.cause : 'silence';
    // Some sets refuse the input's read for as long as their tuner is on screen.
    const mayPass =
      cause === 'busy' || (control.name === INPUT && cause !== 'unsupported' && cause !== 'silence');
    if (mayPass) return;
    const isSure = cause === 'unsupported';
    if (!this.#skippedUntil.has(control)) {
      const cause = outcome.kind === 'refused' ? outcome.reason : 'it gave no answer';
      const when = isSure ? 'it is next turned on' : 'its input or power changes, or for an hour';
      this.#log.info(
        `this device does not report its ${control.name} (${cause}), so it is not polled for that until ${when}`,
      );
    }
    this.#skippedUntil.set(control, isSure ? Infinity : performance.now() + RETRY_AFTER_MS);
  }

  retryAfter(change: 'power' | 'input'): void {
    for (const [control, until] of this.#skippedUntil)
      if (change === 'power' || until < Infinity) this.#skippedUntil.set(control, 0);
  }

  clear(control: Control): void {
    this.#skippedUntil.delete(control);
  }
}
