import { fromHex, toHex } from '../../common/bytes.js';
import {
  InvalidCodeError,
  refusal,
  type Driver,
  type Refusal,
  type Reply,
  type Request,
  type SetIds,
} from '../driver.js';
import { buildFrame } from './build.js';
import { match, bytesMatchedBy, UNFINISHED, type ExpectedEcho, type Match } from './match.js';
import { hasPart, MAX_CODE_BYTES, slicesOf, type Template } from './template.js';

/** A profile's `protocol` section, with its templates parsed. */
export interface BinaryProtocol {
  readonly request: Template;
  readonly query: Template;
  readonly done: readonly Template[];
  readonly value: readonly Template[];
  readonly refusals: readonly (Refusal & { readonly template: Template })[];
  readonly skip: readonly Template[];
  readonly unanswered: readonly string[];
  readonly setIds: SetIds | undefined;
  /** Codes and values are characters, not hex bytes. */
  readonly isText: boolean;
  readonly radix: Driver['radix'];
}

/** A frame to look for, and the reply that it would be. One that is no reply is passed over whole. */
interface ReplyPattern {
  readonly template: Template;
  readonly reply: (found: Match) => Reply | undefined;
}

/** Framed protocols, described wholly by the profile. */
export function binaryDriver(protocol: BinaryProtocol): Driver {
  const unanswered = protocol.unanswered.flatMap((start) => bytesOfCode(protocol, start) ?? []);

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

    decode(received, request, previousReply) {
      const expected = { code: bytesOfCode(protocol, request.code), setId: request.setId };
      const { replies, others } = patternsFor(protocol, request, previousReply);
      for (let at = 0; at < received.length;) {
        const rest = received.subarray(at);
        const found = bestMatch(replies, rest, expected);
        const best = typeof found === 'object' ? found : (bestMatch(others, rest, expected) ?? found);
        if (best === UNFINISHED) return undefined;
        const reply = best?.form.reply(best.found);
        if (reply) return reply;
        at += best?.found.frame.length ?? 1;
      }
      return undefined;
    },
  };
}

/** Undefined if the code is not written as this protocol's are. */
export function bytesOfCode({ isText }: Pick<BinaryProtocol, 'isText'>, code: string): Buffer | undefined {
  if (!isText) return fromHex(code);
  return /^[^\u0100-\uFFFF]+$/.test(code) ? Buffer.from(code, 'latin1') : undefined;
}

export function textOfBytes({ isText }: BinaryProtocol, bytes: Buffer): string {
  return isText ? bytes.toString('latin1') : toHex(bytes);
}

function encode(protocol: BinaryProtocol, { code: text, setId, isQuery }: Request): Buffer {
  const template = isQuery ? protocol.query : protocol.request;
  const slices = slicesOf(template);
  const least = Math.max(1, ...slices.map(({ from, to }) => to ?? from));
  const most = Math.max(...slices.map(({ to }) => to ?? MAX_CODE_BYTES));
  const code = bytesOfCode(protocol, text);
  const frame = code && code.length <= most ? buildFrame(template, { code, setId }) : undefined;
  if (frame) return frame;
  const count = least === most ? `${least}` : `${least} to ${most}`;
  const unit = `${protocol.isText ? 'character' : 'byte'}${most === 1 ? '' : 's'}`;
  throw new InvalidCodeError(
    protocol.isText ? `${count} ${unit}` : `${count} ${unit}, with two hex digits for each`,
  );
}

function patternsFor(
  protocol: BinaryProtocol,
  request: Request,
  previousReply: Buffer,
): { replies: ReplyPattern[]; others: ReplyPattern[] } {
  const [answers, others] = request.isQuery
    ? [protocol.value, protocol.done]
    : [protocol.done, protocol.value];
  const code = bytesOfCode(protocol, request.code);

  function answer(template: Template, found: Match): Reply | undefined {
    const value = bytesMatchedBy(found, 'value');
    const data = value ?? bytesMatchedBy(found, 'any');
    // The data may differ from the command's, as after a step, so only the last frame over again is stale.
    const differs = data !== undefined && data.length > 0 && !code?.subarray(-data.length).equals(data);
    if (!request.isQuery && differs && !hasPart(template, 'command') && previousReply.includes(found.frame))
      return undefined;
    return value ? { kind: 'done', data: textOfBytes(protocol, value).trim() } : { kind: 'done' };
  }

  function refuse({ cause, reason }: Refusal, { frame, marks }: Match): Reply {
    const error = textOfBytes(protocol, frame.subarray(marks['('], marks[')']));
    return refusal(
      cause,
      reason.replace('<error>', () => error),
    );
  }

  const echo = request.isQuery ? protocol.query : protocol.request;
  return {
    replies: [
      ...answers.map((template): ReplyPattern => ({ template, reply: (found) => answer(template, found) })),
      ...protocol.refusals.map((each): ReplyPattern => ({
        template: each.template,
        reply: (found) => refuse(each, found),
      })),
    ],
    others: [...others, ...protocol.skip, echo].map((template) => ({ template, reply: () => undefined })),
  };
}

/** Of the forms that fit the beginning of `rest`, the one that spells out the most, and then the first. */
function bestMatch(
  forms: readonly ReplyPattern[],
  rest: Buffer,
  expected: ExpectedEcho,
): { form: ReplyPattern; found: Match } | typeof UNFINISHED | undefined {
  let best: { form: ReplyPattern; found: Match } | undefined;
  let isUnfinished = false;
  for (const form of forms) {
    const found = match(form.template, rest, expected);
    if (found === UNFINISHED) isUnfinished = true;
    else if (found && found.fixedBits > (best?.found.fixedBits ?? -1)) best = { form, found };
  }
  return best ?? (isUnfinished ? UNFINISHED : undefined);
}
