import type { Match } from './match.js';
import type { Template } from './template.js';

/** Enough bytes to find where a buffer begins in the one before it. */
const OVERLAP_SEARCH_BYTES = 16;

/** What is settled about the frames that begin at one byte. More bytes behind it change none of this. */
export interface Settled {
  isNoise: boolean;
  /** Undefined for a template that does not match here. */
  matches?: Map<Template, Match | undefined>;
}

/**
 * All that was received is decoded again for each chunk. Without this cache, each byte would be matched against
 * each template up to a thousand times.
 */
export class ScanCache {
  #received: Buffer = Buffer.alloc(0);
  #settled: Settled[] = [];

  /** One entry for each byte. The caller fills in what it finds. */
  entriesFor(received: Buffer): readonly Settled[] {
    // The bytes behind an echo are decoded too. They are the end of the same buffer.
    const skipped = this.#received.length - received.length;
    if (skipped >= 0 && this.#received.subarray(skipped).equals(received))
      return this.#settled.slice(skipped);

    // A full buffer loses its oldest bytes.
    const dropped = Math.max(0, this.#received.indexOf(received.subarray(0, OVERLAP_SEARCH_BYTES)));
    const kept = this.#received.subarray(dropped);
    this.#settled = kept.equals(received.subarray(0, kept.length)) ? this.#settled.slice(dropped) : [];
    while (this.#settled.length < received.length) this.#settled.push({ isNoise: false });
    this.#received = Buffer.from(received);
    return this.#settled;
  }
}
