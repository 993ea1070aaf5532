import type { StatusMessage } from '../driver.js';
import type { TextProtocol } from '../text.js';
import { formsOf, hasGarbage, withoutCutOffCopy, type Line } from './lines.js';
import { withSetId } from './set-id.js';
import { ANY_TEXT, COMMAND_PARTS, compileTemplate, SHORTEST_VALUE } from './templates.js';

export type StatusDecoder = (lines: readonly Line[], isQuiet: boolean) => StatusMessage[];

/** Compiles the controls' `reply` templates for one device. */
export function statusDecoder(protocol: TextProtocol, setId: number): StatusDecoder {
  const { replies = [], skip = [], refused = {}, busy = {} } = withSetId(protocol, setId);
  const patterns = replies.map((template, index) => ({
    template: protocol.replies?.[index] ?? template,
    pattern: compileTemplate(template, '', { '<value>': SHORTEST_VALUE }),
  }));
  // A refusal can have the form of a status, as Onkyo's `SLIN/A` does.
  const ignored = [...skip, ...Object.keys(refused), ...Object.keys(busy)].map((template) =>
    compileTemplate(template.replace(COMMAND_PARTS, '<command>'), '', {
      '<command>': ANY_TEXT,
      '<name>': ANY_TEXT,
    }),
  );

  function messageIn(line: Line): StatusMessage {
    const forms = formsOf(line);
    const message = new Map<string, string>();
    if (forms.some((text) => ignored.some((pattern) => pattern.test(text)))) return message;
    for (const { template, pattern } of patterns) {
      const text = forms.find((form) => pattern.test(form));
      if (text === undefined) continue;
      // Of `MV4MV45`, only the whole copy counts.
      const data = pattern.valueIn(withoutCutOffCopy(text).find((copy) => pattern.test(copy)) ?? text);
      if (data !== undefined) message.set(template, data.trim());
    }
    return message;
  }

  function isComplete(line: Line, isQuiet: boolean): boolean {
    if (line.hasEnd) return line.isJoined !== true;
    const lacksStart = protocol.start !== undefined && line.start === undefined;
    return isQuiet && !lacksStart && !hasGarbage(line);
  }

  return (lines, isQuiet) =>
    lines
      .filter((line) => isComplete(line, isQuiet))
      .map(messageIn)
      .filter(({ size }) => size > 0);
}
