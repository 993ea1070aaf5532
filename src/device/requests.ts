import { fromHex } from '../common/bytes.js';
import type { Request } from '../drivers/driver.js';
import type { LineRequest } from '../line/exchange.js';
import { getsConfirmations, type Control, type Profile } from '../profile/profile.js';

/** A raw reply has no known end, so a pause this long is taken for it. */
const RAW_QUIET_MS = 100;

/** One set, as its line reaches it. */
export interface Recipient {
  readonly profile: Profile;
  readonly setId: number;
  readonly isAloneOnLine: () => boolean;
}

export interface DeviceRequest extends LineRequest {
  /** Absent where the answer, if any, is not ours to understand. */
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
    // Some sets answer with id 0 whatever their own is, which can be trusted only where there is no other.
    decode: (received, earlier) =>
      driver.decode(received, request, earlier) ??
      (driver.setIds && isAloneOnLine()
        ? driver.decode(received, { ...request, setId: 0 }, earlier)
        : undefined),
    timeoutMs: timing.timeoutMs,
    gapMs: timing.gapMs,
    guardMs: timing.guardMs,
  };
}

export function buildCommandRequest(
  recipient: Recipient,
  control: Control,
  code: string,
  longestMs: number,
): DeviceRequest {
  const { profile, setId } = recipient;
  const raw = control.type === 'raw' ? fromHex(code) : undefined;
  if (raw) return { ...profile.timing, bytes: raw, decode: () => undefined, quietTimeMs: RAW_QUIET_MS };

  const wire = buildRequest(recipient, code, false);
  const hasNoReply = profile.driver.hasNoReply?.(code) === true;
  if (getsConfirmations(profile, setId) && !hasNoReply)
    return control.timeoutMs === undefined
      ? wire
      : { ...wire, timeoutMs: Math.max(wire.timeoutMs, Math.min(control.timeoutMs, longestMs)) };
  // Sets may answer a broadcast, all at once, and the guard lets that pass.
  return {
    ...wire,
    driverRequest: undefined,
    decode: () => undefined,
    timeoutMs: 0,
    guardMs: profile.driver.confirmsNothing || hasNoReply ? 0 : wire.guardMs,
  };
}
