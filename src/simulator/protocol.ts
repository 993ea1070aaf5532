import type { PowerState } from '../drivers/driver.js';

/** What a set makes of a request. `data` is the value read, in the form that a driver hands over. */
export type Response =
  | {
      readonly kind: 'done';
      readonly data?: string;
      /** The data's bytes count from the left, where a number's would from the right. */
      readonly isLeftAligned?: boolean;
    }
  | { readonly kind: 'garbled' | 'unknown' | 'busy' | 'standby' };

export interface ReceivedRequest {
  /** How many of the received bytes this took up. */
  readonly length: number;
  /** The request as a profile would write it. Undefined if it failed its checks. */
  readonly code: string | undefined;
  readonly setId?: number | undefined;
  /** Undefined where the device says nothing. */
  readonly answer: (response: Response) => Buffer | undefined;
}

/** A protocol from the device's side. */
export interface DeviceProtocol {
  /** The first request in `received`, or undefined if more must come. */
  readonly parseRequest: (received: Buffer, ownId: number) => ReceivedRequest | undefined;
  /** What the device says, if anything, as it drops a packet that stops short. Without it, the device goes on waiting. */
  readonly replyToIncomplete?: Buffer;
  readonly announce?: (state: PowerState) => Buffer | undefined;
}

/** Bytes that the device passes over without a word. */
export function ignored(length: number): ReceivedRequest {
  return { length, code: undefined, answer: () => undefined };
}

/** The bytes of a value, followed by zeros up to `length`. */
export function dataBytes(data: string | undefined, length = 0): number[] {
  const bytes = [...Buffer.from((data ?? '').replaceAll(' ', ''), 'hex')];
  return [...bytes, ...Array<number>(Math.max(0, length - bytes.length)).fill(0)];
}
