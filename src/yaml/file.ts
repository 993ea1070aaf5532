import { existsSync } from 'node:fs';
import { LineCounter, parseDocument, type Scalar, type YAMLError } from 'yaml';
import { messageOf, normaliseName } from '../common/text.js';
import type { FileError } from './file-error.js';
import { readText, type DecodedText } from './read-text.js';
import { TooComplexError, toTree, type KeyPath, type SourceNode } from './tree.js';

/** Non-breaking spaces, which text pasted from a web page often has. */
const NON_BREAKING_SPACES = /[\u00A0\u2007\u202F]/g;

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
  RESOURCE_EXHAUSTION: 'this is nested too deeply. Check that it is the right file',
};
const OTHER_SYNTAX_ERROR = `this is not valid YAML. Check the indentation, and put a value with punctuation in 'single quotes'`;

/** A Markdown code fence, or the `yaml` label that a copy button can include. */
const FENCE = /^\s*(`{3}|~{3}|ya?ml\s*$)/i;
const REMOVE_FENCE =
  'this line belongs to the Markdown fence around a code block, not to the YAML. Remove it, and any text outside the fence';

/** The template of a binary frame, with no quotes around it. */
const UNQUOTED_TEMPLATE = /^\s*(\w+:|-) +[[{"][^']*<(command|id|length|value|check)\b/;
const QUOTE_TEMPLATE = `YAML gives [, { and " meanings of its own. Put a template in 'single quotes'`;

const CURLY_QUOTES = `YAML takes curly quotes for part of the text. Type 'straight ones' instead, or around them if they are meant`;
const OPENS_CURLY = /(^\s*|[:-]\s+|[[{,]\s*)[‘’‚“”„]/;

/** Zero-width spaces, a soft hyphen and marks of direction, as a web page or a PDF leaves them. */
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u2060\uFEFF]/;

const DOUBTFUL_ENCODING =
  'the file is not UTF-8, so it was read as Windows-1252, in which this line looks wrong. Save it as UTF-8';

/** A parsed file that knows the line of each key, and collects its errors and warnings. */
export class YamlFile {
  readonly errors: FileError[] = [];
  /** Text that is valid, but may not be what the user meant. */
  readonly warnings: FileError[] = [];
  /** Every scalar in it is text, exactly as typed. Undefined if the file is not YAML. */
  readonly data: unknown;
  #root: SourceNode | undefined;

  constructor(
    readonly path: string,
    text: string,
    /** Its code page had to be guessed. */
    readonly isEncodingGuessed = false,
  ) {
    const lines = new LineCounter();
    const lineAt = (offset: number): number => lines.linePos(offset).line;
    const report = (line: number, message: string): void => {
      this.errors.push({ file: path, line, message });
    };
    try {
      const options = { schema: 'failsafe', lineCounter: lines, prettyErrors: false, uniqueKeys: false };
      const document = parseDocument(text.replace(NON_BREAKING_SPACES, ' '), options);
      // A fence breaks every line after it, so the parser's own errors would mislead.
      if (document.errors.length > 0) for (const line of fenceLines(text)) report(line, REMOVE_FENCE);
      if (this.errors.length > 0) return;
      const textLines = document.errors.length > 0 ? text.split('\n') : [];
      for (const { code, pos } of document.errors) {
        const line = lineAt(pos[0]);
        if (this.errors.at(-1)?.line === line) continue;
        const lineText = textLines[line - 1] ?? '';
        report(
          line,
          UNQUOTED_TEMPLATE.test(lineText) ? QUOTE_TEMPLATE : (SYNTAX_ERRORS[code] ?? OTHER_SYNTAX_ERROR),
        );
        if (OPENS_CURLY.test(lineText)) report(line, CURLY_QUOTES);
      }
      if (this.errors.length > 0) return;
      const { value, source } = toTree(document, text, lineAt, report, (scalar, line) => {
        const message = pasteWarningFor(scalar);
        if (message) this.warnings.push({ file: path, line, message });
      });
      this.data = value ?? {};
      this.#root = source;
    } catch (error) {
      if (!(error instanceof TooComplexError || error instanceof RangeError)) throw error;
      report(1, 'aliases or nesting make this file too large. Write it out plainly');
    }
  }

  /** The nodes from the top of the file down to `path`, as far as they exist. */
  nodesAlong(path: KeyPath): SourceNode[] {
    const nodes = this.#root ? [this.#root] : [];
    for (const key of path.map(String)) {
      const children = nodes.at(-1)?.children ?? new Map<string, SourceNode>();
      const child =
        children.get(key) ?? [...children].find(([name]) => normaliseName(name) === normaliseName(key))?.[1];
      if (!child) break;
      nodes.push(child);
    }
    return nodes;
  }

  nodeAt(path: KeyPath): SourceNode | undefined {
    return this.nodesAlong(path)[path.length];
  }

  errorAt(path: KeyPath, message: string): FileError {
    return { file: this.path, line: this.nodesAlong(path).at(-1)?.line ?? 1, at: path, message };
  }

  report(path: KeyPath, message: string): void {
    this.errors.push(this.errorAt(path, message));
  }
}

/** Warns of curly quotes and invisible characters, which pasting can leave in a key or a value. */
function pasteWarningFor({ source = '', type }: Scalar): string | undefined {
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

export interface LoadResult<T> {
  /** It may be incomplete, so use it only if there are no errors. */
  readonly value?: T | undefined;
  readonly errors: readonly FileError[];
  readonly warnings?: readonly FileError[];
}

/** Parses a file and passes it to `interpret`, which reports its own errors to the `YamlFile`. */
export function loadYaml<T>(
  path: string,
  interpret: (file: YamlFile) => T | undefined,
  isOptional = false,
): LoadResult<T> {
  let decoded: DecodedText;
  try {
    decoded = isOptional && !existsSync(path) ? { text: '' } : readText(path);
  } catch (error) {
    return { errors: [{ file: path, message: messageOf(error) }] };
  }

  const { text, misdecodedLine, isEncodingGuessed } = decoded;
  const load = (source: string): LoadResult<T> => {
    const file = new YamlFile(path, source, isEncodingGuessed);
    if (misdecodedLine) file.warnings.push({ file: path, line: misdecodedLine, message: DOUBTFUL_ENCODING });
    const parseWarnings = [...file.warnings];
    const value = file.data === undefined ? undefined : interpret(file);
    // Warnings are hidden when there are errors, but one on the same line as an error is its likely cause.
    const errorLines = new Set(file.errors.filter((error) => error.file === path).map(({ line }) => line));
    file.errors.push(...parseWarnings.filter(({ line }) => errorLines.has(line)));
    return { value, errors: file.errors, warnings: file.warnings };
  };
  const message = 'this line is indented with a tab, which YAML forbids. Use spaces';
  const tabErrors = text
    .split('\n')
    .flatMap((line, index) =>
      /^ *\t\s*[^\s#]/.test(line) ? [{ file: path, line: index + 1, message }] : [],
    );
  if (tabErrors.length === 0) return load(text);

  // To report the other errors too, expand the tabs. The width that gives the fewest errors is probably the
  // editor's.
  const [likeliest] = [2, 4, 8]
    .map((width) => load(text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', ' '.repeat(width)))))
    .filter(({ value }) => value !== undefined)
    .sort((a, b) => a.errors.length - b.errors.length);
  return { errors: [...tabErrors, ...(likeliest?.errors ?? [])] };
}
