import { INPUT } from '../../profile/profile.js';
import { couldBeStrayByte } from './distinctive.js';
import { firstControl, queryCheck, type ModelCheck, type ModelMatch } from './model-check.js';
import type { ProbeSequence } from './plan.js';

/** The most queries that are sent for each model, besides the one for its input. */
const MAX_EXTRA_QUERIES = 3;

/** A model that fits, with the settings at which the device answered. */
export interface Candidate extends ModelMatch {
  readonly baudRate: number;
  readonly setId: number;
}

type Candidates = readonly [Candidate, ...Candidate[]];

export interface SearchResult {
  /** The models that fit equally well, the likeliest first. */
  readonly candidates: Candidates;
  /** The device reported its input as the first model does. Related protocols differ most in that. */
  readonly reportsInput: boolean;
}

interface Score {
  readonly candidate: Candidate;
  readonly queries: readonly NamedCheck[];
  /** The queries that got a value which this model lists. */
  readonly answered: { readonly name: string; readonly match: ModelMatch; readonly couldBeNoise: boolean }[];
}

interface NamedCheck extends ModelCheck {
  readonly name: string;
}

/** Asks what tells the models apart, and keeps those that explain the most answers. */
export function* compareModels(candidates: Candidates): ProbeSequence<SearchResult> {
  const scores = candidates.map((candidate): Score => ({
    candidate,
    queries: furtherQueries(candidate),
    answered: [],
  }));
  const sent: Buffer[] = [];
  for (const score of scores) {
    for (const query of queriesToSend(score, scores)) {
      if (sent.some((bytes) => bytes.equals(query.bytes))) continue;
      sent.push(query.bytes);
      const { baudRate, setId } = score.candidate;
      const others = scores.filter((other) => other !== score).flatMap((other) => sameQueries(other, query));
      const received = yield {
        checks: [query, ...others],
        baudRate,
        setId,
        isSentTwice: query.name === INPUT,
      };
      for (const each of scores) addAnswer(each, query, received);
    }
  }

  const best = bestScores(scores);
  const [first = candidates[0], ...others] = best.map(withBestEvidence);
  const reportsInput = best[0]?.answered.some(({ name }) => name === INPUT) ?? false;
  return { candidates: [first, ...others], reportsInput };
}

function furtherQueries({ profile, setId, strength }: Candidate): NamedCheck[] {
  const first = firstControl(profile);
  // Until it reports a value, a Samsung may be a DLP TV, whose manual has no queries. So ask only for the power.
  const isLimitedToFirst = profile.driver.invalidPacket !== undefined && strength !== 'value';
  return profile.controls
    .filter((control) => (isLimitedToFirst ? control === first : control !== first || control.name === INPUT))
    .flatMap((control) =>
      control.query ? [{ ...queryCheck(profile, control, control.query, setId), name: control.name }] : [],
    );
}

/** The model's input query, and those of its queries that the fewest other models share. */
function queriesToSend({ candidate, queries }: Score, scores: readonly Score[]): NamedCheck[] {
  const modelsWith = (query: ModelCheck): number =>
    scores.filter((score) => sameQueries(score, query).length > 0).length;
  // A query that all the models share cannot tell them apart, but it may get the first value.
  const isUseful = (query: ModelCheck): boolean =>
    modelsWith(query) < scores.length || candidate.strength !== 'value';
  const input = queries.filter(({ name }) => name === INPUT);
  const rarestFirst = queries
    .filter((query) => query.name !== INPUT && isUseful(query))
    .sort((a, b) => modelsWith(a) - modelsWith(b));
  return [...input, ...rarestFirst.slice(0, MAX_EXTRA_QUERIES)];
}

function sameQueries({ queries }: Score, { bytes }: ModelCheck): NamedCheck[] {
  return queries.filter((query) => query.bytes.equals(bytes));
}

function addAnswer(score: Score, asked: ModelCheck, received: Buffer): void {
  for (const { name, recognise } of sameQueries(score, asked)) {
    const match = recognise(received);
    if (match?.strength !== 'value') continue;
    score.answered.push({ name, match, couldBeNoise: couldBeStrayByte(received) });
    return;
  }
}

function bestScores(scores: readonly Score[]): Score[] {
  const most = Math.max(...scores.map(({ answered }) => answered.length));
  const best = scores.filter(({ answered }) => answered.length === most);
  // A device that reports settings would also have answered the further queries of a fuller model.
  if (most > 0) best.sort((a, b) => a.queries.length - b.queries.length);
  const isAtDefaultBaudRate = ({ candidate }: Score): number =>
    Number(candidate.profile.serial.baudRate === candidate.baudRate);
  return best.sort((a, b) => isAtDefaultBaudRate(b) - isAtDefaultBaudRate(a));
}

function withBestEvidence({ candidate, answered }: Score): Candidate {
  if (candidate.strength === 'value') return candidate;
  return { ...candidate, ...answered.find(({ couldBeNoise }) => !couldBeNoise)?.match };
}
