import { refusal, type DecodeHints, type Reply, type Request } from '../driver.js';
import type { TextProtocol } from '../text.js';
import {
  formsOf,
  hasGarbage,
  isMostlyGarbage,
  withoutCutOffCopy,
  withoutPrompt,
  type Line,
} from './lines.js';
import {
  ANY_TEXT,
  compileTable,
  compileTemplate,
  fixedLength,
  type LinePattern,
  type Wildcard,
} from './templates.js';

/** What an unlisted value looks like, and a banner does not. */
const SHORT_WORD = /^\S{1,20}$/;

/** What may follow a command's name in a line that could be log text: `=ON`, but not `er supply ok`. */
const NO_WORDS: Wildcard = { longest: /(?:[^a-z ]\S*)?/y, minLength: 0 };

const ANY_NAME: Wildcard = { longest: /\w*/y, minLength: 1 };
const ANY_COMMAND: Wildcard = { ...ANY_TEXT, minLength: 1 };

/** What one text says. A value has the `fixedLength` of the template that it matched. */
interface Reading {
  readonly reply: Reply;
  readonly fixedLength?: number;
}

export type LineDecoder = (lines: readonly Line[], hints: DecodeHints) => Reply | undefined;

/** Compiles the templates for one request. `sent` is that request as text. */
export function lineDecoder(protocol: TextProtocol, { code, isQuery }: Request, sent: string): LineDecoder {
  const compile = (template: string): LinePattern => compileTemplate(template, code);
  const unsolicited = [...(protocol.skip ?? []), ...Object.keys(protocol.notices ?? {})].map(compile);
  const busyReason = compileTable(protocol.busy, code);
  const refusedReason = compileTable(protocol.refused, code);
  const done = protocol.done === undefined ? undefined : compile(protocol.done);
  const doneWithoutWords =
    protocol.start && protocol.done?.startsWith('<name>')
      ? compileTemplate(protocol.done, code, { '<any>': NO_WORDS })
      : done;
  const values = (protocol.value ?? []).map((template) => ({
    pattern: compile(template),
    ofAnyQuery: compileTemplate(template, code, { '<name>': ANY_NAME, '<command>': ANY_COMMAND }),
    fixedLength: fixedLength(template),
  }));

  const statuses = (protocol.replies ?? []).map(compile);
  const isStatus = (text: string): boolean => statuses.some((pattern) => pattern.test(text));

  function isCopyOfRequest(text: string): boolean {
    const foldCase = (each: string): string => (isQuery ? each.toLowerCase() : each);
    return foldCase(sent).includes(foldCase(text)) && foldCase(text).includes(foldCase(code));
  }

  function withoutEcho(lines: readonly Line[], { echo }: DecodeHints): readonly Line[] {
    const isCopy = (line: Line): boolean => formsOf(line).some(isCopyOfRequest);
    if (isQuery) return lines.filter((line) => !isCopy(line));
    if (echo === 'removed' || (echo !== 'expected' && protocol.echo !== true)) return lines;
    // BenQ projectors confirm a command by repeating it, so only the first exact copy is the echo.
    const isCutOffCopy = ({ text, hasEnd }: Line): boolean =>
      !hasEnd && text !== '' && sent.includes(withoutPrompt(text));
    const echoAt = lines.findIndex((line) => isCopy(line) || isCutOffCopy(line));
    return lines.filter((_, index) => index !== echoAt);
  }

  /** A prompt also follows each status line, so only one that comes with the echo confirms a command. */
  function isPromptWithoutEcho(reply: Reply, lines: readonly Line[], { echo }: DecodeHints): boolean {
    const confirmsByPrompt = protocol.echo === true && protocol.done === '' && statuses.length > 0;
    if (!confirmsByPrompt || isQuery || reply.kind !== 'done' || echo === 'removed') return false;
    return !lines.some((line) => formsOf(line).some(isCopyOfRequest));
  }

  function isIgnored(text: string): boolean {
    const isAcknowledgement = isQuery && protocol.acknowledges_reads === true && done?.test(text) === true;
    return isAcknowledgement || unsolicited.some((pattern) => pattern.test(text));
  }

  function canBeReply(line: Line, { isQuiet = false }: DecodeHints): boolean {
    if (formsOf(line).some(isIgnored)) return false;
    // Epson's `:` confirms a command behind a banner, but not where it ends a notice or a late value.
    const { follows } = line;
    if (line.hasEnd && follows !== undefined)
      return !isIgnored(follows) && !values.some(({ ofAnyQuery }) => ofAnyQuery.test(follows));
    if (line.hasEnd) return true;
    const lacksStart = protocol.start !== undefined && line.start === undefined;
    return isQuiet && !lacksStart && !hasGarbage(line) && withoutPrompt(line.text) !== '';
  }

  function read(text: string, line: Line): Reading | undefined {
    const busy = busyReason(text);
    const refused = refusedReason(text);
    if (busy !== undefined)
      return { reply: refusal(refused === undefined ? 'busy' : 'busy_or_unsupported', busy) };
    // A protocol with no `busy` replies, such as Optoma's, also uses its refusals while the device is busy.
    if (refused !== undefined) return { reply: refusal(protocol.busy ? 'unsupported' : 'unfit', refused) };

    if (!isQuery) {
      const pattern = couldBeLogText(line) ? doneWithoutWords : done;
      // A loose `done`, such as `<name><any>`, also matches what the device announces.
      if (protocol.done?.includes('<command>') !== true && isStatus(text)) return undefined;
      return pattern?.test(text) ? { reply: { kind: 'done' } } : undefined;
    }
    const value = values.find(({ pattern }) => pattern.test(text));
    const data = value?.pattern.valueIn(text)?.trim() ?? '';
    // If values have no prefix, as on Sharp TVs, an echo of the query would look like a value.
    if (!value || data.toLowerCase() === code.toLowerCase()) return undefined;
    const reading = { reply: { kind: 'done', data }, fixedLength: value.fixedLength } as const;
    return isLoose(reading) && isStatus(text) ? undefined : reading;
  }

  function readLine(line: Line, hints: DecodeHints): Reading | undefined {
    const text = withoutPrompt(line.text);
    const asReceived = read(line.text, line);
    const behindPrompt = text === line.text ? asReceived : read(text, line);
    const known = [asReceived, behindPrompt].find((reading) => isKnown(reading, hints));
    if (known) return known;

    // A value with nothing before it cannot be told from its own cut-off copy: `11` may be eleven.
    const behindCutOff = withoutCutOffCopy(text)
      .map((remainder) => read(remainder, line))
      .find(
        (reading) => reading && reading.fixedLength !== 0 && (!isLoose(reading) || isKnown(reading, hints)),
      );
    const isRefusal = asReceived?.reply.kind === 'refused';
    if (behindCutOff && !isRefusal) return behindCutOff;
    return asReceived && !isLoose(asReceived) ? asReceived : behindPrompt;
  }

  return (allLines, hints) => {
    const lines = withoutEcho(allLines, hints).filter((line) => canBeReply(line, hints));
    const lastLine = lines.findLast(({ text }) => withoutPrompt(text) !== '');
    for (const line of lines) {
      const reading = readLine(line, hints);
      if (!reading || isPromptWithoutEcho(reading.reply, allLines, hints)) continue;
      const couldBeBanner = isLoose(reading) && hints.isKnownValue !== undefined && !isKnown(reading, hints);
      if (!couldBeBanner) return reading.reply;
      const looksLikeValue = hints.isFreeText === true || SHORT_WORD.test(dataOf(reading) ?? '');
      if (hints.isQuiet && line === lastLine && looksLikeValue && !isMostlyGarbage(line))
        return reading.reply;
    }
    return undefined;
  };
}

/** True unless the line comes straight after a start mark. `>` is also a prompt, so it proves nothing. */
function couldBeLogText({ start, raw }: Line): boolean {
  return start === undefined || start === '>' || raw.startsWith(' ');
}

/** True for a value from a template such as `<value>` or `P<value>`, which a banner also matches. */
function isLoose({ fixedLength: length }: Reading): boolean {
  return length !== undefined && length <= 1;
}

function isKnown(reading: Reading | undefined, { isKnownValue }: DecodeHints): boolean {
  const data = reading && dataOf(reading);
  return data !== undefined && isKnownValue?.(data) === true;
}

function dataOf({ reply }: Reading): string | undefined {
  return reply.kind === 'done' ? reply.data : undefined;
}
