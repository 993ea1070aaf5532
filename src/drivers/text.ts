import { InvalidCodeError, POWER_STATES, type Driver, type Request, type SetIds } from './driver.js';
import { oncePerRequest, oncePerSetId } from './per-request.js';
import { lineDecoder } from './text/decode.js';
import { findEchoLine } from './text/echo.js';
import { anyOf, formsOf, MAX_LINE_LENGTH, splitLines } from './text/lines.js';
import { fillSetId, withSetId } from './text/set-id.js';
import { statusDecoder } from './text/status.js';
import { compileTable } from './text/templates.js';

export { commandName } from './text/templates.js';

/** A profile's `protocol` section. Replies are templates, which the simulator can also fill in. */
export interface TextProtocol {
  readonly request: string;
  readonly start?: readonly string[];
  readonly end?: readonly string[];
  readonly echo?: boolean;
  readonly done?: string | undefined;
  /** Templates for the reply to a query. The first that matches is used. */
  readonly value?: readonly string[];
  /** Each reply, with its meaning in words. */
  readonly refused?: Readonly<Record<string, string>>;
  readonly busy?: Readonly<Record<string, string>>;
  /** Each unsolicited line, with the power state that it announces, such as Optoma's `INFO1`. */
  readonly notices?: Readonly<Record<string, string>>;
  readonly skip?: readonly string[];
  /** A query gets `done` before its value, as on Acer projectors. */
  readonly acknowledges_reads?: boolean;
  /** The beginnings of the codes that get no reply. */
  readonly unanswered?: readonly string[];
  readonly numbers?: 'decimal' | 'hex';
  readonly setIds?: SetIds | undefined;
  /** The controls' `reply` templates. */
  readonly replies?: readonly string[] | undefined;
}

/** `<command>`, or `<command:8>` to fill it with spaces to eight characters. */
export const COMMAND_SLOT = /<command(?::(\d{1,2}))?>/;

/** What a reply's template can hold beside plain text. */
export const SLOTS: readonly string[] = ['<any>', '<value>', '<command>', '<name>'];

export const DEFAULT_ENDS: readonly string[] = ['\r', '\n'];

/** The driver for line-based protocols that a profile describes. A code is the text of a command. */
export function textDriver(protocol: TextProtocol): Driver {
  const marks = {
    starts: protocol.start && anyOf(protocol.start),
    ends: anyOf(protocol.end ?? DEFAULT_ENDS),
  };
  const noticesFor = oncePerSetId((setId) => compileTable(withSetId(protocol, setId).notices, ''));
  const statusDecoderFor = oncePerSetId((setId) => statusDecoder(protocol, setId));
  const decoderFor = oncePerRequest((request) =>
    lineDecoder(
      withSetId({ ...protocol, done: request.done ?? protocol.done }, request.setId),
      { ...request, code: fillSetId(request.code, protocol, request.setId) },
      requestText(protocol, request),
    ),
  );

  return {
    radix: protocol.numbers === 'hex' ? 16 : 10,
    setIds: protocol.setIds,
    confirmsNothing: protocol.done === undefined,
    acknowledgesQueries: protocol.acknowledges_reads,
    echoes: protocol.echo,

    hasNoReply(code) {
      return protocol.unanswered?.some((start) => code.startsWith(start)) ?? false;
    },

    encode(request) {
      if (!/^[^\u0100-\uFFFF]+$/.test(request.code))
        throw new InvalidCodeError('text whose characters each fit one byte');
      return Buffer.from(requestText(protocol, request), 'latin1');
    },

    decode(received, request, _previousReply, hints = {}) {
      const { lines } = splitLines(received.toString('latin1'), marks);
      return decoderFor(request)(lines, hints);
    },

    findEcho(received, request, isQuiet) {
      // BenQ projectors confirm a command by repeating it in capitals, with or without an echo before that.
      const anyCase = request.isQuery || protocol.echo !== true;
      return findEchoLine(received.toString('latin1'), requestText(protocol, request), marks, {
        isQuiet,
        anyCase,
      });
    },

    findUnsolicited(received, setId = 1) {
      const { lines, rest } = splitLines(received.toString('latin1'), marks);
      const formsOfLines = lines.filter(({ hasEnd }) => hasEnd).map(formsOf);
      const announced = formsOfLines.map((forms) => forms.map(noticesFor(setId)).find(Boolean));
      return {
        lines: formsOfLines.flat(),
        states: announced.flatMap((name) => POWER_STATES.filter((state) => state === name)),
        rest: Buffer.from(rest.slice(-MAX_LINE_LENGTH), 'latin1'),
      };
    },

    findStatusMessages(received, setId, isQuiet) {
      const { lines, rest } = splitLines(received.toString('latin1'), marks);
      return {
        messages: statusDecoderFor(setId)(lines, isQuiet),
        rest: Buffer.from(rest.slice(-MAX_LINE_LENGTH), 'latin1'),
      };
    },
  };
}

function requestText(protocol: TextProtocol, { code, setId }: Request): string {
  return fillSetId(protocol.request, protocol, setId).replace(COMMAND_SLOT, (_, width: string | undefined) =>
    fillSetId(code, protocol, setId).padEnd(Number(width ?? 0)),
  );
}
