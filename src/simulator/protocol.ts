import type { PowerState } from '../drivers/driver.js';

/** How a simulated device responds to a request. `data` is the queried value, as a driver would decode it. */
export type FirmwareResponse =
  | {
      readonly kind: 'done';
      readonly data?: string;
      /** Pad the data on the right. By default it is a number, and is padded on the left. */
      readonly isLeftAligned?: boolean | undefined;
      /** The control's own `done`. */
      readonly done?: string | undefined;
      /** If present, these are the whole reply. */
      readonly statuses?: readonly Status[];
    }
  | { readonly kind: 'garbled' | 'unknown' | 'busy' | 'standby' };

/** A status message: a control's `reply` template, with the data for its `<value>`. */
export interface Status {
  readonly template: string;
  readonly data: string;
  readonly isLeftAligned?: boolean | undefined;
}

export interface ReceivedRequest {
  /** How many of the received bytes this took up. */
  readonly length: number;
  /** The request as a profile would write it. Undefined if it failed its checks. */
  readonly code: string | undefined;
  readonly setId?: number | undefined;
  /** Encodes a response. Returns undefined if the device sends nothing. */
  readonly answer: (response: FirmwareResponse) => Buffer | undefined;
}

/** A protocol from the device's side. */
export interface DeviceProtocol {
  /** The first request in `received`, or undefined if more must come. `isKnownCode` decides between possible ends. */
  readonly parseRequest: (
    received: Buffer,
    ownId: number,
    isKnownCode?: (code: string) => boolean,
  ) => ReceivedRequest | undefined;
  /** Nothing in a request shows where it ends, so the device waits for a pause before it reads one. */
  readonly endsAtPause?: boolean;
  /**
   * What the device sends, which may be empty, when it drops an incomplete packet. If absent, it keeps
   * waiting.
   */
  readonly replyToIncomplete?: Buffer;
  readonly announce?: (state: PowerState, ownId: number) => Buffer | undefined;
  readonly encodeStatus?: (status: Status, ownId: number) => Buffer | undefined;
}

/** Bytes that the device discards without a reply. */
export function ignored(length: number): ReceivedRequest {
  return { length, code: undefined, answer: () => undefined };
}

/** The bytes of a value, followed by zeros up to `length`. */
export function dataBytes(data: string | undefined, length = 0): number[] {
  const bytes = [...Buffer.from((data ?? '').replaceAll(' ', ''), 'hex')];
  return [...bytes, ...Array<number>(Math.max(0, length - bytes.length)).fill(0)];
}
