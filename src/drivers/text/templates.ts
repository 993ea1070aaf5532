/** What `<name>` stands for: `PWR` in `PWR ON` and in `PWR?`. */
export function commandName(code: string): string {
  return /\w+/.exec(code)?.[0] ?? '';
}

/**
 * The pattern for a whole line in any letter case. Its one group is the value. `slots` gives a slot another
 * pattern than its usual one.
 */
export function compileTemplate(
  template: string,
  code: string,
  slots: Readonly<Record<string, string>> = {},
): RegExp {
  const patterns = new Map([
    ['<any>', '.*'],
    ['<value>', '(.+)'],
    ['<command>', escapeRegExp(code)],
    ['<name>', escapeRegExp(commandName(code))],
    ...Object.entries(slots),
  ]);
  const source = template.split(/(<\w+>)/).map((part) => patterns.get(part) ?? escapeRegExp(part));
  return new RegExp(`^${source.join('')}$`, 'i');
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
