import { fromHex, NO_BYTES, toHex } from '../../common/bytes.js';
import {
  InvalidCodeError,
  refusal,
  type Driver,
  type Refusal,
  type Reply,
  type Request,
  type SetIds,
} from '../driver.js';
import { oncePerRequest } from '../per-request.js';
import { buildFrame } from './build.js';
import { headOf } from './head.js';
import { bytesMatchedBy, type Match } from './match.js';
import { ScanCache } from './scan-cache.js';
import { scanFrames, type Pattern, type Patterns } from './scan.js';
import { findStatusFrames } from './status.js';
import { hasPart, MAX_CODE_BYTES, slicesOf, type Template } from './template.js';

/** A profile's `protocol` section, with its templates parsed. */
export interface BinaryProtocol {
  readonly request: Template;
  readonly query: Template;
  readonly done: readonly Template[];
  readonly value: readonly Template[];
  readonly refusals: readonly (Refusal & { readonly template: Template })[];
  readonly skip: readonly Template[];
  /** The controls' `reply` templates, and their own `done` templates, each by its text. */
  readonly replies: ReadonlyMap<string, Template>;
  readonly ownDone: ReadonlyMap<string, Template>;
  readonly unanswered: readonly string[];
  readonly setIds: SetIds | undefined;
  /** Codes and values are characters, not hex bytes. */
  readonly isText: boolean;
  readonly radix: Driver['radix'];
}

/** The driver for protocols that a profile describes with frame templates. See docs/binary.md. */
export function binaryDriver(protocol: BinaryProtocol): Driver {
  const unanswered = protocol.unanswered.flatMap((start) => bytesOfCode(protocol, start) ?? []);
  const patternsOf = oncePerRequest((request) => patternsFor(protocol, request));

  return {
    radix: protocol.radix,
    setIds: protocol.setIds,
    confirmsNothing: protocol.done.length === 0,
    acknowledgesQueries: true,

    hasNoReply(code) {
      return unanswered.some((start) => bytesOfCode(protocol, code)?.indexOf(start) === 0);
    },

    encode(request) {
      return encode(protocol, request);
    },

    decode(received, request, previousReply, hints = {}) {
      for (const { reply } of scanFrames(patternsOf(request), received, previousReply, hints))
        if (reply) return reply;
      return undefined;
    },

    findEcho(received, request, isQuiet) {
      const patterns = patternsOf(request);
      if (!received.includes(patterns.sent)) return undefined;
      for (const { start, end, found } of scanFrames(patterns, received, NO_BYTES, { isQuiet }))
        if (found.frame.equals(patterns.sent)) return { start, end };
      return undefined;
    },

    findStatusMessages(received, setId, isQuiet) {
      return findStatusFrames(protocol, received, { setId, isQuiet }, (bytes) =>
        textOfBytes(protocol, bytes),
      );
    },
  };
}

/** Returns undefined if the code is not hex bytes or, with text codes, not Latin-1. */
export function bytesOfCode({ isText }: Pick<BinaryProtocol, 'isText'>, code: string): Buffer | undefined {
  if (!isText) return fromHex(code);
  return /^[^\u0100-\uFFFF]+$/.test(code) ? Buffer.from(code, 'latin1') : undefined;
}

export function textOfBytes({ isText }: BinaryProtocol, bytes: Buffer): string {
  return isText ? bytes.toString('latin1') : toHex(bytes);
}

function encode(protocol: BinaryProtocol, { code, setId, isQuery }: Request): Buffer {
  const template = isQuery ? protocol.query : protocol.request;
  const slices = slicesOf(template);
  const minLength = Math.max(1, ...slices.map(({ from, to }) => to ?? from));
  const maxLength = Math.max(...slices.map(({ to }) => to ?? MAX_CODE_BYTES));
  const codeBytes = bytesOfCode(protocol, code);
  const frame =
    codeBytes && codeBytes.length <= maxLength ? buildFrame(template, { code: codeBytes, setId }) : undefined;
  if (frame) return frame;
  const count = minLength === maxLength ? `${minLength}` : `${minLength} to ${maxLength}`;
  const unit = `${protocol.isText ? 'character' : 'byte'}${maxLength === 1 ? '' : 's'}`;
  throw new InvalidCodeError(
    protocol.isText ? `${count} ${unit}` : `${count} ${unit}, with two hex digits for each`,
  );
}

function patternsFor(protocol: BinaryProtocol, request: Request): Patterns {
  const ownDone = protocol.ownDone.get(request.done ?? '');
  const done = ownDone ? [ownDone] : protocol.done;
  const answers = request.isQuery ? protocol.value : done;
  const otherAnswers = request.isQuery ? protocol.done : protocol.value;
  const code = bytesOfCode(protocol, request.code);

  function answerFrom(template: Template, found: Match, previousReply: Buffer): Reply | undefined {
    const value = bytesMatchedBy(found, 'value');
    const data = value ?? bytesMatchedBy(found, 'any');
    // A device may confirm other data than it was sent, as after a step. So such a reply is a duplicate only
    // if it names no command and also came in the previous exchange.
    const hasOtherData = data !== undefined && data.length > 0 && !code?.subarray(-data.length).equals(data);
    const isDuplicate =
      !request.isQuery &&
      hasOtherData &&
      !hasPart(template, 'command') &&
      previousReply.includes(found.frame);
    if (isDuplicate) return undefined;
    return value ? { kind: 'done', data: textOfBytes(protocol, value).trim() } : { kind: 'done' };
  }

  function refusalFrom({ cause, reason }: Refusal, { frame, marks }: Match): Reply {
    const error = textOfBytes(protocol, frame.subarray(marks['('], marks[')']));
    return refusal(
      cause,
      reason.replace('<error>', () => error),
    );
  }

  const expected = { code, setId: request.setId, anyCase: protocol.isText };
  const pattern = (template: Template, toReply: Pattern['toReply']): Pattern => ({
    template,
    head: headOf(template, expected),
    toReply,
  });
  const echo = request.isQuery ? protocol.query : protocol.request;
  return {
    replies: [
      ...answers.map((template) =>
        pattern(template, (found, previous) => answerFrom(template, found, previous)),
      ),
      ...protocol.refusals.map((each) => pattern(each.template, (found) => refusalFrom(each, found))),
      // A status that fits better than an answer is about some control, and answers nothing here.
      ...[...protocol.replies.values()].map((template) => pattern(template, () => undefined)),
    ],
    ignored: [...otherAnswers, ...protocol.skip, echo].map((template) => pattern(template, () => undefined)),
    expected,
    sent: (code && buildFrame(echo, { code, setId: request.setId })) ?? NO_BYTES,
    cache: new ScanCache(),
  };
}
