import type { Log } from '../../common/log.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import { INPUT, type Control } from '../../profile/profile.js';

/** A signal can come with no change of input, and with it a setting that the set would not tell before. */
const UNSURE_MS = 3_600_000;

/** The reads that a set has never answered, and seems to lack. Each is reported once, and then left alone. */
export class Lacks {
  readonly #log: Log;
  /** Until when. Infinity where the set said plainly that it has no such thing. */
  readonly #leftAlone = new Map<Control, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  has(control: Control): boolean {
    return performance.now() < (this.#leftAlone.get(control) ?? 0);
  }

  /** For a read that has failed often enough to mean something. */
  note(control: Control, outcome: ExchangeOutcome): void {
    const cause = outcome.kind === 'refused' ? outcome.cause : 'silence';
    // Some sets refuse the input's read for as long as their tuner is on screen.
    const mayPass =
      cause === 'busy' || (control.name === INPUT && cause !== 'unsupported' && cause !== 'silence');
    if (mayPass) return;
    const isSure = cause === 'unsupported';
    if (!this.#leftAlone.has(control)) {
      const why = outcome.kind === 'refused' ? outcome.reason : 'it gave no answer';
      const when = isSure ? 'it is next turned on' : 'its input or power changes, or for an hour';
      this.#log.info(`this set does not tell its ${control.name} (${why}), so it is not asked until ${when}`);
    }
    this.#leftAlone.set(control, isSure ? Infinity : performance.now() + UNSURE_MS);
  }

  askAgainAfter(change: 'power' | 'input'): void {
    for (const [control, until] of this.#leftAlone)
      if (change === 'power' || until < Infinity) this.#leftAlone.set(control, 0);
  }

  clear(control: Control): void {
    this.#leftAlone.delete(control);
  }
}
