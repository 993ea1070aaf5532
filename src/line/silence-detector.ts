/** Polls in a row that met silence, and how long no byte at all has come. */
const SILENT_POLLS = 3;
const SILENT_MS = 20_000;
/** So that a command's last attempt goes over a new connection. */
const SILENT_ATTEMPTS = 2;
/** A set in standby may be silent for months, and the server may go deaf at any time in them. */
const AGAIN_AFTER_MS = { poll: 600_000, command: 30_000 } as const;

/** Tells when a serial server may have stopped passing data on a connection that it keeps open. */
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
  noteSilence(of: 'poll' | 'command'): boolean {
    const now = performance.now();
    const isSuspect =
      ++this.#silences >= (of === 'poll' ? SILENT_POLLS : SILENT_ATTEMPTS) &&
      (of === 'command' || now - this.#lastByteAt >= SILENT_MS);
    if (!isSuspect || now - this.#reconnectedAt[of] < AGAIN_AFTER_MS[of]) return false;
    this.#reconnectedAt.poll = this.#reconnectedAt[of] = now;
    return true;
  }
}
