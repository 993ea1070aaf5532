import { fromHex } from '../common/bytes.js';
import type { Request } from '../drivers/driver.js';
import type { LineRequest } from '../line/exchange.js';
import { getsConfirmations, type Control, type Profile } from '../profile/profile.js';

/** The reply to raw bytes has no known terminator, so it ends after a pause this long. */
const RAW_QUIET_MS = 100;

/** What is needed to address one device on its serial line. */
export interface Recipient {
  readonly profile: Profile;
  readonly setId: number;
  readonly isAloneOnLine: () => boolean;
}

export interface DeviceRequest extends LineRequest {
  /** Absent if no reply is decoded: for raw bytes, and for commands that get no confirmation. */
  readonly driverRequest?: Request;
}

export function buildRequest(
  { profile, setId, isAloneOnLine }: Recipient,
  code: string,
  isQuery: boolean,
): DeviceRequest {
  const { driver, timing } = profile;
  const request = { code, setId, isQuery };
  return {
    driverRequest: request,
    bytes: driver.encode(request),
    // Some LG TVs answer with Set ID 0 whatever their own is. On a shared serial line, that could be any
    // device.
    decode: (received, previousReply) =>
      driver.decode(received, request, previousReply) ??
      (driver.setIds && isAloneOnLine()
        ? driver.decode(received, { ...request, setId: 0 }, previousReply)
        : undefined),
    timeoutMs: timing.timeoutMs,
    gapMs: timing.gapMs,
    guardMs: timing.guardMs,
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
