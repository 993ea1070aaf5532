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
  readonly nodeAt: SourceNode;
}

/** Room for thousands of devices, and none for an alias bomb. */
const MAX_VALUES = 100_000;
const MAX_DEPTH = 32;

export class TooComplexError extends Error {}

/** Turns a document into plain data, following aliases and `<<`, and reporting what YAML would hide. */
export function toTree(
  document: Document,
  text: string,
  lineAt: (offset: number) => number,
  report: (line: number, message: string) => void,
  inspect: (scalar: Scalar, line: number) => void,
): Tree {
  const anchors = new Map<string, Node>();
  let values = 0;

  function walk(node: unknown, line: number, depth: number): Tree {
    if (++values > MAX_VALUES || depth > MAX_DEPTH) throw new TooComplexError();
    const nodeAt: SourceNode = { line, children: new Map() };
    if (!isNode(node)) return { value: undefined, nodeAt };

    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (target) return walk(target, line, depth + 1);
      report(
        line,
        "a value that begins with * is an alias, and this one has no anchor. Put it in 'single quotes'",
      );
      return { value: '', nodeAt };
    }
    if (node.anchor !== undefined) anchors.set(node.anchor, node);
    if (isMap(node)) return walkMap(node, nodeAt, depth);
    if (isSeq(node)) {
      const items = node.items.map((item) => walk(item, lineOf(item) ?? line, depth + 1));
      items.forEach((item, index) => nodeAt.children.set(String(index), item.nodeAt));
      return { value: items.map((item) => item.value), nodeAt };
    }

    const [start, end] = node.range ?? [0, 0];
    inspect(node, line);
    const lineEnd = text.indexOf('\n', end);
    const typed = { text: text.slice(start, end), after: text.slice(end, lineEnd < 0 ? undefined : lineEnd) };
    const scalar = String(node.source);
    const isBare = node.type === 'PLAIN' && node.tag === undefined;
    const value = isBare && scalar === '' ? undefined : isBare && /^(null|~)$/.test(scalar) ? null : scalar;
    return { value, nodeAt: { ...nodeAt, tag: node.tag, anchored: node.anchor !== undefined, typed } };
  }

  function walkMap(map: YAMLMap, nodeAt: SourceNode, depth: number): Tree {
    const own = new Map<string, unknown>();
    let merged: [string, unknown][] = [];
    for (const pair of map.items) {
      const line = lineOf(pair.key) ?? nodeAt.line;
      const key = isScalar(pair.key) ? String(pair.key.source) : '?';
      if (isScalar(pair.key)) inspect(pair.key, line);
      const child = walk(pair.value, line, depth + 1);
      if (key === '<<') {
        merged = [child.value].flat().filter(isRecord).reverse().flatMap(Object.entries);
      } else if (own.has(key)) {
        const first = nodeAt.children.get(key)?.line ?? line;
        report(line, `${excerpt(key)} is already given on line ${first}. Rename or remove one of the two`);
      } else {
        own.set(key, child.value);
        nodeAt.children.set(key, child.nodeAt);
      }
    }
    return { value: Object.fromEntries([...merged, ...own]), nodeAt };
  }

  function lineOf(node: unknown): number | undefined {
    return isNode(node) && node.range ? lineAt(node.range[0]) : undefined;
  }

  return walk(document.contents, lineOf(document.contents) ?? 1, 0);
}
