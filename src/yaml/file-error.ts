import { MAX_ERRORS } from './limits.js';
import type { KeyPath } from './tree.js';

const MAX_LINES = 2 * MAX_ERRORS;

export interface FileError {
  readonly file: string;
  /** From 1. Absent if the error concerns the whole file. */
  readonly line?: number;
  /** The keys that lead to the value, if the error concerns one. */
  readonly at?: KeyPath;
  /** The cause, then the fix. */
  readonly message: string;
}

/** The user's files cannot be used as they are. */
export class InvalidFilesError extends Error {
  constructor(readonly errors: readonly FileError[]) {
    super(formatFileErrors(errors).join('\n'));
  }
}

/** One line for each error, sorted by file and line, in the `file:line:` form that editors can jump to. */
export function formatFileErrors(errors: readonly FileError[]): string[] {
  const ordered = errors.toSorted((a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0));
  const lines = ordered.map(({ file, line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`);
  const distinct = [...new Set(lines)];
  if (distinct.length <= MAX_LINES) return distinct;
  return [...distinct.slice(0, MAX_LINES), `and ${distinct.length - MAX_LINES} more. Fix these first`];
}
