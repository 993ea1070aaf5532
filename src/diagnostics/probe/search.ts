import { compareModels, type Candidate, type SearchResult } from './compare.js';
import { couldBeStrayByte } from './distinctive.js';
import { STRENGTHS, type ModelMatch } from './model-check.js';
import type { ProbeRequest, ProbeSequence } from './plan.js';

/** The models that the reply fits best. */
export function matchesIn({ checks }: ProbeRequest, received: Buffer): ModelMatch[] {
  return strongest(checks.flatMap(({ recognise }) => recognise(received) ?? []));
}

/**
 * Sends requests until the device reports a value, and then compares the models that fit. Other replies count
 * if no request gets a value.
 */
export function* search(probeRequests: readonly ProbeRequest[]): ProbeSequence<SearchResult | undefined> {
  let candidates: Candidate[] = [];
  /** The request before this one, if its answer may still come. */
  let unanswered: ProbeRequest | undefined;
  for (const probeRequest of probeRequests) {
    const [best] = candidates;
    if (best?.strength === 'value') break;
    // A reply that is typical of a protocol shows that the baud rate is right.
    if (best?.strength === 'protocol' && best.baudRate !== probeRequest.baudRate) continue;
    const received = yield probeRequest;
    const isSilent = received.length === 0;
    const found =
      unanswered && !isSilent
        ? yield* sendAgain([unanswered, probeRequest])
        : candidatesIn(probeRequest, received);
    candidates = strongest([...candidates, ...found]);
    unanswered = isSilent && probeRequest.hasShortWait ? probeRequest : undefined;
  }
  const [first, ...others] = candidates.filter(
    ({ profile }, index) => candidates.findIndex((other) => other.profile === profile) === index,
  );
  if (!first) return undefined;
  return yield* compareModels([first, ...others]);
}

/** Finds out which of these requests got the answer, with the whole wait for each. */
function* sendAgain(probeRequests: readonly ProbeRequest[]): ProbeSequence<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const probeRequest of probeRequests) {
    const received = yield { ...probeRequest, isSentTwice: true, hasShortWait: false };
    candidates.push(...candidatesIn(probeRequest, received));
  }
  return candidates;
}

function candidatesIn(probeRequest: ProbeRequest, received: Buffer): Candidate[] {
  const { baudRate, setId, checks } = probeRequest;
  const found = matchesIn(probeRequest, received).map((match) => ({ ...match, baudRate, setId }));
  const couldBeNoise = couldBeStrayByte(received) && checks[0].isQuery;
  return found.map((each): Candidate => (couldBeNoise ? { ...each, strength: 'short' } : each));
}

function strongest<Match extends ModelMatch>(matches: readonly Match[]): Match[] {
  const best = STRENGTHS.find((strength) => matches.some((match) => match.strength === strength));
  return matches.filter(({ strength }) => strength === best);
}
