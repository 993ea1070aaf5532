import { isDeepStrictEqual } from 'node:util';
import type { Profile, SerialSettings } from '../../profile/profile.js';
import { firstCheck, firstControl, queryCheck, type ModelCheck } from './model-check.js';

/** The baud rates to try after each model's default. */
const COMMON_BAUD_RATES = [9600, 19200, 38400, 115200];

/** Factory Set IDs. Some Samsung displays take 255 for the id that their menu shows as 0. */
const COMMON_SET_IDS = [1, 0, 255];

/** Our guess at the most common makers in homes. The others are tried after these. */
const LIKELIEST_MAKERS = ['Epson', 'LG', 'BenQ', 'Optoma', 'Sony', 'JVC', 'Samsung', 'Panasonic', 'NEC'];

/** One packet at one baud rate, with a check for each model that would answer it. */
export interface ProbeRequest {
  readonly checks: readonly [ModelCheck, ...ModelCheck[]];
  readonly baudRate: number;
  readonly setId: number;
  /** Send it again after silence, as the first try may only flush old bytes from the device's buffer. */
  readonly isSentTwice: boolean;
  /** Go on sooner after silence. A slow answer then comes during the next request, and both are sent again. */
  readonly hasShortWait?: boolean;
}

/** Yields each request to send, and receives the reply's bytes. */
export type ProbeSequence<Result> = Generator<ProbeRequest, Result, Buffer>;

/** Each model's check at its default baud rate, the likeliest first, and then at other common rates. */
export function planProbe(
  profiles: readonly Profile[],
  onlySetId?: number,
  onlyBaudRate?: number,
): ProbeRequest[] {
  // Of models that answer alike, the first is suggested, so put the one with the most controls first.
  const ordered = profiles.toSorted(
    (a, b) => makerRank(a) - makerRank(b) || b.controls.length - a.controls.length,
  );
  const requests: ProbeRequest[] = [];

  function addRequests(
    baudRateOf: (profile: Profile) => number,
    sortKeyOf: (check: ModelCheck) => number,
  ): void {
    const candidates = ordered.flatMap((profile) =>
      (onlySetId === undefined ? likelySetIds(profile) : [onlySetId]).flatMap((setId) => {
        const baudRate = baudRateOf(profile);
        const check = firstCheck(profile, setId, baudRate);
        return check ? [{ check, baudRate, setId }] : [];
      }),
    );
    candidates.sort((a, b) => sortKeyOf(a.check) - sortKeyOf(b.check));
    for (const { check, baudRate, setId } of candidates) {
      const index = requests.findIndex(
        (other) => other.baudRate === baudRate && other.checks[0].bytes.equals(check.bytes),
      );
      const existing = requests[index];
      if (!existing) requests.push({ checks: [check], baudRate, setId, isSentTwice: true });
      else if (!existing.checks.some(({ profile }) => profile === check.profile))
        requests[index] = { ...existing, checks: [...existing.checks, check] };
    }
  }

  addRequests(({ serial }) => onlyBaudRate ?? serial.baudRate, queriesFirst);
  const firstPassLength = requests.length;
  if (onlyBaudRate === undefined) {
    for (const baudRate of COMMON_BAUD_RATES) addRequests(() => baudRate, textLinesFirst);
  }
  const alternatives = ordered.flatMap((profile) => alternativeChecks(profile, onlySetId ?? 1));
  return requests.map((request, index): ProbeRequest => {
    const isFirstPass = index < firstPassLength;
    const startsBaudRate = index === firstPassLength || request.baudRate !== requests[index - 1]?.baudRate;
    const alsoAnswered = alternatives.filter(({ bytes }) => bytes.equals(request.checks[0].bytes));
    const isSentTwice = isFirstPass || startsBaudRate;
    // A slow answer would be lost while the port opens again with other settings.
    const next = requests[index + 1];
    const keepsPortOpen = next !== undefined && isDeepStrictEqual(settingsFor(request), settingsFor(next));
    return {
      ...request,
      checks: [...request.checks, ...alsoAnswered],
      isSentTwice,
      hasShortWait: !isSentTwice && keepsPortOpen,
    };
  });
}

export function settingsFor({ checks: [{ profile }], baudRate }: ProbeRequest): SerialSettings {
  return { ...profile.serial, baudRate };
}

/** One model's second query may be another's first: older Panasonic projectors answer the displays' `QPW`. */
function alternativeChecks(profile: Profile, setId: number): ModelCheck[] {
  const control = firstControl(profile);
  return control?.query?.alternatives.map((query) => queryCheck(profile, control, query, setId)) ?? [];
}

function queriesFirst({ isQuery }: ModelCheck): number {
  return isQuery ? 0 : 1;
}

/** Keeps text commands together, because the CR that ends each one clears the device's buffer for the next. */
function textLinesFirst(check: ModelCheck): number {
  return isTextLine(check) ? 0 : 1 + queriesFirst(check);
}

function makerRank({ isUserProfile, manufacturer = '' }: Profile): number {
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

function isTextLine({ bytes }: ModelCheck): boolean {
  return bytes.at(-1) === 0x0d;
}
