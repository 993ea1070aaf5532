import { existsSync } from 'node:fs';
import { LineCounter, parseDocument, type Document, type Scalar, type YAMLError } from 'yaml';
import { findName, messageOf } from '../common/text.js';
import { findTextChanges, type ValueKind } from './changed-text.js';
import type { FileError } from './file-error.js';
import { checkSize, MAX_ERRORS, TOO_DEEP, TooComplexError } from './limits.js';
import { readText, type DecodedText } from './read-text.js';
import { toTree, type KeyPath, type SourceNode } from './tree.js';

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
  RESOURCE_EXHAUSTION: TOO_DEEP,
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

const TOO_MANY_ERRORS = `checking stopped after ${MAX_ERRORS} errors. Fix these first, or check that it is the right file`;

/** A larger file with tabs gets only the errors about those, because finding the others parses it three times. */
const MAX_RETRIED_CHARACTERS = 32 * 1024;

/** Ends the checks of a file. Its errors so far stay. */
class TooManyErrors extends Error {}

/** A parsed file that knows the line of each key, and collects its errors and warnings. */
export class YamlFile {
  readonly errors: FileError[] = [];
  /** Settings that are valid, but may not be what the user meant. */
  readonly warnings: FileError[] = [];
  /** The warnings about how the text was read. One of these is often the cause of an error near it. */
  readonly textWarnings: FileError[] = [];
  /** Every scalar in it is text, exactly as typed. Undefined if the file is not YAML. */
  readonly data: unknown;
  readonly #text: string;
  readonly #lines = new LineCounter();
  #document: Document | undefined;
  #root: SourceNode | undefined;

