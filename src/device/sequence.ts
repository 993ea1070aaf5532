import type { ExchangeOutcome, LineRequest } from '../line/exchange.js';

/** A wait for the next turn on the line: at least this long, and until nothing holds the command. */
export interface Turn {
  readonly afterMs: number;
}

/**
 * Work that takes several exchanges, written in the order in which it happens. Whoever runs it decides when
 * each step goes on the line, and may drop it between any two.
 */
export type Steps<Result = void, Step = LineRequest | Turn> = Generator<
  Step,
  Result,
  ExchangeOutcome | undefined
>;

export function* exchange(wire: LineRequest): Steps<ExchangeOutcome, LineRequest> {
  const outcome = yield wire;
  if (!outcome) throw new Error('an exchange always has an outcome');
  return outcome;
}
