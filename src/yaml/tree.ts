import {
  isAlias,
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

export type KeyPath = readonly (string | number)[];

/** Where a value stands in its file, and how it was written. */
export interface SourceNode {
  readonly line: number;
  readonly children: Map<string, SourceNode>;
  readonly tag?: string | undefined;
  readonly anchored?: boolean;
  /** A scalar as typed, with its quotes, and what follows it on its line. */
  readonly typed?: { readonly text: string; readonly after: string };
}

export interface Tree {
  /** A key with no value is undefined, and `null` or `~` is null. */
  readonly value: unknown;
  readonly source: SourceNode;
}

/** Enough for thousands of devices, but stops aliases that expand without bound. */
const MAX_VALUES = 100_000;
const MAX_DEPTH = 32;

export class TooComplexError extends Error {}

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
  let valueCount = 0;

  function walk(node: unknown, line: number, depth: number): Tree {
    valueCount += 1;
    if (valueCount > MAX_VALUES || depth > MAX_DEPTH) throw new TooComplexError();
    const source: SourceNode = { line, children: new Map() };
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
      items.forEach((item, index) => source.children.set(String(index), item.source));
      return { value: items.map((item) => item.value), source };
    }

    const [start, end] = node.range ?? [0, 0];
    inspect(node, line);
    const lineEnd = text.indexOf('\n', end);
    const typed = { text: text.slice(start, end), after: text.slice(end, lineEnd < 0 ? undefined : lineEnd) };
    const scalar = String(node.source);
    const isBare = node.type === 'PLAIN' && node.tag === undefined;
    let value: string | null | undefined = scalar;
    if (isBare && scalar === '') value = undefined;
    if (isBare && /^(null|~)$/.test(scalar)) value = null;
    return { value, source: { ...source, tag: node.tag, anchored: node.anchor !== undefined, typed } };
  }

  function walkMap(map: YAMLMap, source: SourceNode, depth: number): Tree {
    const ownEntries = new Map<string, unknown>();
    let mergedEntries: [string, unknown][] = [];
    for (const pair of map.items) {
      const line = lineOf(pair.key) ?? source.line;
      const key = isScalar(pair.key) ? String(pair.key.source) : '?';
      if (isScalar(pair.key)) inspect(pair.key, line);
      const child = walk(pair.value, line, depth + 1);
      if (key === '<<') {
        mergedEntries = [child.value].flat().filter(isRecord).reverse().flatMap(Object.entries);
      } else if (ownEntries.has(key)) {
        const firstLine = source.children.get(key)?.line ?? line;
        report(
          line,
          `${excerpt(key)} is already given on line ${firstLine}. Rename or remove one of the two`,
        );
      } else {
        ownEntries.set(key, child.value);
        source.children.set(key, child.source);
      }
    }
    return { value: Object.fromEntries([...mergedEntries, ...ownEntries]), source };
  }

  function lineOf(node: unknown): number | undefined {
    return isNode(node) && node.range ? lineAt(node.range[0]) : undefined;
  }

  return walk(document.contents, lineOf(document.contents) ?? 1, 0);
}
