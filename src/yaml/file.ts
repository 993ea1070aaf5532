import { existsSync } from 'node:fs';
import { LineCounter, parseDocument, type Document } from 'yaml';
import { findName, messageOf } from '../common/text.js';
import { findTextChanges, type ValueKind } from './changed-text.js';
import type { FileError } from './file-error.js';
import { checkSize, MAX_ERRORS, TOO_DEEP, TooComplexError } from './limits.js';
import { readText, type DecodedText } from './read-text.js';
import { explainSyntaxErrors, pasteWarningFor } from './syntax-errors.js';
import { toTree, type KeyPath, type SourceNode } from './tree.js';

/** Non-breaking spaces, which text pasted from a web page often has. */
const NON_BREAKING_SPACES = /[\u00A0\u2007\u202F]/g;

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
    const lineAt = this.#lineAt.bind(this);
    try {
      checkSize(this.#text);
      const document = parseWithoutStacks(this.#text, this.#lines);
      if (document.errors.length > 0) {
        for (const error of explainSyntaxErrors(document.errors, this.#text, lineAt))
          this.add({ file: path, ...error });
        return;
      }
      const { value, source } = toTree(
        document,
        text,
        lineAt,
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
