/** Polling reconnects after this many silent exchanges in a row, and this long without a byte. */
const SILENT_POLLS = 3;
const SILENT_MS = 20_000;
/** Two, so that a command's third and last attempt uses a new connection. */
const SILENT_ATTEMPTS = 2;
/**
 * A device in standby may be silent for months, and the server can hang at any time, so reconnects repeat.
 */
const RECONNECT_INTERVAL_MS = { poll: 600_000, command: 30_000 } as const;

/** Detects a serial server that may have stopped passing data, but keeps its connection open. */
export class SilenceDetector {
  #silences = 0;
  #lastByteAt = performance.now();
  #reconnectedAt = { poll: -Infinity, command: -Infinity };

  noteByte(): void {
    this.#silences = 0;
    this.#lastByteAt = performance.now();
    this.#reconnectedAt.poll = -Infinity;
  }

  /** True if it is time for a new connection. */
  noteSilence(kind: 'poll' | 'command'): boolean {
    const now = performance.now();
    this.#silences++;
    const isSuspect =
      kind === 'command'
        ? this.#silences >= SILENT_ATTEMPTS
        : this.#silences >= SILENT_POLLS && now - this.#lastByteAt >= SILENT_MS;
    const isTooSoon = now - this.#reconnectedAt[kind] < RECONNECT_INTERVAL_MS[kind];
    if (!isSuspect || isTooSoon) return false;
    this.#reconnectedAt.poll = now;
    if (kind === 'command') this.#reconnectedAt.command = now;
    return true;
  }
}
