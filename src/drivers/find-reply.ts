import { NO_BYTES } from '../common/bytes.js';
import type { DecodeHints, Driver, Reply, Request, Span } from './driver.js';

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

/**
 * Finds the reply in all that was received since the request. The rules for an echo are here. Each driver
 * handles the prompts, banners and cut-off frames of its own kind of protocol.
 */
export function findReply(
  driver: Driver,
  request: Request,
  received: Buffer,
  { sent, previousReply, phase, expectsEcho, isKnownValue, isFreeText }: ReplyContext,
): Reply | undefined {
  const isQuiet = phase !== 'receiving';
  const decode = (bytes: Buffer, echo?: DecodeHints['echo']): Reply | undefined =>
    driver.decode(bytes, request, previousReply, { isQuiet, echo, isKnownValue, isFreeText });

  const echo = findEcho(driver, request, received, sent, isQuiet);
  if (echo) {
    const behindEcho = decode(received.subarray(echo.end), 'removed');
    if (behindEcho !== undefined || expectsEcho) return behindEcho;
    // The copy may be the confirmation, as on Mitsubishi projectors. A refusal before it is for something else.
    const reply = decode(received);
    return reply?.kind === 'refused' ? decode(received.subarray(echo.start)) : reply;
  }

  const decodeWithoutEcho = (bytes: Buffer): Reply | undefined =>
    decode(bytes, expectsEcho ? 'expected' : undefined);
  const reply = decodeWithoutEcho(received);
  if (reply?.kind !== 'refused' || !(expectsEcho || driver.echoes === true)) return reply;

  // BenQ projectors may refuse the CR that begins a request, and then echo and confirm the command itself.
  const laterReply = decodeWithoutEcho(behindFirstReply(driver, request, received));
  if (laterReply?.kind === 'done') return laterReply;
  // A device that has stopped echoing may start again, so its refusal still waits for a moment.
  const couldEchoFollow = expectsEcho ? phase !== 'timeout' : !isQuiet;
  return couldEchoFollow ? undefined : (laterReply ?? reply);
}

/** True if the device echoed the request, and then replied. */
export function hasEcho(driver: Driver, request: Request, received: Buffer, sent: Buffer): boolean {
  const echo = findEcho(driver, request, received, sent, true);
  if (!echo) return false;
  const hints = { isQuiet: true, echo: 'removed' } as const;
  return driver.decode(received.subarray(echo.end), request, NO_BYTES, hints) !== undefined;
}

function findEcho(
  driver: Driver,
  request: Request,
  received: Buffer,
  sent: Buffer,
  isQuiet: boolean,
): Span | undefined {
  if (driver.findEcho) return driver.findEcho(received, request, isQuiet);
  const start = received.indexOf(sent);
  return start < 0 ? undefined : { start, end: start + sent.length };
}

/** A driver does not say where a reply ends, so this searches for the shortest start that holds one. */
function behindFirstReply(driver: Driver, request: Request, received: Buffer): Buffer {
  let tooShort = 0;
  let longEnough = received.length;
  while (longEnough - tooShort > 1) {
    const middle = Math.floor((tooShort + longEnough) / 2);
    if (driver.decode(received.subarray(0, middle), request, NO_BYTES)) longEnough = middle;
    else tooShort = middle;
  }
  return received.subarray(longEnough);
}
