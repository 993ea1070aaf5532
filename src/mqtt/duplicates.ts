import type { IPublishPacket } from 'mqtt';

/** A broker resends only the messages that it has in flight: 20 on most brokers, and 1,000 at most. */
const MAX_REMEMBERED_MESSAGES = 2000;
const COMPARED_BYTES = 200;

/** Returns a test for duplicates. EMQX and NanoMQ resend a message, flagged DUP, if our acknowledgement is late. */
export function duplicateFilter(): (packet: IPublishPacket, payload: Buffer) => boolean {
  const contentById = new Map<number, string>();
  return ({ messageId, dup, topic }, payload) => {
    if (messageId === undefined) return false;
    // Compare the content too: brokers reuse ids, and DUP does not prove that the first copy arrived.
    const content = [
      topic.slice(0, COMPARED_BYTES),
      payload.length,
      payload.toString('latin1', 0, COMPARED_BYTES),
    ].join();
    const isDuplicate = dup && contentById.get(messageId) === content;
    contentById.delete(messageId);
    contentById.set(messageId, content);
    if (contentById.size > MAX_REMEMBERED_MESSAGES)
      contentById.delete(contentById.keys().next().value ?? messageId);
    return isDuplicate;
  };
}
