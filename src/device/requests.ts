import { fromHex } from '../common/bytes.js';
import type { Reply, Request } from '../drivers/driver.js';
import { findReply, hasEcho, type ReplyContext } from '../drivers/find-reply.js';
import type { DecodeContext, LineRequest, NoReply } from '../line/exchange.js';
import { getsConfirmations, type Control, type Profile, type Query } from '../profile/profile.js';
import { decodeValue, hasNamedValues, meaningOf, pickBytes } from '../profile/reading.js';

/** The reply to raw bytes has no known terminator, so it ends after a pause this long. */
const RAW_QUIET_MS = 100;

/** What is needed to address one device on its serial line. */
export interface Recipient {
  readonly profile: Profile;
  readonly setId: number;
  readonly isAloneOnLine: () => boolean;
  /** Whether the device echoed the last request that it answered. */
  echoes: boolean;
}

export interface DeviceRequest extends LineRequest {
  /** Absent if no reply is decoded: for raw bytes, and for commands that get no confirmation. */
  readonly driverRequest?: Request;
  /** The device is known to echo, so an echo alone does not point to the cable. */
  readonly expectsEcho?: boolean;
}

type ValueCheck = Pick<ReplyContext, 'isKnownValue' | 'isFreeText'>;

/** The request for a query. Knowing the control's values lets the driver tell its reply from a banner. */
export function buildQueryRequest(recipient: Recipient, control: Control, query: Query): DeviceRequest {
  const { radix } = recipient.profile.driver;
  const isFreeText =
    control.type === 'sensor' && control.unit === undefined && !hasNamedValues(query) && !query.flags;
  const isKnownValue = (data: string): boolean => {
    if (meaningOf(pickBytes(data, query) ?? '', query) !== undefined) return true;
    const value = decodeValue(control, data, radix, query);
    return isFreeText ? typeof value === 'number' : value !== null;
  };
  return buildRequest(recipient, query.code, true, { isKnownValue, isFreeText });
}

export function buildRequest(
  recipient: Recipient,
  code: string,
  isQuery: boolean,
  valueCheck: ValueCheck = {},
): DeviceRequest {
  const { driver, timing } = recipient.profile;
  const request = { code, setId: recipient.setId, isQuery };
  const sent = driver.encode(request);

  function decodeAs(asked: Request, received: Buffer, context: DecodeContext): Reply | undefined {
    const reply = findReply(driver, asked, received, {
      ...context,
      ...valueCheck,
      sent,
      expectsEcho: recipient.echoes,
    });
    if (reply) recipient.echoes = hasEcho(driver, asked, received, sent);
    return reply;
  }

  function decode(received: Buffer, context: DecodeContext): Reply | undefined {
    const reply = decodeAs(request, received, context);
    if (reply || !driver.setIds || !recipient.isAloneOnLine()) return reply;
    // Some LG TVs answer with Set ID 0 whatever their own is. On a shared serial line, that could be any device.
    return decodeAs({ ...request, setId: 0 }, received, context);
  }

  const { timeoutMs, gapMs, guardMs } = timing;
  return {
    driverRequest: request,
    bytes: sent,
    isQuery,
    decode,
    expectsEcho: recipient.echoes,
    timeoutMs,
    gapMs,
    guardMs,
  };
}

/** `maxTimeoutMs` limits a slow control's own timeout, but never to less than the model's. */
export function buildCommandRequest(
  recipient: Recipient,
  control: Control,
  code: string,
  maxTimeoutMs: number,
): DeviceRequest {
  const { profile, setId } = recipient;
  const raw = control.type === 'raw' ? fromHex(code) : undefined;
  if (raw) return { ...profile.timing, bytes: raw, decode: () => undefined, quietTimeMs: RAW_QUIET_MS };

  const request = buildRequest(recipient, code, false);
  const hasNoReply = profile.driver.hasNoReply?.(code) === true;
  if (getsConfirmations(profile, setId) && !hasNoReply) {
    if (control.timeoutMs === undefined) return request;
    const slowTimeoutMs = Math.min(control.timeoutMs, maxTimeoutMs);
    return { ...request, timeoutMs: Math.max(request.timeoutMs, slowTimeoutMs) };
  }
  // No reply is expected. Devices may still answer a broadcast, all at once, so that keeps its guard time.
  return {
    ...request,
    driverRequest: undefined,
    decode: () => undefined,
    timeoutMs: 0,
    guardMs: profile.driver.confirmsNothing || hasNoReply ? 0 : request.guardMs,
  };
}

/** True if nothing came that the device itself sent. */
export function isSilence(request: DeviceRequest, { received }: NoReply): boolean {
  return received.length === 0 || (request.expectsEcho === true && isOnlyEcho(request, received));
}

export function isOnlyEcho({ bytes }: DeviceRequest, received: Buffer): boolean {
  return received.toString('latin1').trim() === bytes.toString('latin1').trim();
}
