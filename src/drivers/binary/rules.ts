import {
  InvalidTemplateError,
  hasPart,
  slicesOf,
  type Bracket,
  type TemplatePart,
  type Template,
} from './template.js';

/** What a template is for. */
export type TemplateRole = 'request' | 'done' | 'value' | 'other';

/** Each one multiplies the work of matching. */
const MAX_OPEN_PARTS = 2;

type Rule = (template: Template, role: TemplateRole) => string | false;

const RULES: readonly Rule[] = [
  (template) => template.every(({ kind }) => kind === 'mark') && 'this template is empty. Give it some bytes',
  (template) => pairing(template, 'length', '{', '}', 'it counts'),
  (template) => pairing(template, 'check', '[', ']', 'it covers'),
  (template) => hasPart(template, 'error') && '<error> belongs in the error frame, once. Take it out',
  (template) => count(template, 'value') > 1 && 'a frame has one <value>. Write <any> or ?? for the rest',
  (template, role) =>
    role === 'value' && !hasPart(template, 'value') && 'this has no <value>. Put it where the data comes',
  (template, role) =>
    role === 'request' &&
    template.some(isWild) &&
    'a request is sent as it stands. Replace ??, <any> and <value>',
  (template, role) => role === 'request' && missingSlice(template),
  (template) =>
    template.filter(isOpen).length > MAX_OPEN_PARTS &&
    `a frame has at most ${MAX_OPEN_PARTS} parts of no given size. Write ?? for each byte of the others`,
  (template) =>
    template.some((part, at) => isOpen(part) && !isEnded(template, at)) &&
    'nothing shows where <value> or <any> ends. Give a size, as in <value:2>, or put it in { }, or put bytes after it',
];

/** Throws a `InvalidTemplateError` for the first rule that it breaks. */
export function checkTemplate(template: Template, role: TemplateRole): Template {
  for (const rule of RULES) {
    const problem = rule(template, role);
    if (problem) throw new InvalidTemplateError(problem);
  }
  return template;
}

function pairing(
  template: Template,
  kind: TemplatePart['kind'],
  open: Bracket,
  close: Bracket,
  what: string,
): string | false {
  const marks = template.flatMap((part) =>
    part.kind === 'mark' && [open, close].includes(part.mark) ? part.mark : [],
  );
  const slots = count(template, kind);
  if (slots > 1) return `a frame has one <${kind}>. Write the others as the bytes that they are`;
  if (slots === 0)
    return marks.length > 0 && `${open} ${close} has no <${kind}>. Add it, or remove the brackets`;
  return (
    marks.join('') !== open + close &&
    `<${kind}> needs one ${open} ${close} around what ${what}. Add the pair`
  );
}

/** A byte of a code that a request left out would make two codes one. */
function missingSlice(template: Template): string | false {
  const slices = slicesOf(template).toSorted((a, b) => a.from - b.from);
  if (slices.length === 0) return 'a request has no <command>. Put it where the code goes';
  let covered = 0;
  for (const { from, to = Infinity } of slices) {
    if (from > covered) return `byte ${covered + 1} of the code is not sent. Add <command:${covered + 1}>`;
    covered = Math.max(covered, to);
  }
  return false;
}

function isEnded(template: Template, at: number): boolean {
  const indexOf = (mark: Bracket): number =>
    template.findIndex((part) => part.kind === 'mark' && part.mark === mark);
  const next = template.slice(at + 1).find(({ kind }) => kind !== 'mark');
  const isCounted = indexOf('{') < at && at < indexOf('}');
  const fixedAfter = template.slice(at + 1).some((part) => part.kind === 'byte' && part.mask !== 0);
  return (isCounted || fixedAfter) && !(next && isOpen(next));
}

function count(template: Template, kind: TemplatePart['kind']): number {
  return template.filter((part) => part.kind === kind).length;
}

function isOpen(part: TemplatePart): boolean {
  return (part.kind === 'value' || part.kind === 'any') && part.size === undefined;
}

function isWild(part: TemplatePart): boolean {
  return part.kind === 'value' || part.kind === 'any' || (part.kind === 'byte' && part.mask !== 0xff);
}
