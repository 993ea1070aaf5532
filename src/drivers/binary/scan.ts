import type { DecodeHints, Reply } from '../driver.js';
import { couldBeginAt, type Head } from './head.js';
import { match, UNFINISHED, type ExpectedEcho, type Match } from './match.js';
import type { ScanCache } from './scan-cache.js';
import { hasPart, type Template } from './template.js';

/** A frame with more than three fixed bytes does not turn up inside a value by chance. */
const MAX_CHANCE_BITS = 24;

/** A frame to look for. If `toReply` returns undefined, the whole frame is ignored. */
export interface Pattern {
  readonly template: Template;
  readonly head: Head | undefined;
  readonly toReply: (found: Match, previousReply: Buffer) => Reply | undefined;
}

/** All that can come back for one request. */
export interface Patterns {
  readonly replies: readonly Pattern[];
  readonly ignored: readonly Pattern[];
  readonly expected: ExpectedEcho;
  readonly sent: Buffer;
  readonly cache: ScanCache;
}

export interface Frame {
  readonly start: number;
  readonly end: number;
  readonly template: Template;
  readonly found: Match;
  readonly reply: Reply | undefined;
}

type FrameResult = Frame | typeof UNFINISHED | undefined;

/** Yields the frames from the left. It stops at an unfinished one, unless the port is quiet. */
export function* scanFrames(
  patterns: Patterns,
  received: Buffer,
  previousReply: Buffer,
  { isQuiet = false, isKnownValue }: DecodeHints,
): Generator<Frame> {
  const settled = patterns.cache.entriesFor(received);

  function matchAt(template: Template, start: number): ReturnType<typeof match> {
    const entry = settled[start];
    if (entry?.matches?.has(template)) return entry.matches.get(template);
    const found = match(template, received.subarray(start), patterns.expected);
    if (entry && found !== UNFINISHED) {
      entry.matches ??= new Map();
      entry.matches.set(template, found);
    }
    return found;
  }

  /** Picks the pattern that matches with the most fixed bits. The first wins a tie. */
  function bestMatch(candidates: readonly Pattern[], start: number): FrameResult {
    let best: Frame | undefined;
    let isUnfinished = false;
    for (const { template, head, toReply } of candidates) {
      if (!couldBeginAt(head, received, start)) continue;
      const found = matchAt(template, start);
      if (found === UNFINISHED) isUnfinished = true;
      else if (found && found.fixedBits > (best?.found.fixedBits ?? -1))
        best = {
          start,
          end: start + found.frame.length,
          template,
          found,
          reply: toReply(found, previousReply),
        };
    }
    return best ?? (isUnfinished ? UNFINISHED : undefined);
  }

  function frameAt(start: number): FrameResult {
    const reply = bestMatch(patterns.replies, start);
    if (typeof reply !== 'object') return bestMatch(patterns.ignored, start) ?? reply;
    if (!reply.found.hasOtherCase) return reply;
    // In some protocols, only the letter case tells a reply from the echo.
    const ignored = bestMatch(patterns.ignored, start);
    if (ignored === UNFINISHED) return isQuiet ? reply : UNFINISHED;
    return ignored && !ignored.found.hasOtherCase ? ignored : reply;
  }

  /** Undefined if the frame holds no value, or if nothing is known about values. */
  function hasKnownValue({ reply }: Frame): boolean | undefined {
    return reply?.kind === 'done' && reply.data !== undefined ? isKnownValue?.(reply.data) : undefined;
  }

  /** Without a checksum, a cut-off frame takes its missing bytes from the whole frame behind it. */
  function withoutCutOffStart(outer: Frame): Frame | typeof UNFINISHED {
    const isKnown = hasKnownValue(outer);
    if (hasPart(outer.template, 'check') || isKnown === true) return outer;
    for (let start = outer.start + 1; start < outer.end; start++) {
      const inner = frameAt(start);
      if (inner === UNFINISHED && isKnown === false && !isQuiet) return UNFINISHED;
      if (typeof inner !== 'object' || inner.end < outer.end || !hasHead(inner)) continue;
      const isDistinctive = inner.found.fixedBits > MAX_CHANCE_BITS;
      if (isDistinctive || hasKnownValue(inner) === true) return withoutCutOffStart(inner);
    }
    return outer;
  }

  let cutOffEchoEnd = 0;
  let isInDroppedFrame = false;
  let at = 0;
  while (at < received.length) {
    const entry = settled[at];
    const first = entry?.isNoise ? undefined : frameAt(at);
    if (entry && first === undefined) entry.isNoise = true;
    const frame = typeof first === 'object' ? withoutCutOffStart(first) : first;
    if (frame === UNFINISHED && !isQuiet) return;
    if (typeof frame !== 'object') {
      // An unfinished frame reaches to the end of what was received.
      if (frame === UNFINISHED) isInDroppedFrame = true;
      cutOffEchoEnd = Math.max(cutOffEchoEnd, at + sharedLength(patterns.sent, received, at));
      at += 1;
      continue;
    }
    // Data can look like a short reply: Hitachi's `1D 15` is the start of a value, and not the refusal `15`.
    const isOneByte = frame.found.frame.length === 1;
    const isEarlyRefusal = frame.reply?.kind === 'refused' && frame.end < received.length;
    const couldBeData = isInDroppedFrame ? isOneByte || isEarlyRefusal : isOneByte && at < cutOffEchoEnd;
    if (!couldBeData) yield frame;
    at = couldBeData ? at + 1 : frame.end;
  }
}

/** False for a frame that begins with its value, as the end of any such frame is one too. */
function hasHead({ template }: Frame): boolean {
  const first = template.find(({ kind }) => kind !== 'mark');
  return first?.kind !== 'value' && first?.kind !== 'any';
}

/** How many bytes from `at` on are the same as the start of `sent`. */
function sharedLength(sent: Buffer, received: Buffer, at: number): number {
  let length = 0;
  while (length < sent.length && received[at + length] === sent[length]) length++;
  return length;
}
