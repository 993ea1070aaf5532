const MAX_SHOWN_CHARACTERS = 60;
const MAX_SHOWN_ITEMS = 20;
/** No name is longer. Normalising a long run of accents takes time that grows with the square of its length. */
const MAX_NAME_LENGTH = 1000;

/** Replaces the sign of `-1`, so that it is not dropped like a hyphen. */
const MINUS = 'minus ';

/** Gives the same result for spellings of one name: `hdmi1`, `HDMI 1` and `hdmi_1`, or `01` and `1`. */
export function normaliseName(name: string): string {
  if (name.length > MAX_NAME_LENGTH) return name;
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^\s*-(?=\d)/, MINUS)
    .replace(/[\s_\p{Pd}]/gu, '')
    .replace(/^(?=\d+$)0+(?=\d)/, '');
}

/** The entry of `names` that matches `typed`, in any spelling. */
export function findName<Name extends string>(typed: string, names: readonly Name[]): Name | undefined {
  const exact = names.find((name) => name === typed);
  if (exact !== undefined) return exact;
  const key = normaliseName(typed);
  return names.find((name) => normaliseName(name) === key);
}

/** `findName` for many look-ups in one list. */
export function nameFinder<Name extends string>(names: readonly Name[]): (typed: string) => Name | undefined {
  const byName = new Map<string, Name>(names.map((name) => [name, name]));
  let byKey: Map<string, Name> | undefined;
  return (typed) => {
    if (byName.has(typed)) return byName.get(typed);
    byKey ??= new Map(names.toReversed().map((name) => [normaliseName(name), name]));
    return byKey.get(normaliseName(typed));
  };
}

/** A name as a part of an identifier: `Zoom 4:3` gives `zoom_4_3`. */
export function slug(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/^-(?=\d)/, MINUS)
    .replaceAll('+', ' plus ')
    .replace(/(?![a-z])\p{L}/gu, (letter) => Buffer.from(letter).toString('hex'))
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

/** Shortens untrusted text to one line, for quoting in a message. */
export function excerpt(text: string): string {
  if (text === '') return 'an empty value';
  const short = text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}…` : text;
  return withoutControlCharacters(short);
}

export function withoutControlCharacters(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}

export function joinWords(items: readonly string[], conjunction: 'and' | 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`;
}

/** Shortens a long list, for quoting in a message. */
export function truncateList(items: readonly string[]): readonly string[] {
  return items.length > MAX_SHOWN_ITEMS ? [...items.slice(0, MAX_SHOWN_ITEMS), 'more'] : items;
}

/** A host as a URL writes it: an IPv6 address goes in brackets. */
export function hostInUrl(host: string): string {
  return host.includes(':') ? `[${host}]` : host;
}

export function messageOf(error: unknown): string {
  // A connection to a name with several addresses fails with an empty message and one error for each.
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  return isRecord(error) && typeof error.message === 'string' ? error.message : String(error);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
