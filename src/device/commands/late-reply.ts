import type { Reply } from '../../drivers/driver.js';
import type { DecodeContext, LineRequest } from '../../line/exchange.js';

/** A query that got no byte, and whose reply could still come. */
export interface UnansweredQuery {
  readonly request: LineRequest;
  readonly until: number;
  /** True for the data with which a power query reports on. */
  readonly meansOn: (data: string) => boolean;
}

/**
 * Power ON does not wait for a silent device's query to time out, so that query's reply may come first. In
 * many protocols it would pass for the reply to the command.
 */
export function ignoringLateReply(request: LineRequest, query: UnansweredQuery): LineRequest {
  function decode(received: Buffer, context: DecodeContext): Reply | undefined {
    const late = findLateReply(query.request, received, context);
    const own = late && request.decode(received.subarray(late.end), context);
    if (own) return own;
    // More may follow. Ex-Link TVs, for example, acknowledge a query before they send its value.
    if (context.phase === 'receiving') return undefined;
    // An LG confirms ON with the same bytes with which it reports on, and either shows that it is on.
    const belongsToQuery = late && !(late.reply.kind === 'done' && query.meansOn(late.reply.data ?? ''));
    return belongsToQuery ? undefined : request.decode(received, context);
  }
  return { ...request, decode };
}

/** The query's reply, and where it ends. */
function findLateReply(
  query: LineRequest,
  received: Buffer,
  { previousReply }: DecodeContext,
): { reply: Reply; end: number } | undefined {
  const decodeUpTo = (end: number): Reply | undefined =>
    query.decode(received.subarray(0, end), { previousReply, phase: 'receiving' });
  if (!decodeUpTo(received.length)) return undefined;
  for (let end = 1; end <= received.length; end++) {
    const reply = decodeUpTo(end);
    if (reply) return { reply, end };
  }
  return undefined;
}