  constructor(
    readonly path: string,
    text: string,
    /** Its code page had to be guessed. */
    readonly isEncodingGuessed = false,
  ) {
    this.#text = text.replace(NON_BREAKING_SPACES, ' ');
    try {
      checkSize(this.#text);
      const document = parseWithoutStacks(this.#text, this.#lines);
      if (document.errors.length > 0) {
        this.#reportSyntaxErrors(document.errors);
        return;
      }
      const { value, source } = toTree(
        document,
        text,
        (offset) => this.#lineAt(offset),
        (line, message) => {
          this.add({ file: path, line, message });
        },
        (scalar, line) => {
          const message = pasteWarningFor(scalar);
          if (message) this.warnOfText({ file: path, line, message });
        },
      );
      this.data = value ?? {};
      this.#document = document;
      this.#root = source;
    } catch (error) {
      if (error instanceof TooComplexError)
        this.errors.push({ file: path, line: error.line, message: error.message });
      else if (error instanceof RangeError) this.errors.push({ file: path, line: 1, message: TOO_DEEP });
      else if (!(error instanceof TooManyErrors)) throw error;
    }
  }

  /** The nodes from the top of the file down to `path`, as far as they exist. */
  nodesAlong(path: KeyPath): SourceNode[] {
    const nodes = this.#root ? [this.#root] : [];
    for (const key of path.map(String)) {
      const children = nodes.at(-1)?.children ?? new Map<string, SourceNode>();
      const child = children.get(key) ?? children.get(findName(key, [...children.keys()]) ?? key);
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
    this.add(this.errorAt(path, message));
  }

  /** The error may be in another file that this one needs. Throws once there are too many to go on. */
  add(error: FileError): void {
    if (this.errors.length < MAX_ERRORS) {
      this.errors.push(error);
      return;
    }
    this.errors.push({ file: this.path, message: TOO_MANY_ERRORS });
    throw new TooManyErrors();
  }

  warn(path: KeyPath, message: string): void {
    this.warnings.push(this.errorAt(path, message));
  }

  warnOfText(warning: FileError): void {
    this.warnings.push(warning);
    this.textWarnings.push(warning);
  }

  /** Warns wherever YAML has dropped or changed a part of what was typed. */
  warnOfTextChanges(kindOf: (path: KeyPath) => ValueKind): void {
    const changes = this.#document ? findTextChanges(this.#document, this.#text, kindOf) : [];
    for (const { path, offset, message } of changes)
      this.warnOfText({ file: this.path, line: this.#lineAt(offset), at: path, message });
  }

  #lineAt(offset: number): number {
    return this.#lines.linePos(offset).line;
  }

  #reportSyntaxErrors(errors: readonly YAMLError[]): void {
    const report = (line: number, message: string): void => {
      this.add({ file: this.path, line, message });
    };
    // A fence breaks every line after it, so the parser's own errors would mislead.
    for (const line of fenceLines(this.#text)) report(line, REMOVE_FENCE);
    if (this.errors.length > 0) return;
    const textLines = this.#text.split('\n');
    for (const { code, pos } of errors) {
      const line = this.#lineAt(pos[0]);
      if (this.errors.at(-1)?.line === line) continue;
      const lineText = textLines[line - 1] ?? '';
      report(
        line,
        UNQUOTED_TEMPLATE.test(lineText) ? QUOTE_TEMPLATE : (SYNTAX_ERRORS[code] ?? OTHER_SYNTAX_ERROR),
      );
      if (OPENS_CURLY.test(lineText)) report(line, CURLY_QUOTES);
    }
  }
}

/** The parser makes an `Error` for each wrong character. With stack traces, a file of those takes seconds. */
function parseWithoutStacks(text: string, lineCounter: LineCounter): Document {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false });
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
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
    if (misdecodedLine) file.warnOfText({ file: path, line: misdecodedLine, message: DOUBTFUL_ENCODING });
    const value = interpretUpToErrorLimit(file, interpret);
    return { value, errors: [...file.errors, ...likelyCauses(file)], warnings: file.warnings };
  };
  const message = 'this line is indented with a tab, which YAML forbids. Use spaces';
  const tabErrors = linesMatching(/^ *\t[ \t]*[^\s#]/gm, text).map((line) => ({ file: path, line, message }));
  if (tabErrors.length === 0) return load(text);
  if (text.length > MAX_RETRIED_CHARACTERS) return { errors: tabErrors };

  // To report the other errors too, expand the tabs. The width that gives the fewest errors is probably the
  // editor's.
  const [likeliest] = [2, 4, 8]
    .map((width) => load(text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', ' '.repeat(width)))))
    .filter(({ value }) => value !== undefined)
    .sort((a, b) => a.errors.length - b.errors.length);
  return { errors: [...tabErrors, ...(likeliest?.errors ?? [])] };
}

/** The numbers of the first lines at which the pattern matches. */
function linesMatching(pattern: RegExp, text: string): number[] {
  const lines: number[] = [];
  let line = 1;
  let offset = 0;
  for (const { index } of text.matchAll(pattern)) {
    for (; offset < index; offset++) if (text[offset] === '\n') line += 1;
    lines.push(line);
    if (lines.length === MAX_ERRORS) break;
  }
  return lines;
}

function interpretUpToErrorLimit<T>(
  file: YamlFile,
  interpret: (file: YamlFile) => T | undefined,
): T | undefined {
  try {
    return file.data === undefined ? undefined : interpret(file);
  } catch (error) {
    if (error instanceof TooManyErrors) return undefined;
    throw error;
  }
}

/** Warnings are hidden when there are errors, but one on an error's line or in its section is its likely cause. */
function likelyCauses({ path, errors, textWarnings }: YamlFile): FileError[] {
  const ownErrors = errors.filter(({ file }) => file === path);
  const explains = ({ line, at: warningPath }: FileError, { line: errorLine, at = [] }: FileError): boolean =>
    line === errorLine || (at.length > 0 && at.every((key, index) => key === warningPath?.[index]));
  return textWarnings
    .slice(0, MAX_ERRORS)
    .filter((warning) => ownErrors.some((error) => explains(warning, error)));
}
