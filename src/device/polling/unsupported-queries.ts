import type { Log } from '../../common/log.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import { INPUT, type Control } from '../../profile/profile.js';

/** A setting may become available when a picture signal arrives, with no change of input. */
const RETRY_AFTER_MS = 3_600_000;

/** Queries that a device has never answered, and seems not to support. Each is logged once, then skipped. */
export class UnsupportedQueries {
  readonly #log: Log;
  /** Infinity if the device clearly reported that it has no such function. */
  readonly #skippedUntil = new Map<Control, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  has(control: Control): boolean {
    return performance.now() < (this.#skippedUntil.get(control) ?? 0);
  }

  /** Called once a query has failed twice or more in a row. */
  noteFailure(control: Control, outcome: ExchangeOutcome): void {
    const cause = outcome.kind === 'refused' ? outcome.cause : 'silence';
    // Some TVs, such as Sharp's, have no input to report while their tuner is on screen.
    const mayBeTemporary =
      cause === 'busy' || (control.name === INPUT && cause !== 'unsupported' && cause !== 'silence');
    if (mayBeTemporary) return;
    const isDefinite = cause === 'unsupported';
    if (!this.#skippedUntil.has(control)) {
      const reason = outcome.kind === 'refused' ? outcome.reason : 'it gave no answer';
      const when = isDefinite ? 'it is next turned on' : 'its input or power changes, or for an hour';
      this.#log.info(
        `this device does not report its ${control.name} (${reason}), so it is not polled for that until ${when}`,
      );
    }
    this.#skippedUntil.set(control, isDefinite ? Infinity : performance.now() + RETRY_AFTER_MS);
  }

  retryAfter(change: 'power' | 'input'): void {
    for (const [control, until] of this.#skippedUntil)
      if (change === 'power' || until < Infinity) this.#skippedUntil.set(control, 0);
  }

  clear(control: Control): void {
    this.#skippedUntil.delete(control);
  }
}
