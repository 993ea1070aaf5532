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
  for (const probeRequest of probeRequests) {
    const { baudRate, setId } = probeRequest;
    const [best] = candidates;
    if (best?.strength === 'value') break;
    // A reply that is typical of a protocol shows that the baud rate is right.
    if (best?.strength === 'protocol' && best.baudRate !== baudRate) continue;
    const received = yield probeRequest;
    const found = matchesIn(probeRequest, received).map((match) => ({ ...match, baudRate, setId }));
    const couldBeNoise = couldBeStrayByte(received) && probeRequest.checks[0].isQuery;
    const weighed = found.map((each): Candidate => (couldBeNoise ? { ...each, strength: 'short' } : each));
    candidates = strongest([...candidates, ...weighed]);
  }
  const [first, ...others] = candidates.filter(
    ({ profile }, index) => candidates.findIndex((other) => other.profile === profile) === index,
  );
  if (!first) return undefined;
  return yield* compareModels([first, ...others]);
}

function strongest<Match extends ModelMatch>(matches: readonly Match[]): Match[] {
  const best = STRENGTHS.find((strength) => matches.some((match) => match.strength === strength));
  return matches.filter(({ strength }) => strength === best);
}
