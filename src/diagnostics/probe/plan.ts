import type { Profile } from '../../profile/profile.js';
import { firstCheck, type ModelCheck } from './model-check.js';

/** What sets are commonly set to, where they are not at their model's speed. */
const COMMON_BAUD_RATES = [9600, 19200, 38400, 115200];

/** What sets are shipped with. Some Samsung displays take 255 for the id that their menu shows as 0. */
const COMMON_SET_IDS = [1, 0, 255];

/** Our guess at what homes have most of. The other makers follow. */
const LIKELIEST_MAKERS = ['Epson', 'LG', 'BenQ', 'Optoma', 'Sony', 'JVC', 'Samsung', 'Panasonic', 'NEC'];

/** One packet at one speed, with the test of each model that would answer it. */
export interface ProbeRequest {
  readonly checks: readonly [ModelCheck, ...ModelCheck[]];
  readonly baudRate: number;
  readonly setId: number;
  /** It is asked again even after silence, as the first try may only clear what earlier ones left in the device. */
  readonly isSentTwice: boolean;
}

/** Each model's question at its own speed, the likeliest first, then all at the other common speeds. */
export function planProbe(
  profiles: readonly Profile[],
  onlySetId?: number,
  onlyBaudRate?: number,
): ProbeRequest[] {
  // Of models that answer alike, the first is suggested, and the fullest is the likeliest.
  const ordered = profiles.toSorted((a, b) => rank(a) - rank(b) || b.controls.length - a.controls.length);
  const probeRequests: ProbeRequest[] = [];

  function add(baudRateOf: (profile: Profile) => number, order: (check: ModelCheck) => number): void {
    const exchanges = ordered.flatMap((profile) =>
      (onlySetId === undefined ? likelySetIds(profile) : [onlySetId]).flatMap((setId) => {
        const baudRate = baudRateOf(profile);
        const check = firstCheck(profile, setId, baudRate);
        return check ? [{ test: check, baudRate, setId }] : [];
      }),
    );
    for (const { test: check, baudRate, setId } of exchanges.toSorted(
      (a, b) => order(a.test) - order(b.test),
    )) {
      const at = probeRequests.findIndex(
        (other) => other.baudRate === baudRate && other.checks[0].bytes.equals(check.bytes),
      );
      const same = probeRequests[at];
      if (!same) probeRequests.push({ checks: [check], baudRate, setId, isSentTwice: true });
      else if (!same.checks.some(({ profile }) => profile === check.profile))
        probeRequests[at] = { ...same, checks: [...same.checks, check] };
    }
  }

  add(
    ({ serial }) => onlyBaudRate ?? serial.baudRate,
    ({ isQuery }) => Number(!isQuery),
  );
  const likely = probeRequests.length;
  // Lines go together here, as the end of each one clears the way for the next.
  for (const baudRate of onlyBaudRate === undefined ? COMMON_BAUD_RATES : [])
    add(
      () => baudRate,
      (check) => (isLine(check) ? 0 : check.isQuery ? 1 : 2),
    );
  return probeRequests.map((probeRequest, at) => ({
    ...probeRequest,
    isSentTwice: at < likely || probeRequest.baudRate !== probeRequests[at - 1]?.baudRate || at === likely,
  }));
}

function rank({ isUserProfile, manufacturer = '' }: Profile): number {
  if (isUserProfile) return -1;
  return LIKELIEST_MAKERS.includes(manufacturer)
    ? LIKELIEST_MAKERS.indexOf(manufacturer)
    : LIKELIEST_MAKERS.length;
}

function likelySetIds({ driver: { setIds } }: Profile): number[] {
  if (!setIds) return [1];
  const ids = COMMON_SET_IDS.filter((id) => id >= setIds.min && id <= setIds.max && id !== setIds.broadcast);
  return ids.includes(0) ? ids : [ids[0] ?? setIds.min];
}

function isLine({ bytes }: ModelCheck): boolean {
  return bytes.at(-1) === 0x0d;
}
