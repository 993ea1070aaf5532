import type { Span } from '../driver.js';
import { printable, withoutPrompt, type Marks } from './lines.js';
import { escapeRegExp } from './templates.js';

/** Finds the first copy of the request that is a line of its own. One inside a reply, as in `OK PWR ON`, is no echo. */
export function findEchoLine(
  received: string,
  sent: string,
  { starts, ends }: Marks,
  { isQuiet, anyCase }: { readonly isQuiet: boolean; readonly anyCase: boolean },
): Span | undefined {
  // Devices add and drop line breaks around an echo.
  const request = sent.trim();
  if (request === '') return undefined;
  const hasStartMark = starts !== undefined && request.search(starts) === 0;
  const hasEndMark = request.split(ends).at(-1) === '';
  const copies = new RegExp(`${escapeRegExp(request)} *(\r\n?|\n)?`, anyCase ? 'gi' : 'g');

  for (const { 0: copy, 1: lineBreak, index: start } of received.matchAll(copies)) {
    const end = start + copy.length;
    const before =
      received
        .slice(0, start)
        .split(ends)
        .at(-1)
        ?.split(/[\r\n]/)
        .at(-1) ?? '';
    // Only a prompt or a cut-off copy may come before it.
    const beginsLine = hasStartMark || request.startsWith(withoutPrompt(printable(before)));
    const endsLine = hasEndMark || lineBreak !== undefined || (isQuiet && end === received.length);
    if (beginsLine && endsLine) return { start, end };
  }
  return undefined;
}
