import {
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Document,
  type Node,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { excerpt, isRecord } from '../common/text.js';
import { MAX_CHARACTERS, MAX_DEPTH, MAX_ENTRIES, MAX_VALUES, TOO_DEEP, TooComplexError } from './limits.js';

export type KeyPath = readonly (string | number)[];

/** Where a value stands in its file, and how it was written. */
export interface SourceNode {
  readonly line: number;
  readonly children?: ReadonlyMap<string, SourceNode>;
  readonly tag?: string | undefined;
  readonly anchored?: boolean;
  /** It came into its section through `<<`. */
  readonly isMerged?: boolean;
  /** A scalar as typed, with its quotes, and the comment that follows it on its line. */
  readonly typed?: { readonly text: string; readonly comment: string };
}

export interface Tree {
  /** A key with no value is undefined, and `null` or `~` is null. */
  readonly value: unknown;
  readonly source: SourceNode;
}

const TOO_MANY_VALUES = 'aliases or long lists make this file too large. Check that it is the right file';
const TOO_MANY_ENTRIES = `this section or list is too large. The limit is ${MAX_ENTRIES} entries. Check that it is the right file`;

/**
 * Turns a document into plain data, following aliases and `<<`. Reports duplicate keys and aliases with no
 * anchor.
 */
export function toTree(
  document: Document,
  text: string,
  lineAt: (offset: number) => number,
  report: (line: number, message: string) => void,
  inspect: (scalar: Scalar, line: number) => void,
): Tree {
  const anchors = new Map<string, Node>();
  const typedScalars = new Map<Scalar, NonNullable<SourceNode['typed']>>();
  let valueCount = 0;
  let characterCount = 0;

  /** An alias comes back to the same scalar, which is inspected only once. */
  function readScalar(scalar: Scalar, line: number): NonNullable<SourceNode['typed']> {
    const [start, end] = scalar.range ?? [0, 0];
    characterCount += end - start;
    if (characterCount > MAX_CHARACTERS) throw new TooComplexError(TOO_MANY_VALUES, line);
    const known = typedScalars.get(scalar);
    if (known) return known;
    inspect(scalar, line);
    const typed = { text: text.slice(start, end), comment: commentAt(text, end) };
    if (anchors.size > 0) typedScalars.set(scalar, typed);
    return typed;
  }

  function walk(node: unknown, line: number, depth: number): Tree {
    valueCount += 1;
    if (valueCount > MAX_VALUES) throw new TooComplexError(TOO_MANY_VALUES, line);
    if (depth > MAX_DEPTH) throw new TooComplexError(TOO_DEEP, line);
    if (isCollection(node) && node.items.length > MAX_ENTRIES)
      throw new TooComplexError(TOO_MANY_ENTRIES, line);
    const source: SourceNode = { line };
    if (!isNode(node)) return { value: undefined, source };

    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (target) return walk(target, line, depth + 1);
      report(
        line,
        "a value that begins with * is an alias, and this one has no anchor. Put it in 'single quotes'",
      );
      return { value: '', source };
    }
    if (node.anchor !== undefined) anchors.set(node.anchor, node);
    if (isMap(node)) return walkMap(node, source, depth);
    if (isSeq(node)) {
      const items = node.items.map((item) => walk(item, lineOf(item) ?? line, depth + 1));
      const children = new Map(items.map((item, index) => [String(index), item.source]));
      return { value: items.map((item) => item.value), source: { line, children } };
    }

    const typed = readScalar(node, line);
    const scalar = String(node.source);
    const isBare = node.type === 'PLAIN' && node.tag === undefined;
    let value: string | null | undefined = scalar;
    if (isBare && scalar === '') value = undefined;
    if (isBare && /^(null|~)$/.test(scalar)) value = null;
    return { value, source: { line, tag: node.tag, anchored: node.anchor !== undefined, typed } };
  }

  function walkMap(map: YAMLMap, source: SourceNode, depth: number): Tree {
    const ownEntries = new Map<string, Tree>();
    let mergedEntries: [string, Tree][] = [];
    for (const pair of map.items) {
      const line = lineOf(pair.key) ?? source.line;
      const key = isScalar(pair.key) ? String(pair.key.source) : '?';
      if (isScalar(pair.key)) readScalar(pair.key, line);
      const child = walk(pair.value, line, depth + 1);
      const first = ownEntries.get(key);
      if (key === '<<') mergedEntries = entriesToMerge(child);
      else if (first)
        report(
          line,
          `${excerpt(key)} is already given on line ${first.source.line}. Rename or remove one of the two`,
        );
      else ownEntries.set(key, child);
    }
    const entries = [...mergedEntries, ...ownEntries];
    return {
      value: Object.fromEntries(entries.map(([key, child]) => [key, child.value])),
      source: { ...source, children: new Map(entries.map(([key, child]) => [key, child.source])) },
    };
  }

  function lineOf(node: unknown): number | undefined {
    return isNode(node) && node.range ? lineAt(node.range[0]) : undefined;
  }

  return walk(document.contents, lineOf(document.contents) ?? 1, 0);
}

/** The entries that `<<` brings in. Of several sections, the first wins, so it comes last. */
function entriesToMerge({ value, source }: Tree): [string, Tree][] {
  const sections = Array.isArray(value) ? [...(source.children?.values() ?? [])] : [source];
  const values: unknown[] = [value].flat();
  const entriesOfSections = values.map((section, index) =>
    Object.entries(isRecord(section) ? section : {}).map(([key, child]): [string, Tree] => {
      const childSource = sections[index]?.children?.get(key) ?? source;
      return [key, { value: child, source: { ...childSource, isMerged: true } }];
    }),
  );
  return entriesOfSections.reverse().flat();
}

/** The comment that begins at `offset` or after some spaces, with its `#`. Empty if there is none. */
export function commentAt(text: string, offset: number): string {
  const comment = /[ \t]*(#.*)/y;
  comment.lastIndex = offset;
  return comment.exec(text)?.[1] ?? '';
}
