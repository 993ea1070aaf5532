import type { Scalar, YAMLError } from 'yaml';
import { TOO_DEEP } from './limits.js';

const QUOTE_VALUE = "Put the value in 'single quotes'";

// The parser's own messages quote the source, which may hold a password, so these replace them.
const SYNTAX_ERRORS: Partial<Record<YAMLError['code'], string>> = {
  BAD_DQ_ESCAPE: `a backslash has a meaning inside "double quotes". ${QUOTE_VALUE}`,
  BAD_SCALAR_START: `YAML reserves this value's first character. ${QUOTE_VALUE}`,
  BAD_INDENT: 'this line is indented unlike its neighbours, or a bracket above is not closed. Line it up',
  BLOCK_AS_IMPLICIT_KEY: `either the next line is indented too far, or this value holds ": ". Line it up, or put the value in 'single quotes'`,
  MISSING_CHAR:
    'something is missing here. Write key: value, with the space, and close each quote and bracket',
  MULTILINE_IMPLICIT_KEY: 'this is not a key: value pair. Put a colon and a space after the key',
  MULTIPLE_DOCS: 'a second document begins here. Remove the --- line',
  RESOURCE_EXHAUSTION: TOO_DEEP,
};
const OTHER_SYNTAX_ERROR = `this is not valid YAML. Check the indentation, and put a value with punctuation in 'single quotes'`;

/** A Markdown code fence, or the `yaml` label that a copy button can include. */
const FENCE = /^\s*(`{3}|~{3}|ya?ml\s*$)/i;
const REMOVE_FENCE =
  'this line belongs to the Markdown fence around a code block, not to the YAML. Remove it, and any text outside the fence';

/** The template of a binary frame, with no quotes around it. */
const UNQUOTED_TEMPLATE = /^\s*(\w+:|-) +[[{"][^']*<(command|id|length|value|check)\b/;
const QUOTE_TEMPLATE = `YAML gives [, {, " and a colon meanings of its own. Put a template in 'single quotes'`;

const CURLY_QUOTES = `YAML takes curly quotes for part of the text. Type 'straight ones' instead, or around them if they are meant`;
const OPENS_CURLY = /(^\s*|[:-]\s+|[[{,]\s*)[‘’‚“”„]/;

/** Zero-width spaces, a soft hyphen and marks of direction, as a web page or a PDF leaves them. */
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u2060\uFEFF]/;

/** Yields the cause and the fix for each line that the parser refused. */
export function* explainSyntaxErrors(
  errors: readonly YAMLError[],
  text: string,
  lineAt: (offset: number) => number,
): Generator<{ readonly line: number; readonly message: string }> {
  // A fence breaks every line after it, so the parser's own errors would mislead.
  const fences = fenceLines(text);
  for (const line of fences) yield { line, message: REMOVE_FENCE };
  if (fences.length > 0) return;

  const textLines = text.split('\n');
  let previousLine: number | undefined;
  for (const { code, pos } of errors) {
    const line = lineAt(pos[0]);
    if (line === previousLine) continue;
    previousLine = line;
    const lineText = textLines[line - 1] ?? '';
    const message = UNQUOTED_TEMPLATE.test(lineText) ? QUOTE_TEMPLATE : SYNTAX_ERRORS[code];
    yield { line, message: message ?? OTHER_SYNTAX_ERROR };
    if (OPENS_CURLY.test(lineText)) yield { line, message: CURLY_QUOTES };
  }
}

/** Warns of curly quotes and invisible characters, which pasting can leave in a key or a value. */
export function pasteWarningFor({ source = '', type }: Scalar): string | undefined {
  // Quotes around only a part of the text, as in “Game” mode, are probably meant.
  if (type === 'PLAIN' && /^[‘’‚“”„](.*[‘’“”]|[^‘’“”]*)$/s.test(source)) return CURLY_QUOTES;
  if (INVISIBLE.test(source))
    return 'this holds an invisible character, as pasted text can. Type the line again';
  return undefined;
}

/**
 * The line numbers of Markdown fences. One that is indented further than the top-level keys is part of a
 * value, such as a note.
 */
function fenceLines(text: string): number[] {
  const lines = text.split('\n');
  const indentOf = (line: string): number => line.search(/\S/);
  const margin = lines.filter((line) => /^\s*[\w'"-]+:/.test(line)).map(indentOf)[0] ?? 0;
  return lines.flatMap((line, index) => (FENCE.test(line) && indentOf(line) <= margin ? [index + 1] : []));
}
