import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  visit,
  type Document,
  type Node,
  type Pair,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { commentAt, type KeyPath } from './tree.js';

/**
 * What a value is for, which decides how much doubt it gets.
 * - `prose`: sentences for people, which may run over several lines.
 * - `setting`: a value of a configuration, which may be `!secret` or `!env_var`.
 * - `code`: a value of a profile.
 * - `text code`: a code or a reply that may hold any character, brackets and commas included.
 * - `checked`: a value that has stricter checks of its own, such as a password.
 */
export type ValueKind = 'prose' | 'setting' | 'code' | 'text code' | 'checked';

export interface TextChange {
  readonly path: KeyPath;
  readonly offset: number;
  /** It never quotes the value, which may be a password. */
  readonly message: string;
}

const QUOTE = "put all of it in 'single quotes'";

const MESSAGES = {
  tag: `YAML reads a word that begins with ! as a tag, and drops it. To keep it, ${QUOTE}`,
  anchor: `YAML reads a word that begins with & as an anchor, and drops it. To keep it, ${QUOTE}`,
  comment: `YAML drops all from the # on, as a comment. If it is part of the value, ${QUOTE}. If it is a comment, write "# " and some words`,
  onlyComment: `this has no value, because YAML reads all from the # on as a comment. If that is the value, ${QUOTE}. If you mean no value, write null`,
  tilde: `YAML reads ~ as no value. If it is the code, ${QUOTE}. If you mean no value, write null`,
  emptyBlock: `YAML reads | and > as the start of a text on the lines below, so this value is empty. To keep the sign, ${QUOTE}`,
  block: `after | or >, YAML puts line breaks or spaces into the value. Write it on one line, and ${QUOTE}`,
  joined: `YAML joins the line below to this value. Line that up with its neighbours, or write the value on one line and ${QUOTE}`,
  escape: `a backslash in "double quotes" is read as an escape. To keep it, ${QUOTE}`,
  octal:
    'YAML reads \\0 as the byte 00, and the digits after it as text. Write a byte in hex, such as "\\x0D"',
  brackets: `YAML reads [ ] as a list, and drops the brackets. If they are part of the code, ${QUOTE}. If not, remove them`,
  commaInList: `inside [ ], YAML ends a code at each comma. If this is one code, ${QUOTE}. If not, put a space after the comma`,
  commaInSection: `inside { }, YAML ends a key or a value at each comma. If the comma is part of one, ${QUOTE}`,
  key: `YAML does not read a key that begins with [, { or * as text. To keep it, ${QUOTE}`,
  secondMerge:
    'this << replaces the one above it, so those keys are lost. To merge both, write <<: [*first, *second]',
  emptyMerge:
    'YAML uses << to merge a section, so it drops this entry. Give a section such as *name, or use another key',
} as const;

/** These leave the text as it is. */
const STANDARD_TAG = /^tag:yaml.org,2002:(str|int|float|bool|null|map|seq)$/;

