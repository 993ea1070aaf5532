import { closestName } from '../../common/suggest.js';
import { excerpt } from '../../common/text.js';
import type { Checksum } from '../checksums.js';

/**
 * `{ }` encloses what a length counts, `[ ]` what a checksum covers, and `( )` the bytes put in for
 * `<error>`.
 */
export type Bracket = '{' | '}' | '[' | ']' | '(' | ')';

export type LengthForm = 'byte' | 'word' | 'text';

export interface CodeSlice {
  readonly kind: 'command';
  /** Offsets into the code, from 0. `to` is exclusive. */
  readonly from: number;
  readonly to?: number | undefined;
  readonly add: number;
  /** The template is only for codes that have this byte here. */
  readonly only?: number | undefined;
}

export type TemplatePart =
  | CodeSlice
  | { readonly kind: 'byte'; readonly bits: number; readonly mask: number }
  | { readonly kind: 'id'; readonly add: number }
  | { readonly kind: 'length'; readonly form: LengthForm }
  | { readonly kind: 'check'; readonly checksum: Checksum }
  | { readonly kind: 'value' | 'any'; readonly size?: number | undefined }
  | { readonly kind: 'error' }
  | { readonly kind: 'mark'; readonly mark: Bracket };

/** The layout of one frame. */
export type Template = readonly TemplatePart[];

export const MAX_CODE_BYTES = 64;
export const MAX_VALUE_BYTES = 255;

/** The message gives the cause and the fix. */
export class InvalidTemplateError extends Error {}

const TOKEN = /"[^"]*"?|<[^<>]*>?|[{}[\]]|[^\s"<{}[\]]+/g;
const MARKS: readonly Bracket[] = ['{', '}', '[', ']'];

const LENGTH_FORMS = new Map<string, LengthForm>([
  ['', 'byte'],
  [':2', 'word'],
  [':text', 'text'],
]);

/** The valid spellings of each slot, for error messages. */
const SLOT_FORMS: ReadonlyMap<string, string> = new Map([
  ['command', '<command>, <command:1>, <command:1-3>, <command:2->, <command:1+20> or <command:2=05>'],
  ['id', '<id> or <id+40>'],
  ['length', '<length>, <length:2> or <length:text>'],
  ['check', '<check>'],
  ['value', `<value>, or <value:2> with up to ${MAX_VALUE_BYTES} bytes`],
  ['any', '<any>'],
  ['error', '<error>'],
]);

/** Throws an `InvalidTemplateError` if the text is not a valid template. */
export function parseTemplate(text: string, checksum: Checksum | undefined): Template {
  // Curly quotes cannot be corrected for the user, because they may stand for YAML's quotes or the
  // template's.
  if (/[‘’‚“”„]/.test(text))
    throw new InvalidTemplateError(`this template has curly quotes. Type straight ones, as in '"OK" 0D'`);
  return (text.match(TOKEN) ?? []).flatMap((token): TemplatePart[] => {
    const mark = MARKS.find((each) => each === token);
    if (mark) return [{ kind: 'mark', mark }];
    if (token.startsWith('<')) return [parseSlot(token, checksum)];
    return token.startsWith('"') ? parseQuoted(token) : parseHexBytes(token);
  });
}

function parseQuoted(token: string): TemplatePart[] {
  const text = token.slice(1, -1);
  if (token.length < 2 || !token.endsWith('"'))
    throw new InvalidTemplateError(`the text ${excerpt(token)} does not end. Close it with "`);
  if (/[^ -~]|\\[rnx]/.test(text))
    throw new InvalidTemplateError(
      'text in a template is plain ASCII. Write other bytes in hex after it: "OK" 0D',
    );
  return [...Buffer.from(text, 'latin1')].map((bits) => ({ kind: 'byte', bits, mask: 0xff }));
}

function parseHexBytes(token: string): TemplatePart[] {
  const digits = token.replace(/^0x|,$/gi, '');
  if (!/^([0-9a-f?]{2})*$/i.test(digits))
    throw new InvalidTemplateError(
      `${excerpt(token)} is not a byte. Write two hex digits for each, such as 0D, or text in "double quotes"`,
    );
  return (digits.match(/../g) ?? []).map((pair) => ({
    kind: 'byte',
    bits: parseInt(pair.replaceAll('?', '0'), 16),
    mask: parseInt(pair.replace(/[^?]/g, 'F').replaceAll('?', '0'), 16),
  }));
}

function parseSlot(token: string, checksum: Checksum | undefined): TemplatePart {
  if (!token.endsWith('>')) throw new InvalidTemplateError(`${excerpt(token)} does not end. Close it with >`);
  const normalised = token
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/\p{Pd}/gu, '-');
  const [, name = '', detail = ''] = /^<([a-z]*)(.*)>$/s.exec(normalised) ?? [];
  const forms = SLOT_FORMS.get(name);
  if (forms === undefined) {
    const names = [...SLOT_FORMS.keys()];
    const suggestion = names.find((known) => name.startsWith(known)) ?? closestName(name, names);
    const fix = suggestion
      ? `Did you mean <${suggestion}>?`
      : `Use ${names.map((known) => `<${known}>`).join(', ')}`;
    throw new InvalidTemplateError(`${excerpt(token)} means nothing here. ${fix}`);
  }
  if (name === 'check' && !checksum)
    throw new InvalidTemplateError(
      '<check> needs to know its kind. Add checksum: sum, or another, to the protocol',
    );
  const part = slotPart(name, detail, checksum);
  if (!part) throw new InvalidTemplateError(`${excerpt(token)} cannot be read. Write ${forms}`);
  return part;
}

function slotPart(name: string, detail: string, checksum: Checksum | undefined): TemplatePart | undefined {
  if (name === 'command') return parseSlice(detail);
  if (name === 'id')
    return /^(\+[0-9a-f]{1,2})?$/.test(detail) ? { kind: name, add: parseInt(detail || '0', 16) } : undefined;
  if (name === 'length') {
    const form = LENGTH_FORMS.get(detail);
    return form && { kind: name, form };
  }
  if (name === 'value' && /^:\d+$/.test(detail)) {
    const size = Number(detail.slice(1));
    return size >= 1 && size <= MAX_VALUE_BYTES ? { kind: name, size } : undefined;
  }
  if (detail !== '') return undefined;
  if (name === 'value' || name === 'any' || name === 'error') return { kind: name };
  return checksum && { kind: 'check', checksum };
}

function parseSlice(detail: string): CodeSlice | undefined {
  if (detail === '') return { kind: 'command', from: 0, add: 0 };
  const [, first, dash, last, sign, byte = ''] =
    /^:(\d+)(?:(-)(\d*)|([+=])([0-9a-f]{1,2}))?$/.exec(detail) ?? [];
  const from = Number(first) - 1;
  let to: number | undefined;
  if (dash === undefined) to = from + 1;
  else if (last !== '') to = Number(last);
  const isInRange = from >= 0 && from < (to ?? MAX_CODE_BYTES) && (to ?? 0) <= MAX_CODE_BYTES;
  if (!isInRange) return undefined;
  const operand = parseInt(byte, 16);
  return {
    kind: 'command',
    from,
    to,
    add: sign === '+' ? operand : 0,
    only: sign === '=' ? operand : undefined,
  };
}

export function slicesOf(template: Template): CodeSlice[] {
  return template.filter((part) => part.kind === 'command');
}

export function hasPart(template: Template, kind: TemplatePart['kind']): boolean {
  return template.some((part) => part.kind === kind);
}
