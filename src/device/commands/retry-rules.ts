import { toHex } from '../../common/bytes.js';
import type { RefusalCause } from '../../drivers/driver.js';
import type { ExchangeOutcome } from '../../line/exchange.js';
import type { Profile } from '../../profile/profile.js';
import { explainNoReply, explainRefusal } from '../error-messages.js';
import type { NotReadySign } from '../power/decisions.js';
import { isSilence, type DeviceRequest } from '../requests.js';
import { afterException, type CommandOutcome } from './result.js';

/** The pause before a retry, after the device said "busy". */
export const BUSY_PAUSE_MS = 1000;
/** The pause between retries during a change of power, which may take minutes. */
export const CHANGE_PAUSE_MS = 2000;

/** What can be done after a failed attempt. */
interface RetryAdvice {
  /** Present if another attempt is safe, and may succeed. */
  readonly retry?: 'now' | 'later';
  /** Present if a warm-up or cool-down would explain the failure. */
  readonly notReadySign?: NotReadySign;
  /** The device may accept one of the profile's other codes. */
  readonly tryNextCode?: boolean;
}

export const AFTER_REFUSAL: Readonly<Record<RefusalCause, RetryAdvice>> = {
  garbled: { retry: 'now', tryNextCode: true },
  busy: { retry: 'later', notReadySign: 'busy' },
  busy_or_unsupported: { retry: 'later', notReadySign: 'busy', tryNextCode: true },
  unfit: { notReadySign: 'unclear', tryNextCode: true },
  unsupported: { tryNextCode: true },
  failed: { retry: 'now', notReadySign: 'unclear', tryNextCode: true },
};

export interface AttemptAssessment extends RetryAdvice {
  readonly commandOutcome: CommandOutcome;
  /** No confirmation came, but the device may have run the command. */
  readonly mayHaveRun: boolean;
  /** A reply was expected, and nothing at all came. */
  readonly isUnanswered?: boolean;
}

/** A command that may have run is never sent again, unless running it twice is harmless. */
export function assessAttempt(
  outcome: ExchangeOutcome,
  isRepeatable: boolean,
  request: DeviceRequest,
  profile: Profile,
): AttemptAssessment {
  switch (outcome.kind) {
    case 'done':
      return { commandOutcome: { status: 'ok' }, mayHaveRun: false };
    case 'refused': {
      const advice = outcome.cause === 'failed' && !isRepeatable ? {} : AFTER_REFUSAL[outcome.cause];
      const message = explainRefusal(outcome);
      return { commandOutcome: { status: 'rejected', message }, mayHaveRun: false, ...advice };
    }
    case 'broken': {
      const message = `the connection broke before the answer came, so it may or may not have run: ${outcome.cause}`;
      // The retry happens only after a quiet reconnect. If the port closes, the runner ends the command.
      return {
        commandOutcome: { status: 'timeout', message },
        mayHaveRun: true,
        retry: isRepeatable ? 'now' : undefined,
      };
    }
    case 'timedOut': {
      if (outcome.exception !== undefined)
        return { commandOutcome: afterException(outcome.exception, true), mayHaveRun: true };
      if (request.timeoutMs === 0 && !outcome.hangUp)
        return { commandOutcome: { status: 'sent' }, mayHaveRun: true };
      if (request.quietTimeMs !== undefined && outcome.received.length > 0) {
        return { commandOutcome: { status: 'ok', reply: toHex(outcome.received) }, mayHaveRun: false };
      }
      const message = explainNoReply(request, outcome, profile);
      const advice: RetryAdvice = isRepeatable ? { retry: 'now', notReadySign: 'silence' } : {};
      const isUnanswered = request.driverRequest !== undefined && isSilence(request, outcome);
      return { commandOutcome: { status: 'timeout', message }, mayHaveRun: true, isUnanswered, ...advice };
    }
  }
}
