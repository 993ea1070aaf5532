import { InvalidCodeError, POWER_STATES, refusal, type Driver, type Reply } from './driver.js';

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
}

/** `<command>`, or `<command:8>` to fill it with spaces to eight characters. */
export const COMMAND_SLOT = /<command(?::(\d{1,2}))?>/;

/** What a reply's template can hold beside plain text. */
export const SLOTS: readonly string[] = ['<any>', '<value>', '<command>', '<name>'];

export const DEFAULT_ENDS: readonly string[] = ['\r', '\n'];

/** Longer lines are noise. The limit also bounds the work of matching a template. */
const MAX_LINE_LENGTH = 256;

/** The driver for line-based protocols that a profile describes. A code is the text of a command. */
export function textDriver(protocol: TextProtocol): Driver {
  const ends = anyOf(protocol.end ?? DEFAULT_ENDS);
  const starts = protocol.start && anyOf(protocol.start);
  const unsolicited = [...(protocol.skip ?? []), ...Object.keys(protocol.notices ?? {})];

  function linesOf(text: string): { lines: string[]; rest: string } {
    const parts = text.split(ends);
    const rest = parts.pop() ?? '';
    const lines = parts
      .map((part) => (starts ? (part.split(starts).at(-1) ?? '') : part))
      .map((line) => line.replace(/[^ -~]/g, '').trim())
      .filter((line) => line.length <= MAX_LINE_LENGTH);
    return { lines, rest };
  }

  function withoutEcho(lines: string[], code: string, isQuery: boolean): string[] {
    if (protocol.echo !== true) return lines;
    const sent = requestText(protocol, code);
    const foldCase = (text: string): string => (isQuery ? text.toLowerCase() : text);
    const isCopy = (line: string): boolean =>
      foldCase(sent).includes(foldCase(line)) && foldCase(line).includes(foldCase(code));
    if (isQuery) return lines.filter((line) => !isCopy(line));
    // BenQ projectors confirm a command by repeating it, so only the first exact copy is the echo.
    const echoAt = lines.findIndex(isCopy);
    return lines.filter((_, index) => index !== echoAt);
  }

  function replyIn(line: string, code: string, isQuery: boolean): Reply | undefined {
    if (unsolicited.some((template) => matchLine(template, line, code))) return undefined;

    const busy = lookUp(protocol.busy, line, code);
    const refused = lookUp(protocol.refused, line, code);
    if (busy !== undefined) return refusal(refused === undefined ? 'busy' : 'busy_or_unsupported', busy);
    // A protocol with no `busy` replies, such as Optoma's, also uses its refusals while the device is busy.
    if (refused !== undefined) return refusal(protocol.busy ? 'unsupported' : 'unfit', refused);

    if (isQuery && protocol.acknowledges_reads && matchLine(protocol.done, line, code)) return undefined;
    const templates = isQuery ? (protocol.value ?? []) : [protocol.done];
    const found = templates.map((template) => matchLine(template, line, code)).find(Boolean);
    if (!found) return undefined;
    if (!isQuery) return { kind: 'done' };
    const data = found[1]?.trim() ?? '';
    // If values have no prefix, as on Sharp TVs, an echo of the query would look like a value.
    return data.toLowerCase() === code.toLowerCase() ? undefined : { kind: 'done', data };
  }

  return {
    radix: protocol.numbers === 'hex' ? 16 : 10,
    confirmsNothing: protocol.done === undefined,
    acknowledgesQueries: protocol.acknowledges_reads,
    echoes: protocol.echo,

    hasNoReply(code) {
      return protocol.unanswered?.some((start) => code.startsWith(start)) ?? false;
    },

    encode({ code }) {
      if (!/^[^\u0100-\uFFFF]+$/.test(code))
        throw new InvalidCodeError('text whose characters each fit one byte');
      return Buffer.from(requestText(protocol, code), 'latin1');
    },

    decode(received, { code, isQuery }) {
      const { lines } = linesOf(received.toString('latin1'));
      for (const line of withoutEcho(lines, code, isQuery)) {
        const reply = replyIn(line, code, isQuery);
        if (reply) return reply;
      }
      return undefined;
    },

    findUnsolicited(received) {
      const { lines, rest } = linesOf(received.toString('latin1'));
      const announced = lines.map((line) => lookUp(protocol.notices, line, ''));
      return {
        lines,
        states: announced.flatMap((name) => POWER_STATES.filter((state) => state === name)),
        rest: Buffer.from(rest.slice(-MAX_LINE_LENGTH), 'latin1'),
      };
    },
  };
}

function requestText(protocol: TextProtocol, code: string): string {
  return protocol.request.replace(COMMAND_SLOT, (_, width: string | undefined) =>
    code.padEnd(Number(width ?? 0)),
  );
}

/** What `<name>` stands for: `PWR` in `PWR ON` and in `PWR?`. */
export function commandName(code: string): string {
  return /\w+/.exec(code)?.[0] ?? '';
}

function lookUp(
  table: Readonly<Record<string, string>> | undefined,
  line: string,
  code: string,
): string | undefined {
  return Object.entries(table ?? {}).find(([template]) => matchLine(template, line, code))?.[1];
}

function matchLine(template: string | undefined, line: string, code: string): RegExpExecArray | null {
  if (template === undefined) return null;
  const patterns = new Map([
    ['<any>', '.*'],
    ['<value>', '(.+)'],
    ['<command>', escapeRegExp(code)],
    ['<name>', escapeRegExp(commandName(code))],
  ]);
  const source = template.split(/(<\w+>)/).map((part) => patterns.get(part) ?? escapeRegExp(part));
  return new RegExp(`^${source.join('')}$`, 'i').exec(line);
}

function anyOf(marks: readonly string[]): RegExp {
  return new RegExp(marks.map(escapeRegExp).join('|'));
}

function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
