import { fromHex } from '../common/bytes.js';
import type { Reply, Request } from '../drivers/driver.js';
import { findReply, hasEcho, type ReplyContext } from '../drivers/find-reply.js';
import type { DecodeContext, LineRequest, NoReply } from '../line/exchange.js';
import { getsConfirmations, type Control, type Profile, type Query, type Value } from '../profile/profile.js';
import { isFreeText, isKnownValue } from '../profile/reading.js';
import type { AwaitedReading, UnsolicitedReader } from './unsolicited.js';

/** The reply to raw bytes has no known terminator, so it ends after a pause this long. */
const RAW_QUIET_MS = 100;

/** Only spaces and punctuation. */
const PROMPT = /^[ -/:-@]*$/;

/** What is needed to address one device on its serial line. */
export interface Recipient {
  readonly profile: Profile;
  readonly setId: number;
  readonly unsolicited: UnsolicitedReader;
  readonly isAloneOnLine: () => boolean;
  /** Whether the device echoed the last request that it answered. */
  echoes: boolean;
}

export interface DeviceRequest extends LineRequest {
  /** Absent if no reply is decoded: for raw bytes, and for commands that get no confirmation. */
  readonly driverRequest?: Request;
  /** The device is known to echo, so an echo alone does not point to the cable. */
  readonly expectsEcho?: boolean;
  /** True if the bytes hold a status message. The cable and the port's mode are then right. */
  readonly holdsStatus?: (received: Buffer) => boolean;
}

type ValueCheck = Pick<ReplyContext, 'isKnownValue' | 'isFreeText'>;

/** The request for a query. Knowing the control's values lets the driver tell its reply from a banner. */
export function buildQueryRequest(recipient: Recipient, control: Control, query: Query): DeviceRequest {
  const { radix } = recipient.profile.driver;
  return buildRequest(
    recipient,
    query.code,
    true,
    { control },
    {
      isKnownValue: (data) => isKnownValue(control, query, data, radix),
      isFreeText: isFreeText(control, query),
    },
  );
}

export function buildRequest(
  recipient: Recipient,
  code: string,
  isQuery: boolean,
  awaited?: AwaitedReading,
  valueCheck: ValueCheck = {},
): DeviceRequest {
  const { driver, timing } = recipient.profile;
  const { setId, unsolicited } = recipient;
  const request = { code, setId, isQuery, control: awaited?.control.name };
  const sent = driver.encode(request);
  // Such a confirmation looks like an echo, and devices sometimes send it twice.
  const canShowEcho = isQuery || driver.isConfirmedByStatus?.(request) !== true;
  let unfinished: Buffer | undefined;

  function decodeAs(asked: Request, received: Buffer, context: DecodeContext): Reply | undefined {
    const reply = findReply(driver, asked, received, {
      ...context,
      ...valueCheck,
      sent,
      expectsEcho: recipient.echoes,
    });
    if (reply && canShowEcho) recipient.echoes = hasEcho(driver, asked, received, sent);
    return reply;
  }

  function decodeFromAnyId(received: Buffer, context: DecodeContext): Reply | undefined {
    const reply = decodeAs(request, received, context);
    if (reply || !driver.setIds || driver.setIds.ranges || !recipient.isAloneOnLine()) return reply;
    // Some LG TVs answer with Set ID 0 whatever their own is. On a shared serial line, that could be any device.
    return decodeAs({ ...request, setId: 0 }, received, context);
  }

  function decode(received: Buffer, context: DecodeContext): Reply | undefined {
    // If `Z2` came just before the request, then `MUON` is the end of that line, and is not about the mute.
    unfinished ??= unsolicited.unfinished;
    const isJoined = !PROMPT.test(unfinished.toString('latin1'));
    const reply = decodeFromAnyId(isJoined ? Buffer.concat([unfinished, received]) : received, context);
    const isReceiving = context.phase === 'receiving';
    if (reply && !isReceiving) unsolicited.dropUnfinished();
    if (awaited && isReceiving && (!isQuery || reply?.kind === 'done')) unsolicited.leaveToExchange(awaited);
    return reply;
  }

  const { timeoutMs, gapMs, guardMs } = timing;
  return {
    driverRequest: request,
    bytes: sent,
    isQuery,
    purpose: awaited,
    decode,
    expectsEcho: recipient.echoes,
    holdsStatus: (received) => (driver.findStatusMessages?.(received, setId, false).messages.length ?? 0) > 0,
    timeoutMs,
    gapMs,
    guardMs,
  };
}

/** `maxTimeoutMs` limits a slow control's own timeout, but never to less than the model's. */
export function buildCommandRequest(
  recipient: Recipient,
  control: Control,
  value: Value | null,
  code: string,
  maxTimeoutMs: number,
): DeviceRequest {
  const { profile, setId } = recipient;
  const raw = control.type === 'raw' ? fromHex(code) : undefined;
  if (raw) return { ...profile.timing, bytes: raw, decode: () => undefined, quietTimeMs: RAW_QUIET_MS };

  const request = buildRequest(recipient, code, false, { control, value });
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

/** True if nothing came, but for an echo or status messages about something else. */
export function isSilence(request: DeviceRequest, { received }: NoReply): boolean {
  if (received.length === 0 || request.holdsStatus?.(received) === true) return true;
  return request.expectsEcho === true && isOnlyEcho(request, received);
}

export function isOnlyEcho({ bytes }: DeviceRequest, received: Buffer): boolean {
  return received.toString('latin1').trim() === bytes.toString('latin1').trim();
}
