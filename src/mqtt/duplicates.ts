import type { IPublishPacket } from 'mqtt';

/** A broker sends again only what it has in flight, which is 20 on most, and 1,000 at the most. */
const REMEMBERED = 2000;
const COMPARED_BYTES = 200;

/** Returns a test for a message that the broker sends again, as it has not seen our acknowledgement in time. */
export function duplicateFilter(): (packet: IPublishPacket, payload: Buffer) => boolean {
  const seen = new Map<number, string>();
  return ({ messageId, dup, topic }, payload) => {
    if (messageId === undefined) return false;
    // An id is used again once it is acknowledged, and the flag alone does not show that the first copy came.
    const content = [
      topic.slice(0, COMPARED_BYTES),
      payload.length,
      payload.toString('latin1', 0, COMPARED_BYTES),
    ].join();
    const isDuplicate = dup && seen.get(messageId) === content;
    seen.delete(messageId);
    seen.set(messageId, content);
    if (seen.size > REMEMBERED) seen.delete(seen.keys().next().value ?? messageId);
    return isDuplicate;
  };
}
