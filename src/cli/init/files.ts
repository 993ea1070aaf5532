import { chmodSync, chownSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { isMap, parseDocument, type Document } from 'yaml';
import { messageOf } from '../../common/text.js';
import { readText, type DecodedText } from '../../yaml/read-text.js';
import { UserError } from '../../common/user-error.js';
import { PASSWORD_SECRET } from './config-text.js';

interface Owner {
  readonly uid: number;
  readonly gid: number;
}

/** Reads the secrets as a document, so that writing the password keeps the other secrets and their comments. */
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

/** Only the file's owner may read it. With `service`, the service's user becomes the owner. */
export function writeSecrets(path: string, secrets: Document, password: string, service?: Owner): void {
  const value = secrets.createNode(password);
  value.type = /\p{Cc}/u.test(password) ? 'QUOTE_DOUBLE' : 'QUOTE_SINGLE';
  secrets.set(PASSWORD_SECRET, value);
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

/**
 * Applies `edit` to a file, and keeps its line endings. Writes nothing if `check` throws on a draft of the result.
 */
export function editFile(path: string, edit: (text: string) => string, check: (draft: string) => void): void {
  const { text, misdecodedLine } = withFileAdvice(path, () => readText(path));
  if (misdecodedLine) throw notUtf8Error(path, misdecodedLine);
  const lineEnd = readFileSync(path).includes('\r') ? '\r\n' : '\n';
  const edited = edit(text).replaceAll('\n', lineEnd);
  // The draft goes beside the file, so that its relative paths and secrets resolve in the same way.
  const draft = `${path}.${process.pid}.new`;
  try {
    withFileAdvice(path, () => {
      writeFile(draft, edited, 0o600);
    });
    check(draft);
  } finally {
    rmSync(draft, { force: true });
  }
  // Write in place, to keep the file's owner, its mode and any link to it.
  withFileAdvice(path, () => {
    writeFileSync(path, edited);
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
