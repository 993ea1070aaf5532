import { mayBeBusy } from './rest.js';
import {
  FAILURES_TO_CONCLUDE,
  isSilenceExpected,
  type PowerEvents,
  type PowerTracker,
  type TransitionContext,
} from './tracker.js';

/** All three attempts of one command, so that one or two lost replies do not set `responding` to false. */
const UNANSWERED_COMMANDS_TO_CONCLUDE = 3;
/** After this much silence, two attempts are enough, as slow attempts keep the polls from running. */
const OVERDUE_MS = 20_000;

/**
 * Evidence adds up. Any valid answer shows that the device is there. Any missing answer counts against it,
 * except to an optional request, or while silence is expected.
 */
export function countExchange(
  tracker: PowerTracker,
  { requestKind, response }: PowerEvents['exchangeEnded'],
  context: TransitionContext,
): PowerTracker {
  if (response === 'answer') {
    const onlyTakesCommands = context.optionalQueries && requestKind === 'command';
    const answersQueries = tracker.answersQueries ?? (onlyTakesCommands ? false : null);
    return {
      ...tracker,
      responding: true,
      unansweredCount: 0,
      silenceCountsFrom: context.now,
      answersQueries,
    };
  }
  if (requestKind === 'optional' || isSilenceExpected(tracker)) return tracker;
  const isExplained =
    context.silentInStandby || (requestKind === 'mainQuery' && mayBeBusy(tracker, context.now));
  if (response === 'silence' && isExplained) return tracker;

  const unansweredCount = tracker.unansweredCount + 1;
  const isOverdue = context.isPowerPolled && context.now - tracker.silenceCountsFrom > OVERDUE_MS;
  const limit =
    requestKind === 'mainQuery' || isOverdue ? FAILURES_TO_CONCLUDE : UNANSWERED_COMMANDS_TO_CONCLUDE;
  return { ...tracker, unansweredCount, responding: unansweredCount >= limit ? false : tracker.responding };
}
