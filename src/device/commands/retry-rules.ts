import { toHex } from '../../common/bytes.js';
import type { RefusalCause } from '../../drivers/driver.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import type { Profile } from '../../profile/profile.js';
import type { PutOff } from '../power/decisions.js';
import { explainNoReply, explainRefusal } from '../error-messages.js';
import type { Asking } from '../requests.js';
import type { Verdict } from './result.js';

/** What may follow an attempt. */
interface Sequel {
  /** Set if another attempt is safe, and worth making. */
  readonly retry?: 'now' | 'later';
  /** Set if a change of power would explain it. */
  readonly putOff?: PutOff;
  /** The set may have another code for the same thing. */
  readonly mayLack?: boolean;
}

export const AFTER_REFUSAL: Readonly<Record<RefusalCause, Sequel>> = {
  garbled: { retry: 'now', mayLack: true },
  busy: { retry: 'later', putOff: 'busy' },
  busy_or_unsupported: { retry: 'later', putOff: 'busy', mayLack: true },
  unfit: { putOff: 'unclear', mayLack: true },
  unsupported: { mayLack: true },
  failed: { retry: 'now', putOff: 'unclear', mayLack: true },
};

export interface Judgement extends Sequel {
  readonly verdict: Verdict;
  /** The set may have acted, and we cannot tell. */
  readonly isInDoubt: boolean;
}

/** The rules of retrying: never send again what may have run, unless running twice does no harm. */
export function judge(
  outcome: ExchangeOutcome,
  isRepeatable: boolean,
  wire: Asking,
  profile: Profile,
): Judgement {
  switch (outcome.kind) {
    case 'done':
      return { verdict: { status: 'ok' }, isInDoubt: false };
    case 'refused': {
      const sequel = outcome.cause === 'failed' && !isRepeatable ? {} : AFTER_REFUSAL[outcome.cause];
      const message = explainRefusal(outcome);
      return { verdict: { status: 'rejected', message }, isInDoubt: false, ...sequel };
    }
    case 'broken': {
      const message = `the line broke before the answer came, so it may or may not have run: ${outcome.cause}`;
      // There is another attempt only where a new connection takes this one's place at once.
      return {
        verdict: { status: 'timeout', message },
        isInDoubt: true,
        retry: isRepeatable ? 'now' : undefined,
      };
    }
    case 'unanswered': {
      if (wire.timeoutMs === 0) return { verdict: { status: 'sent' }, isInDoubt: true };
      if (wire.quietTimeMs !== undefined && outcome.received.length > 0) {
        return { verdict: { status: 'ok', reply: toHex(outcome.received) }, isInDoubt: false };
      }
      const message = explainNoReply(wire.bytes, outcome.received, profile, wire.request);
      const sequel: Sequel = isRepeatable ? { retry: 'now', putOff: 'silence' } : {};
      return { verdict: { status: 'timeout', message }, isInDoubt: true, ...sequel };
    }
  }
}
