import type { Reply } from '../drivers/driver.js';
import type { Timing } from '../profile/profile.js';

/** One request and the wait for its reply. */
export interface LineRequest extends Pick<Timing, 'timeoutMs' | 'gapMs' | 'guardMs'> {
  readonly bytes: Buffer;
  readonly decode: (received: Buffer, previousReply: Buffer) => Reply | undefined;
  /** For a reply of unknown form: the wait ends this long after the last byte. */
  readonly quietTimeMs?: number;
}

/** A request, with whoever waits for its outcome. */
export interface Exchange {
  readonly request: LineRequest;
  readonly onEnd: (outcome: ExchangeOutcome) => void;
}

export type ExchangeOutcome =
  | Reply
  /** `received` is what came instead of a reply, if anything did. */
  | { readonly kind: 'unanswered'; readonly received: Buffer }
  /** The port was lost or closed after the request was written. */
  | { readonly kind: 'broken'; readonly cause: string };

/**
 * A device, as its line sees it. The line asks for work only when it can write at once,
 * so a command stays in its device's queue, where it can be replaced, until the last moment.
 */
export interface LineClient {
  nextCommand(): Exchange | undefined;
  nextPoll(): Exchange | undefined;
  onPortChange(): void;
  /** All that arrives on the line, asked for or not. */
  onData(chunk: Buffer): void;
}
