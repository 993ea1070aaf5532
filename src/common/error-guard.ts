import { now } from './clock.js';
import type { Log } from './log.js';
import { excerpt, isRecord, messageOf } from './text.js';

const LOG_AGAIN_AFTER_MS = 86_400_000;

/** Keeps an unexpected error from ending the process. Each is logged once a day, with its stack. */
export class ErrorGuard {
  readonly #log: Log;
  /** Keyed by the place in the code that threw, as the message may hold a value that changes. */
  readonly #loggedAt = new Map<string, number>();

  constructor(log: Log) {
    this.#log = log;
  }

  /** Returns undefined if `work` throws. */
  run<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** Logs the error, and returns a text for results. */
  report(error: unknown): string {
    const stack = stackOf(error);
    const place = /^\s+at .*?([^ (]+:\d+:\d+)/m.exec(stack ?? '')?.[1] ?? '';
    if (now() - (this.#loggedAt.get(place) ?? -Infinity) >= LOG_AGAIN_AFTER_MS) {
      this.#loggedAt.set(place, now());
      this.#log.error(
        { stack },
        `unexpected error: ${messageOf(error)}. The bridge carries on. Please report this, with this log entry`,
      );
    }
    return `the bridge had an unexpected error (${excerpt(messageOf(error))}). Please report it, with the log`;
  }
}

export function stackOf(error: unknown): string | undefined {
  return isRecord(error) && typeof error.stack === 'string' ? error.stack : undefined;
}
