export const POWER_STATES = ['off', 'warming_up', 'on', 'cooling_down'] as const;
export type PowerState = (typeof POWER_STATES)[number];

export interface Request {
  /** A command as a profile writes it, with its value filled in. */
  readonly code: string;
  readonly setId: number;
  readonly isQuery: boolean;
  /** The control's name, as several can have the same code. Default: the first that has it. */
  readonly control?: string | undefined;
  /** A control's own `done`, in place of the protocol's. */
  readonly done?: string | undefined;
}

/**
 * Why a device refused a request. Every cause but `failed` proves that the command did not run.
 * - `garbled`: the packet was damaged.
 * - `busy`: the device cannot do it now.
 * - `unsupported`: the device has no such command or value.
 * - `busy_or_unsupported`: the device has one reply for both, such as Epson's `ERR`.
 * - `unfit`: not available in this state. It counts as `unsupported`, except during warm-up or cool-down.
 * - `failed`: the device tried, and failed.
 */
export type RefusalCause = 'garbled' | 'busy' | 'busy_or_unsupported' | 'unfit' | 'unsupported' | 'failed';

export interface Refusal {
  readonly kind: 'refused';
  readonly cause: RefusalCause;
  readonly reason: string;
}

/** `data` is the value that the device gave: hex bytes (`01 1E`) where the radix is 16, else text. */
export type Reply =
  | {
      readonly kind: 'done';
      readonly data?: string;
      /** The data for the other controls that this reply reports, by their names. */
      readonly others?: ReadonlyMap<string, string>;
    }
  | Refusal;

/** A line or frame that reports a control. It has each `reply` template that it matches, with the `<value>`. */
export type StatusMessage = ReadonlyMap<string, string>;

export interface SetIds {
  readonly min: number;
  readonly max: number;
  /** The id that addresses every device on the serial line. Replies to it are ignored. */
  readonly broadcast?: number | undefined;
  /** The ids that exist. If absent, all from `min` to `max` do. */
  readonly ranges?: readonly (readonly [first: number, last: number])[] | undefined;
}

/** What the caller knows beyond the bytes. With none, only a complete reply counts, and any value does. */
export interface DecodeHints {
  /** No more bytes are coming, so an unfinished line or frame will stay so. */
  readonly isQuiet?: boolean;
  /** `expected`: the first copy of the request is its echo. `removed`: the bytes are those behind the echo. */
  readonly echo?: 'expected' | 'removed' | undefined;
  /** For a query: whether the profile has a meaning for this data. */
  readonly isKnownValue?: ((data: string) => boolean) | undefined;
  /** True for a sensor whose value is any text. None of its values is known. */
  readonly isFreeText?: boolean | undefined;
}

/** Offsets into the received bytes. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Encodes and decodes one protocol. A driver has no I/O, timers or state, and knows no models. */
export interface Driver {
  /** How numbers are written in codes and replies. */
  readonly radix: 10 | 16;
  /** Present if several devices can share a serial line. */
  readonly setIds?: SetIds | undefined;
  /** True if the protocol has no answer to a command. */
  readonly confirmsNothing?: boolean;
  /** True if a query is acknowledged like a command, whether or not a value follows (Samsung, Acer). */
  readonly acknowledgesQueries?: boolean;
  /** True if the profile says that the device echoes each request. */
  readonly echoes?: boolean;
  /** A packet that devices are documented to refuse. `probe` uses it to find those that have no queries. */
  readonly invalidPacket?: Buffer;

  /** True for a command that the device never answers, such as a remote key on a Sony projector. */
  hasNoReply?(code: string): boolean;

  /** True if this command's confirmation is a status message with the value that was sent. */
  isConfirmedByStatus?(request: Pick<Request, 'code' | 'control'>): boolean;

  /** Throws an `InvalidCodeError` if the code is not valid in this protocol. */
  encode(request: Request): Buffer;

  /**
   * Finds the reply in all that was received since the request, which may be incomplete or begin with noise.
   * `previousReply` is what the previous exchange received, and serves to recognise a duplicate.
   */
  decode(received: Buffer, request: Request, previousReply: Buffer, hints?: DecodeHints): Reply | undefined;

  /** Finds the first copy of the request that is not part of a longer reply. Default: the first exact copy. */
  findEcho?(received: Buffer, request: Request, isQuiet: boolean): Span | undefined;

  /**
   * Finds unsolicited lines, such as Optoma's `INFO1`, and the power states that they announce. `rest` is the
   * last line, if it is incomplete.
   */
  findUnsolicited?(
    received: Buffer,
    setId?: number,
  ): {
    readonly lines: readonly string[];
    readonly states: readonly PowerState[];
    readonly rest: Buffer;
  };

  /** Finds the status messages from the device with this Set ID. `rest` may be the start of another. */
  findStatusMessages?(
    received: Buffer,
    setId: number,
    isQuiet: boolean,
  ): { readonly messages: readonly StatusMessage[]; readonly rest: Buffer };
}

/** The message describes the form that a code must have. */
export class InvalidCodeError extends Error {}

export function refusal(cause: RefusalCause, reason: string): Refusal {
  return { kind: 'refused', cause, reason };
}
