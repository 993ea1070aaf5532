import { now } from '../../common/clock.js';
import type { Log } from '../../common/log.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import { INPUT, type Control } from '../../profile/profile.js';

/** A setting may become available for a reason that the device does not report, such as a menu option. */
const RETRY_AFTER_MS = 3_600_000;

/** Queries that a device has never answered, although it answers others. Each is logged once, then skipped. */
export class UnsupportedQueries {
  readonly #log: Log;
  readonly #skippedUntil = new Map<Control, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  has(control: Control): boolean {
    return now() < (this.#skippedUntil.get(control) ?? 0);
  }

  /** Called once a query has failed twice or more in a row. */
  noteFailure(control: Control, outcome: ExchangeOutcome): void {
    const cause = outcome.kind === 'refused' ? outcome.cause : 'silence';
    // A TV may have no input to report while its tuner is on screen.
    const mayBeTemporary =
      cause === 'busy' || (control.name === INPUT && cause !== 'unsupported' && cause !== 'silence');
    if (!this.#skippedUntil.has(control)) {
      const reason = outcome.kind === 'refused' ? outcome.reason : 'it gave no answer';
      const next = mayBeTemporary
        ? 'It is still polled'
        : 'It is asked again when its power, input or signal changes, or in an hour';
      this.#log.info(`this device does not report its ${control.name} (${reason}). ${next}`);
    }
    this.#skippedUntil.set(control, mayBeTemporary ? 0 : now() + RETRY_AFTER_MS);
  }

  retryAll(): void {
    for (const control of this.#skippedUntil.keys()) this.#skippedUntil.set(control, 0);
  }

  clear(control: Control): void {
    this.#skippedUntil.delete(control);
  }
}
