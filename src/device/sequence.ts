import type { ExchangeOutcome, LineRequest } from '../line/exchange.js';

/** A wait for the next turn on the line: at least this long, and until nothing holds the command. */
export interface Wait {
  readonly afterMs: number;
}

/**
 * Work that takes several exchanges, written in the order in which it happens. Whoever runs it decides when
 * each step goes on the line, and may drop it between any two.
 */
export type Sequence<Result = void, Step = LineRequest | Wait> = Generator<
  Step,
  Result,
  ExchangeOutcome | undefined
>;

export function* exchange(request: LineRequest): Sequence<ExchangeOutcome, LineRequest> {
  const outcome = yield request;
  if (!outcome) throw new Error('an exchange always has an outcome');
  return outcome;
}
