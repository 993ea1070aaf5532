import { NO_BYTES } from '../../common/bytes.js';
import type { StatusMessage } from '../driver.js';
import type { BinaryProtocol } from './driver.js';
import { headOf } from './head.js';
import { bytesMatchedBy, match, MAX_FRAME_BYTES } from './match.js';
import { ScanCache } from './scan-cache.js';
import { scanFrames, type Pattern } from './scan.js';
import type { Template } from './template.js';

/** Finds the frames that match the controls' `reply` templates. `toText` writes the bytes of a value. */
export function findStatusFrames(
  protocol: BinaryProtocol,
  received: Buffer,
  { setId, isQuiet }: { readonly setId: number; readonly isQuiet: boolean },
  toText: (bytes: Buffer) => string,
): { messages: StatusMessage[]; rest: Buffer } {
  const { replies, done, ownDone, value, skip, refusals, request, query, isText } = protocol;
  // Every frame is found, from any device, because its data could look like a status.
  const expected = { anyCase: isText };
  const pattern = (template: Template): Pattern => ({
    template,
    head: headOf(template, expected),
    toReply: () => undefined,
  });
  const notStatus = [...skip, ...refusals.map(({ template }) => template)];
  const patterns = {
    replies: [...notStatus, ...replies.values()].map(pattern),
    ignored: [...done, ...ownDone.values(), ...value, request, query].map(pattern),
    expected,
    sent: NO_BYTES,
    cache: new ScanCache(),
  };

  const messages: StatusMessage[] = [];
  let restStart = Math.max(0, received.length - MAX_FRAME_BYTES);
  for (const { found, template: best, end } of scanFrames(patterns, received, NO_BYTES, { isQuiet })) {
    restStart = Math.max(restStart, end);
    if (notStatus.includes(best)) continue;
    const message = new Map<string, string>();
    for (const [text, template] of replies) {
      const own = match(template, found.frame, { ...expected, setId });
      const data = typeof own === 'object' ? bytesMatchedBy(own, 'value') : undefined;
      if (data) message.set(text, toText(data).trim());
    }
    if (message.size > 0) messages.push(message);
  }
  return { messages, rest: received.subarray(restStart) };
}
