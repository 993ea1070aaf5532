import type { Driver, Reply, Request } from './driver.js';

/** After this long without a byte, the rest of an unfinished line or frame is no longer expected. */
export const QUIET_MS = 250;

export interface ReplyContext {
  /** The request's bytes. */
  readonly sent: Buffer;
  readonly previousReply: Buffer;
  /** `quiet`: no byte for `QUIET_MS`. `timeout`: the last look before the exchange times out. */
  readonly phase: 'receiving' | 'quiet' | 'timeout';
  /** Starts as `Driver.echoes`, and then follows `hasEcho` for the device's last answered exchange. */
  readonly expectsEcho: boolean;
  /** For a query: whether the profile has a meaning for this data. If absent, any data counts. */
  readonly isKnownValue?: (data: string) => boolean;
  /** True for a sensor whose value is any text. None of its values is known. */
  readonly isFreeText?: boolean;
}

/** Finds the reply in all that was received since the request. */
export function findReply(
  driver: Driver,
  request: Request,
  received: Buffer,
  context: ReplyContext,
): Reply | undefined {
  return driver.decode(received, request, context.previousReply);
}

/** True if the device echoed the request, and then replied. */
export function hasEcho(driver: Driver, request: Request, received: Buffer, sent: Buffer): boolean {
  const echoAt = received.indexOf(sent);
  if (echoAt < 0) return false;
  return driver.decode(received.subarray(echoAt + sent.length), request, Buffer.alloc(0)) !== undefined;
}
