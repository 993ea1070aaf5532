import type { Profile } from '../../profile/profile.js';
import type { ProbeRequest } from './plan.js';
import { queryCheck, type ModelCheck, type ModelMatch } from './model-check.js';

/** The most extra queries that are sent for each model, to choose between models that answer alike. */
const MAX_EXTRA_QUERIES = 3;

export interface SearchResult {
  readonly probeRequest: ProbeRequest;
  /** The likeliest first. */
  readonly matches: readonly [ModelMatch, ...ModelMatch[]];
}

/** Yields each request to send, and receives the reply's bytes. */
type ProbeSequence<Result> = Generator<ProbeRequest, Result, Buffer>;

export function matchesIn({ checks }: ProbeRequest, received: Buffer): ModelMatch[] {
  const matches = checks.flatMap(({ recognise }) => recognise(received) ?? []);
  const withValue = matches.filter(({ hasValue }) => hasValue);
  return withValue.length > 0 ? withValue : matches;
}

/** The matching models. Those whose default is the baud rate that worked come first. */
export function modelsInOrder({ probeRequest, matches }: SearchResult): Profile[] {
  const isAtDefaultBaudRate = ({ serial }: Profile): number =>
    Number(serial.baudRate === probeRequest.baudRate);
  return matches
    .map(({ profile }) => profile)
    .sort((a, b) => isAtDefaultBaudRate(b) - isAtDefaultBaudRate(a));
}

/**
 * Sends requests until the device reports a value. A refusal counts only if no other query at the same baud
 * rate gets a value.
 */
export function* search(probeRequests: readonly ProbeRequest[]): ProbeSequence<SearchResult | undefined> {
  let firstRefusal: SearchResult | undefined;
  for (const probeRequest of probeRequests) {
    const isQueryAtSameBaudRate =
      probeRequest.baudRate === firstRefusal?.probeRequest.baudRate && probeRequest.checks[0].isQuery;
    if (firstRefusal && !isQueryAtSameBaudRate) continue;
    const received = yield probeRequest;
    const [first, ...others] = matchesIn(probeRequest, received);
    if (!first) continue;
    const found = { probeRequest, matches: [first, ...others] } as const;
    if (first.hasValue) return yield* narrowDown(found);
    firstRefusal ??= found;
  }
  return firstRefusal;
}

/**
 * Of models that answer alike, keeps those whose distinguishing queries the device answers. If it answers
 * none, the models with the fewest queries come first.
 */
function* narrowDown({ probeRequest, matches }: SearchResult): ProbeSequence<SearchResult> {
  const queriesOf = ({ profile }: ModelMatch): ModelCheck[] =>
    profile.controls.flatMap((control) => queryCheck(profile, control, probeRequest.setId) ?? []);
  const checksWithSameBytes = ({ bytes }: ModelCheck): ModelCheck[] =>
    matches.flatMap((match) => queriesOf(match).find((query) => query.bytes.equals(bytes)) ?? []);
  const isShared = (query: ModelCheck): boolean => checksWithSameBytes(query).length === matches.length;

  /** The queries of this model that the fewest other models share. */
  function distinguishingQueries(match: ModelMatch): ModelCheck[] {
    const queries = queriesOf(match).filter((query) => !isShared(query));
    const fewest = Math.min(...queries.map((query) => checksWithSameBytes(query).length));
    return queries.filter((query) => checksWithSameBytes(query).length === fewest);
  }

  function* answersAny(queries: readonly ModelCheck[]): ProbeSequence<boolean> {
    for (const query of queries.slice(0, MAX_EXTRA_QUERIES)) {
      const request: ProbeRequest = {
        ...probeRequest,
        checks: [query, ...checksWithSameBytes(query).filter(({ profile }) => profile !== query.profile)],
        isSentTwice: false,
      };
      const received = yield request;
      if (matchesIn(request, received).some(({ hasValue }) => hasValue)) return true;
    }
    return false;
  }

  if (matches.every((match) => distinguishingQueries(match).length === 0)) return { probeRequest, matches };
  // A device in standby refuses all settings, which would prove nothing. So first try queries that all the
  // models share.
  const sharedQueries = queriesOf(matches[0]).filter(
    (query) => isShared(query) && !query.bytes.equals(probeRequest.checks[0].bytes),
  );
  const isAwake = yield* answersAny(sharedQueries);
  if (!isAwake) return { probeRequest, matches };

  const confirmed: ModelMatch[] = [];
  for (const match of matches) {
    const isAnswered = yield* answersAny(distinguishingQueries(match));
    if (isAnswered) confirmed.push(match);
  }
  const fewestQueriesFirst = matches.toSorted((a, b) => queriesOf(a).length - queriesOf(b).length);
  const [first = matches[0], ...others] = confirmed.length > 0 ? confirmed : fewestQueriesFirst;
  return { probeRequest, matches: [first, ...others] };
}