/** Finds each place where YAML drops or changes a part of what was typed, and reports no error. */
export function findTextChanges(
  document: Document,
  text: string,
  kindOf: (path: KeyPath) => ValueKind,
): TextChange[] {
  const changes: TextChange[] = [];
  const usedAnchors = new Set<string>();
  visit(document, { Alias: (_, alias) => void usedAnchors.add(alias.source) });

  function add(node: unknown, path: KeyPath, message: string | undefined): void {
    if (message !== undefined && isNode(node)) changes.push({ path, offset: node.range?.[0] ?? 0, message });
  }

  function lostPrefix(node: Node, takesSecrets: boolean): string | undefined {
    const { tag } = node;
    const isSecret = takesSecrets && (tag === '!secret' || tag === '!env_var');
    if (tag !== undefined && !isSecret && !STANDARD_TAG.test(tag)) return MESSAGES.tag;
    const hasUnusedAnchor = isScalar(node) && node.anchor !== undefined && !usedAnchors.has(node.anchor);
    return hasUnusedAnchor ? MESSAGES.anchor : undefined;
  }

  function walk(node: unknown, path: KeyPath): void {
    const kind = kindOf(path);
    if (!isNode(node) || isAlias(node) || kind === 'checked') return;
    add(node, path, lostPrefix(node, kind === 'setting' && isScalar(node)));
    if (isScalar(node)) add(node, path, scalarChange(node, text, kind));
    if (isMap(node)) walkMap(node, path);
    if (isSeq(node)) {
      if (kind === 'text code') add(node, path, listChange(node, text));
      for (const [index, item] of node.items.entries()) walk(item, [...path, index]);
    }
  }

  function walkMap(map: YAMLMap, path: KeyPath): void {
    let hasMerge = false;
    for (const [index, pair] of map.items.entries()) {
      const { key, value } = pair;
      if (isCutAtComma(map, index)) add(key, path, MESSAGES.commaInSection);
      if (!isScalar(key)) add(key, path, MESSAGES.key);
      else if (key.source === '<<') {
        if (hasMerge) add(key, path, MESSAGES.secondMerge);
        if (!isMergeable(value)) add(key, path, MESSAGES.emptyMerge);
        hasMerge = true;
        for (const section of isSeq(value) ? value.items : [value]) walk(section, path);
      } else {
        const keyPath = [...path, String(key.source)];
        add(key, keyPath, lostPrefix(key, false));
        walk(value, keyPath);
      }
    }
  }

  function isMergeable(value: unknown): boolean {
    return isSeq(value) ? value.items.every(isMergeable) : isMap(value) || isAlias(value);
  }

  walk(document.contents, []);
  return changes;
}

function scalarChange(scalar: Scalar, text: string, kind: ValueKind): string | undefined {
  const { type, source = '' } = scalar;
  const [start, end] = scalar.range ?? [0, 0];
  const typed = text.slice(start, end);
  if (type === 'BLOCK_FOLDED' || type === 'BLOCK_LITERAL') {
    if (source.trim() === '') return MESSAGES.emptyBlock;
    const isOneLine = !source.includes('\n') && typed.trim().split('\n').length === 2;
    return kind === 'prose' || isOneLine ? undefined : MESSAGES.block;
  }
  if (kind !== 'prose' && typed.includes('\n')) return MESSAGES.joined;
  if (type === 'QUOTE_DOUBLE') return escapeChange(typed, kind);
  if (type !== 'PLAIN') return undefined;

  const comment = commentAt(text, end);
  const looksLikeComment = /^#+\s+\S/.test(comment);
  if (typed === '' && comment !== '' && (kind === 'text code' || !looksLikeComment))
    return MESSAGES.onlyComment;
  if (comment !== '' && !looksLikeComment) return MESSAGES.comment;
  return kind === 'text code' && typed === '~' ? MESSAGES.tilde : undefined;
}

function escapeChange(typed: string, kind: ValueKind): string | undefined {
  const escapes = typed.replaceAll('\\\\', '');
  // A setting has no use for a control character, but a Windows path such as "certs\new.pem" makes one.
  if (kind === 'setting') return /\\[0abefnrtvLNP_]/.test(escapes) ? MESSAGES.escape : undefined;
  return /\\0[0-7]{2}/.test(escapes) ? MESSAGES.octal : undefined;
}

/** `[POWR1]` and `[VOL,1]` are more likely one code than a list. */
function listChange({ flow, items }: YAMLSeq, text: string): string | undefined {
  if (!flow || items.length === 0 || !items.every(isPlain)) return undefined;
  if (items.length === 1) return MESSAGES.brackets;
  const hasBareComma = items.slice(1).some(({ range }) => text[(range?.[0] ?? 0) - 1] === ',');
  return hasBareComma ? MESSAGES.commaInList : undefined;
}

/** In `{ ERR: busy, try later }`, the words after the comma become a key with no colon. */
function isCutAtComma({ flow, items }: YAMLMap, index: number): boolean {
  const hasColon = (pair: Pair | undefined): boolean => isNode(pair?.value);
  return (
    flow === true && !hasColon(items[index]) && (hasColon(items[index - 1]) || hasColon(items[index + 1]))
  );
}

function isPlain(node: unknown): node is Scalar {
  return isScalar(node) && node.type === 'PLAIN';
}
