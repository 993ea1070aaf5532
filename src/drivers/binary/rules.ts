import {
  hasPart,
  InvalidTemplateError,
  slicesOf,
  type Bracket,
  type Template,
  type TemplatePart,
} from './template.js';

export type TemplateRole = 'request' | 'done' | 'value' | 'other';

/** Each `<value>` or `<any>` without a size multiplies the work of matching. */
const MAX_UNSIZED_PARTS = 2;

/** Returns the error message, or false if the template keeps the rule. */
type Rule = (template: Template, role: TemplateRole) => string | false;

const RULES: readonly Rule[] = [
  (template) => template.every(({ kind }) => kind === 'mark') && 'this template is empty. Give it some bytes',
  (template) => bracketProblem(template, 'length', '{', '}', 'it counts'),
  (template) => bracketProblem(template, 'check', '[', ']', 'it covers'),
  (template) => hasPart(template, 'error') && '<error> belongs in the error frame, once. Take it out',
  (template) =>
    countParts(template, 'value') > 1 && 'a frame has one <value>. Write <any> or ?? for the rest',
  (template, role) =>
    role === 'value' && !hasPart(template, 'value') && 'this has no <value>. Put it where the data comes',
  (template, role) =>
    role === 'request' &&
    template.some(isWildcard) &&
    'a request is sent as it stands. Replace ??, <any> and <value>',
  (template, role) => role === 'request' && unsentByteProblem(template),
  (template) =>
    template.filter(isUnsized).length > MAX_UNSIZED_PARTS &&
    `a frame has at most ${MAX_UNSIZED_PARTS} parts of no given size. Write ?? for each byte of the others`,
  (template) =>
    template.some((part, at) => isUnsized(part) && !hasKnownEnd(template, at)) &&
    'nothing shows where <value> or <any> ends. Give a size, as in <value:2>, or put it in { }, or put bytes after it',
];

/** Throws an `InvalidTemplateError` for the first rule that the template breaks. */
export function checkTemplate(template: Template, role: TemplateRole): Template {
  for (const rule of RULES) {
    const problem = rule(template, role);
    if (problem) throw new InvalidTemplateError(problem);
  }
  return template;
}

function bracketProblem(
  template: Template,
  kind: TemplatePart['kind'],
  open: Bracket,
  close: Bracket,
  purpose: string,
): string | false {
  const marks = template.flatMap((part) =>
    part.kind === 'mark' && [open, close].includes(part.mark) ? part.mark : [],
  );
  const slotCount = countParts(template, kind);
  if (slotCount > 1) return `a frame has one <${kind}>. Write the others as the bytes that they are`;
  if (slotCount === 0)
    return marks.length > 0 && `${open} ${close} has no <${kind}>. Add it, or remove the brackets`;
  return (
    marks.join('') !== open + close &&
    `<${kind}> needs one ${open} ${close} around what ${purpose}. Add the pair`
  );
}

/** A request must send every byte of the code, or two different codes could give the same frame. */
function unsentByteProblem(template: Template): string | false {
  const slices = slicesOf(template).toSorted((a, b) => a.from - b.from);
  if (slices.length === 0) return 'a request has no <command>. Put it where the code goes';
  let covered = 0;
  for (const { from, to = Infinity } of slices) {
    if (from > covered) return `byte ${covered + 1} of the code is not sent. Add <command:${covered + 1}>`;
    covered = Math.max(covered, to);
  }
  return false;
}

/** True if a length field or a fixed byte shows where the unsized part at index `at` ends. */
function hasKnownEnd(template: Template, at: number): boolean {
  const indexOf = (mark: Bracket): number =>
    template.findIndex((part) => part.kind === 'mark' && part.mark === mark);
  const next = template.slice(at + 1).find(({ kind }) => kind !== 'mark');
  const isInsideLength = indexOf('{') < at && at < indexOf('}');
  const hasFixedByteAfter = template.slice(at + 1).some((part) => part.kind === 'byte' && part.mask !== 0);
  return (isInsideLength || hasFixedByteAfter) && !(next && isUnsized(next));
}

function countParts(template: Template, kind: TemplatePart['kind']): number {
  return template.filter((part) => part.kind === kind).length;
}

function isUnsized(part: TemplatePart): boolean {
  return (part.kind === 'value' || part.kind === 'any') && part.size === undefined;
}

function isWildcard(part: TemplatePart): boolean {
  return part.kind === 'value' || part.kind === 'any' || (part.kind === 'byte' && part.mask !== 0xff);
}
