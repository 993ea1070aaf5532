import { chmodSync, chownSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isMap, parseDocument, type Document } from 'yaml';
import { messageOf } from '../../common/text.js';
import { readText, type DecodedText } from '../../yaml/read-text.js';
import { UserError } from '../../common/user-error.js';

interface Owner {
  readonly uid: number;
  readonly gid: number;
}

/** Reads the secrets as a document, so that writing one keeps the other secrets and their comments. */
export function readSecrets(path: string): Document {
  const { text, misdecodedLine }: DecodedText = existsSync(path)
    ? withFileAdvice(path, () => readText(path))
    : { text: '' };
  if (misdecodedLine) throw notUtf8Error(path, misdecodedLine);
  const document = parseDocument(text, { schema: 'failsafe' });
  if (document.errors.length > 0 || (document.contents && !isMap(document.contents))) {
    throw new UserError(
      `${path} is not a list of name: value lines, so nothing was written. Fix it, or move it away`,
    );
  }
  return document;
}

export function hasOtherValue(secrets: Document, name: string, value: string): boolean {
  const old: unknown = secrets.contents ? secrets.get(name) : undefined;
  return old !== undefined && old !== value;
}

/** Only the file's owner may read it. With `service`, the service's user becomes the owner. */
export function writeSecrets(
  path: string,
  secrets: Document,
  added: ReadonlyMap<string, string>,
  service?: Owner,
): void {
  for (const [name, text] of added) {
    const value = secrets.createNode(text);
    value.type = /\p{Cc}/u.test(text) ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE';
    secrets.set(name, value);
  }
  withFileAdvice(path, () => {
    // The mode below applies only to a new file.
    if (existsSync(path)) chmodSync(path, 0o600);
    writeFile(path, secrets.toString({ lineWidth: 0 }), 0o600);
    if (service) chownSync(path, service.uid, service.gid);
  });
}

/** The configuration holds no secret, so it is made readable for the service whatever root's umask is. */
export function writeConfig(path: string, text: string, isForService: boolean): void {
  withFileAdvice(path, () => {
    const isNewFolder = !existsSync(dirname(path));
    writeFile(path, text, 0o644);
    if (isForService) chmodSync(path, 0o644);
    if (isForService && isNewFolder) chmodSync(dirname(path), 0o755);
  });
}

/** The file's text after `edit`, with its line endings kept. */
export function editedText(path: string, edit: (text: string) => string): string {
  const { text, misdecodedLine } = withFileAdvice(path, () => readText(path));
  if (misdecodedLine) throw notUtf8Error(path, misdecodedLine);
  const lineEnd = readFileSync(path).includes('\r') ? '\r\n' : '\n';
  return edit(text).replaceAll('\n', lineEnd);
}

/** The draft goes beside the file, so that its relative paths and secrets resolve in the same way. */
export function withDraft(path: string, text: string, check: (draft: string) => void): void {
  const draft = `${path}.${process.pid}.new`;
  try {
    withFileAdvice(path, () => {
      writeFile(draft, text, 0o600);
    });
    check(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Keeps the file's owner, its mode and any link to it. */
export function writeInPlace(path: string, text: string): void {
  withFileAdvice(path, () => {
    writeFileSync(path, text);
  });
}

function notUtf8Error(path: string, line: number): UserError {
  return new UserError(
    `${path} is not UTF-8, and line ${line} might be damaged, so nothing was written. Save it as UTF-8`,
  );
}

function writeFile(path: string, text: string, mode: number): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

function withFileAdvice<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`cannot use ${path}: ${messageOf(error)}. Choose another place with -c, or use sudo`);
  }
}
