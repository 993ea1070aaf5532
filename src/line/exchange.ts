import type { Reply } from '../drivers/driver.js';
import type { ReplyContext } from '../drivers/find-reply.js';
import type { Control, Timing, Value } from '../profile/profile.js';

export type DecodeContext = Pick<ReplyContext, 'previousReply' | 'phase'>;

/** The bytes to send, and how to wait for their reply. */
export interface LineRequest extends Pick<Timing, 'timeoutMs' | 'gapMs' | 'guardMs'> {
  readonly bytes: Buffer;
  readonly decode: (received: Buffer, context: DecodeContext) => Reply | undefined;
  /** For a reply of unknown format: the wait ends this long after the last byte. */
  readonly quietTimeMs?: number;
  /** A query changes nothing, so an urgent command need not wait until it has timed out. */
  readonly isQuery?: boolean;
  /** What it asks for, for the serial monitor. */
  readonly purpose?: { readonly control: Control; readonly value?: Value | null };
}

export interface Exchange {
  readonly request: LineRequest;
  readonly onEnd: (outcome: ExchangeOutcome) => void;
}

export interface NoReply {
  readonly kind: 'timedOut';
  /** Whatever arrived instead. */
  readonly received: Buffer;
  /** The cause, if a serial server ended the wait by closing the connection. */
  readonly hangUp?: string;
  /** The explanation, if an exception in writing or decoding ended the wait. */
  readonly exception?: string;
}

export type ExchangeOutcome =
  | Reply
  | NoReply
  /** The port was lost or closed after the request was written, or an urgent command cut a query short. */
  | { readonly kind: 'broken'; readonly cause: string };

/**
 * A device on a serial line. The line asks for an exchange only when it can write at once,
 * so a command stays in its device's queue, where it can be replaced, until it is sent. No method may throw.
 */
export interface LineClient {
  nextCommand(): Exchange | undefined;
  nextPoll(): Exchange | undefined;
  /** True while power ON waits. Its device must then allow for a late reply to its last query. */
  hasUrgentCommand(): boolean;
  /** The port has opened or closed, or is closed for a new cause. */
  onPortChange(): void;
  /** Gets every byte that arrives on the serial line, including unsolicited ones. */
  onData(chunk: Buffer): void;
  /** Logs an exception in this device's exchange, and returns its explanation. */
  reportException(error: unknown): string;
}

/** Watches a serial line, and has no effect on it. */
export interface TrafficListener {
  readonly onSent: (client: LineClient, request: LineRequest, isPoll: boolean) => void;
  /** Called after the client has handled the outcome. */
  readonly onExchangeEnd: (
    client: LineClient,
    request: LineRequest,
    isPoll: boolean,
    received: Buffer,
    outcome: ExchangeOutcome,
  ) => void;
  /** Bytes that arrive between two exchanges. Called before the clients get them. */
  readonly onUnsolicited: (chunk: Buffer) => void;
}
