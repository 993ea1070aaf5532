import type { ExchangeOutcome, LineRequest } from '../line/exchange.js';

/** Pauses a command for at least `afterMs`, and for as long as a warm-up or cool-down holds it back. */
export interface Wait {
  readonly afterMs: number;
}

/**
 * A generator that yields the requests of one command or poll cycle, and is given each one's outcome.
 * Its runner decides when each request is sent, and may drop it between any two steps.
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
