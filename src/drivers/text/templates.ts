/** What `<name>` stands for: `PWR` in `PWR ON` and in `PWR?`. */
export function commandName(code: string): string {
  return /\w+/.exec(code)?.[0] ?? '';
}

/** A part of a template that varies. */
export interface Wildcard {
  /** Sticky, and matches the longest text that fits. Any start of that text must fit too. */
  readonly longest: RegExp;
  readonly minLength: number;
  /** It takes as little as it can. */
  readonly isLazy?: boolean;
}

export const ANY_TEXT: Wildcard = { longest: /.*/y, minLength: 0 };
const VALUE: Wildcard = { longest: /.*/y, minLength: 1 };
/** For one field of several, which must end where the next begins. */
export const SHORTEST_VALUE: Wildcard = { ...VALUE, isLazy: true };

/** `<command:1>`, `<command:1-3>` or `<command:4->`. */
export const COMMAND_PARTS = /<command:(\d{1,2})(-(\d{1,2})?)?>/g;

/** Replaces each of `COMMAND_PARTS` with those characters of the code. */
export function fillCommandParts(template: string, code: string): string {
  return template.replace(COMMAND_PARTS, (_, first: string, range?: string, last?: string) =>
    code.slice(Number(first) - 1, range === undefined ? Number(first) : Number(last ?? code.length)),
  );
}

export interface LinePattern {
  test(line: string): boolean;
  /** The text of the first `<value>`. Undefined if the line does not match. */
  valueIn(line: string): string | undefined;
}

/** The pattern for a whole line in any letter case. `slots` gives a slot another meaning than its usual one. */
export function compileTemplate(
  template: string,
  code: string,
  slots: Readonly<Record<string, Wildcard>> = {},
): LinePattern {
  const meanings = new Map<string, Wildcard | string>([
    ['<any>', ANY_TEXT],
    ['<value>', VALUE],
    ['<command>', code],
    ['<name>', commandName(code)],
    ...Object.entries(slots),
  ]);
  const parts = fillCommandParts(template, code)
    .split(/(<\w+>)/)
    .filter((part) => part !== '')
    .map((part) => meanings.get(part) ?? part)
    .map((part) => (typeof part === 'string' ? part.toLowerCase() : part));
  const valueIndex = parts.indexOf(slots['<value>'] ?? VALUE);
  return {
    test: (line) => startsOfParts(parts, line) !== undefined,
    valueIn(line) {
      const starts = startsOfParts(parts, line);
      if (!starts) return undefined;
      return valueIndex < 0 ? '' : line.slice(starts[valueIndex], starts[valueIndex + 1]);
    },
  };
}

/**
 * Where each part begins, if the parts match all of the line. Most wildcards take as much as they can. This tries
 * each part at each place only once, whereas a regular expression with six wildcards takes minutes on one line.
 */
function startsOfParts(parts: readonly (Wildcard | string)[], line: string): number[] | undefined {
  const text = line.toLowerCase();
  const starts: number[] = [];
  const tried: (Uint8Array | undefined)[] = [];

  function matchFrom(index: number, at: number): boolean {
    starts[index] = at;
    const part = parts[index];
    if (part === undefined) return at === text.length;
    if (typeof part === 'string') return text.startsWith(part, at) && matchFrom(index + 1, at + part.length);

    part.longest.lastIndex = at;
    const maxLength = part.longest.exec(text)?.[0].length ?? 0;
    const triedEnds = (tried[index] ??= new Uint8Array(text.length + 1));
    for (let extra = 0; extra <= maxLength - part.minLength; extra++) {
      const end = at + (part.isLazy ? part.minLength + extra : maxLength - extra);
      if (triedEnds[end]) continue;
      triedEnds[end] = 1;
      if (matchFrom(index + 1, end)) return true;
    }
    return false;
  }

  return matchFrom(0, 0) ? starts : undefined;
}

/** Compiles a table of templates into a function that gives the entry for a line. */
export function compileTable(
  table: Readonly<Record<string, string>> | undefined,
  code: string,
): (line: string) => string | undefined {
  const entries = Object.entries(table ?? {}).map(([template, entry]) => ({
    pattern: compileTemplate(template, code),
    entry,
  }));
  return (line) => entries.find(({ pattern }) => pattern.test(line))?.entry;
}

/** How many characters a template has beside its value. `<name>` and `<command>` count as several. */
export function fixedLength(template: string): number {
  return template.replace(/<value>|<any>/g, '').length;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
