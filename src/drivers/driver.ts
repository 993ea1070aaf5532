export const POWER_STATES = ['off', 'warming_up', 'on', 'cooling_down'] as const;
export type PowerState = (typeof POWER_STATES)[number];

export interface Request {
  /** A command as a profile writes it, with its value filled in. */
  readonly code: string;
  readonly setId: number;
  readonly isQuery: boolean;
}

/**
 * All but `failed` prove that nothing ran.
 * - `busy` is "not now", `unsupported` is "no such", and `busy_or_unsupported` is a set's one word for both.
 * - `unfit` is as good as "no such", unless the device's power is changing.
 */
export type RefusalCause = 'garbled' | 'busy' | 'busy_or_unsupported' | 'unfit' | 'unsupported' | 'failed';

export interface Refusal {
  readonly kind: 'refused';
  readonly cause: RefusalCause;
  readonly reason: string;
}

/** `data` is the value that the device gave: hex bytes (`01 1E`) where the radix is 16, else text. */
export type Reply = { readonly kind: 'done'; readonly data?: string } | Refusal;

export interface SetIds {
  readonly min: number;
  readonly max: number;
  /** Reaches every set on the line, so no answer counts. */
  readonly broadcast?: number | undefined;
}

/** One protocol's codec: no I/O, no timers, no memory and no model names. */
export interface Driver {
  /** How numbers are written in codes and replies. */
  readonly radix: 10 | 16;
  /** Present if several sets can share a line. */
  readonly setIds?: SetIds | undefined;
  /** True if the protocol has no answer to a command. */
  readonly confirmsNothing?: boolean;
  /** True if a read is confirmed like any command, before its value or without one. */
  readonly acknowledgesQueries?: boolean;
  /** A packet that every set is documented to refuse, which finds a set that cannot be read. */
  readonly invalidPacket?: Buffer;

  /** True for a command that gets no answer, where others do. */
  hasNoReply?(code: string): boolean;

  /** Throws a `InvalidCodeError` if the code is not of this protocol's form. */
  encode(request: Request): Buffer;

  /**
   * Finds the reply in all that was received since the request, which may be incomplete or led by noise.
   * `earlier` is what the exchange before this one received.
   */
  decode(received: Buffer, request: Request, previousReply: Buffer): Reply | undefined;

  /** Finds the lines that a set may have sent by itself, and the power states that they announce. `rest` is the unfinished end. */
  findUnsolicited?(received: Buffer): {
    readonly lines: readonly string[];
    readonly states: readonly PowerState[];
    readonly rest: Buffer;
  };
}

/** The message describes the form that a code must have. */
export class InvalidCodeError extends Error {}

export function refusal(cause: RefusalCause, reason: string): Refusal {
  return { kind: 'refused', cause, reason };
}
