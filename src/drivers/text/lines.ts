import { escapeRegExp } from './templates.js';

/** Longer lines are noise. The limit also bounds the work of matching a template. */
export const MAX_LINE_LENGTH = 256;

/** `Optoma_PJ> `, `>`, `$ ` or `root@tv:~# `, once or more. Log text such as `test -> ` or `<INFO> ` is not one. */
const PROMPTS = /^(?:(?:[\w.@:~/-]{0,31}[\w~/])?(?:> *|[$#](?: +|$)))+/;

/** A console colours and redraws its prompt with these. */
// eslint-disable-next-line no-control-regex -- They begin with the ESC character.
const ESCAPE_SEQUENCES = /\x1b\[[\d;?]*[a-z]/gi;

/** What begins and ends a reply. */
export interface Marks {
  readonly starts: RegExp | undefined;
  readonly ends: RegExp;
}

export interface Line {
  /** Printable characters only, without the marks. */
  readonly text: string;
  /** The same, as it was received. */
  readonly raw: string;
  /** The mark that began the line, if any. */
  readonly start: string | undefined;
  readonly hasEnd: boolean;
  /** Several lines as one. Each of them also follows by itself. */
  readonly isJoined?: boolean;
  /** For an empty line behind a line break that is no end mark: the text before that break. */
  readonly follows?: string | undefined;
}

export function anyOf(marks: readonly string[]): RegExp {
  return new RegExp(`(${marks.map(escapeRegExp).join('|')})`);
}

/** `rest` is what follows the last end mark. Its lines come last. */
export function splitLines(received: string, { starts, ends }: Marks): { lines: Line[]; rest: string } {
  // `split` puts each mark between the parts that it separates.
  const parts = received.split(ends).filter((_, index) => index % 2 === 0);
  const rest = parts.pop() ?? '';
  const lines = [
    ...parts.flatMap((part) => linesIn(part, starts, true)),
    ...linesIn(rest, starts, false),
  ].filter(({ text }) => text.length <= MAX_LINE_LENGTH);
  return { lines, rest };
}

/** A banner ends in a line break even where replies do not, as on Epson projectors, so a part can hold several lines. */
function linesIn(part: string, starts: RegExp | undefined, hasEnd: boolean): Line[] {
  const pieces = starts ? part.split(starts) : [part];
  const raw = pieces.at(-1) ?? '';
  const start = pieces.at(-2);
  const whole = { text: printable(raw), raw, start, hasEnd };
  const rows = raw.split(/[\r\n]+/);
  if (rows.length === 1 || whole.text === '') return [whole];

  const lines = rows.map((row): Line => ({ text: printable(row), raw: row, start, hasEnd }));
  const filled = lines.filter(({ text }) => text !== '');
  const last = lines.at(-1);
  const emptyLast = last?.text === '' ? [{ ...last, follows: filled.at(-1)?.text }] : [];
  const joined = hasEnd && filled.length > 1 ? [{ ...whole, isJoined: true }] : [];
  return [...joined, ...filled, ...emptyLast];
}

export function printable(raw: string): string {
  return raw
    .replace(ESCAPE_SEQUENCES, '')
    .replace(/[^ -~]/g, '')
    .trim();
}

export function withoutPrompt(text: string): string {
  return text.replace(PROMPTS, '');
}

/** The line as it came, and without its prompt if it has one. A profile's template may include the prompt. */
export function formsOf({ text }: Line): string[] {
  return [...new Set([text, withoutPrompt(text)])];
}

/** What is left without a cut-off copy at the start: `PWR=01` for `PWR=0PWR=01`, and `OK` for `OOK`. */
export function withoutCutOffCopy(text: string): string[] {
  const remainders: string[] = [];
  for (let length = Math.floor(text.length / 2); length > 0; length--)
    if (text.startsWith(text.slice(0, length), length)) remainders.push(text.slice(length));
  return remainders;
}

/** True if the line holds a byte that no text has. NULs and escape sequences are common, and do not count. */
export function hasGarbage({ raw }: Line): boolean {
  return /[^ -~\0\t\r\n]/.test(raw.replace(ESCAPE_SEQUENCES, ''));
}

/** A wrong baud rate gives many bytes above 7F. Real text has at most a few, for its accents. */
export function isMostlyGarbage({ raw, text }: Line): boolean {
  const highBytes = raw.replace(/[^\x80-\xff]/g, '').length;
  return highBytes > text.length / 3;
}
