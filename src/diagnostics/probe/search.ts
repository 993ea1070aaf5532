import type { Profile } from '../../profile/profile.js';
import type { ProbeRequest } from './plan.js';
import { queryCheck, type ModelMatch, type ModelCheck } from './model-check.js';

/** How many further reads each of several models that answer alike gets, to show that it is the one. */
const MAX_FURTHER_QUERIES = 3;

export interface SearchResult {
  readonly probeRequest: ProbeRequest;
  /** The likeliest first. */
  readonly matches: readonly [ModelMatch, ...ModelMatch[]];
}

/** Yields each question to ask, and is given what came back. */
type ProbeSequence<Result> = Generator<ProbeRequest, Result, Buffer>;

export function matchesIn({ checks }: ProbeRequest, received: Buffer): ModelMatch[] {
  const matches = checks.flatMap(({ recognise }) => recognise(received) ?? []);
  const sure = matches.filter(({ hasValue }) => hasValue);
  return sure.length > 0 ? sure : matches;
}

/** The models that were found, with those first whose own speed this is. */
export function modelsInOrder({ probeRequest, matches }: SearchResult): Profile[] {
  const isAtOwnSpeed = ({ serial }: Profile): number => Number(serial.baudRate === probeRequest.baudRate);
  return matches.map(({ profile }) => profile).sort((a, b) => isAtOwnSpeed(b) - isAtOwnSpeed(a));
}

/** Asks until a set gives a value. A refusal counts only if no other question at its speed does better. */
export function* search(probeRequests: readonly ProbeRequest[]): ProbeSequence<SearchResult | undefined> {
  let refused: SearchResult | undefined;
  for (const probeRequest of probeRequests) {
    if (
      refused &&
      !(probeRequest.baudRate === refused.probeRequest.baudRate && probeRequest.checks[0].isQuery)
    )
      continue;
    const [first, ...others] = matchesIn(probeRequest, yield probeRequest);
    if (!first) continue;
    const found = { probeRequest, matches: [first, ...others] } as const;
    if (first.hasValue) return yield* narrowDown(found);
    refused ??= found;
  }
  return refused;
}

/** Of models that answer alike, keeps those whose own reads the device answers. If it answers none, those that have none go first. */
function* narrowDown({ probeRequest, matches }: SearchResult): ProbeSequence<SearchResult> {
  const queriesOf = ({ profile }: ModelMatch): ModelCheck[] =>
    profile.controls.flatMap((control) => queryCheck(profile, control, probeRequest.setId) ?? []);
  const sameAs = ({ bytes }: ModelCheck): ModelCheck[] =>
    matches.flatMap((match) => queriesOf(match).find((read) => read.bytes.equals(bytes)) ?? []);
  const isShared = (read: ModelCheck): boolean => sameAs(read).length === matches.length;

  /** Those that the fewest of the others have. */
  function distinguishingQueries(match: ModelMatch): ModelCheck[] {
    const reads = queriesOf(match).filter((read) => !isShared(read));
    const fewest = Math.min(...reads.map((read) => sameAs(read).length));
    return reads.filter((read) => sameAs(read).length === fewest);
  }

  function* answersAny(reads: readonly ModelCheck[]): ProbeSequence<boolean> {
    for (const read of reads.slice(0, MAX_FURTHER_QUERIES)) {
      const further: ProbeRequest = {
        ...probeRequest,
        checks: [read, ...sameAs(read).filter(({ profile }) => profile !== read.profile)],
        isSentTwice: false,
      };
      if (matchesIn(further, yield further).some(({ hasValue }) => hasValue)) return true;
    }
    return false;
  }

  if (matches.every((match) => distinguishingQueries(match).length === 0)) return { probeRequest, matches };
  // In standby a set refuses every setting, which shows nothing.
  const settings = queriesOf(matches[0]).filter(
    (read) => isShared(read) && !read.bytes.equals(probeRequest.checks[0].bytes),
  );
  if (!(yield* answersAny(settings))) return { probeRequest, matches };

  const proven: ModelMatch[] = [];
  for (const match of matches) if (yield* answersAny(distinguishingQueries(match))) proven.push(match);
  const leanestFirst = matches.toSorted((a, b) => queriesOf(a).length - queriesOf(b).length);
  const [first = matches[0], ...others] = proven.length > 0 ? proven : leanestFirst;
  return { probeRequest, matches: [first, ...others] };
}
