import { excerpt, findName, isRecord, nameFinder } from '../common/text.js';
import type { YamlFile } from './file.js';
import type { KeyPath } from './tree.js';

type JsonSchema = Record<string, unknown>;

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

/** A schema such as a device's serves many sections. */
const keyFinders = new WeakMap<JsonSchema, (typed: string) => string | undefined>();

/**
 * Converts each string to the first type that its schema names, and corrects the spelling of keys. YAML's own
 * typing would turn the password 012345 into 12345. What cannot be converted is left for validation to report.
 */
export function normalise(
  value: unknown,
  node: unknown,
  root: JsonSchema,
  path: KeyPath,
  file: YamlFile,
): unknown {
  const schema = resolveRef(node, root);
  const types = [schema.type].flat();
  const normaliseChild = (child: unknown, childSchema: unknown, key: string | number): unknown =>
    normalise(child, childSchema, root, [...path, key], file);

  if (value === undefined || value === null) return types[0] === 'object' ? {} : '';
  if (isRecord(value)) {
    const properties = isRecord(schema.properties) ? schema.properties : {};
    const findKey = keyFinders.get(schema) ?? nameFinder(Object.keys(properties));
    keyFinders.set(schema, findKey);
    const result = new Map<string, unknown>();
    for (const [typedKey, child] of Object.entries(value)) {
      const key = findKey(typedKey);
      if (key === undefined)
        result.set(typedKey, normaliseChild(child, schema.additionalProperties, typedKey));
      else if (result.has(key))
        file.report([...path, typedKey], `${excerpt(typedKey)} repeats ${key}. Remove one`);
      else if (child !== undefined && child !== null)
        result.set(key, normaliseChild(child, properties[key], typedKey));
    }
    return Object.fromEntries(result);
  }
  if (Array.isArray(value)) return value.map((item, index) => normaliseChild(item, schema.items, index));
  if (typeof value !== 'string') return value;

  if (types[0] === 'array') return [normaliseChild(value, schema.items, 0)];
  if (types[0] === 'boolean') return BOOLEANS.get(value.trim().toLowerCase()) ?? value;
  if (types[0] === 'integer' || types[0] === 'number')
    return /^[+-]?\d+(\.\d+)?$/.test(value.trim()) ? Number(value) : value;
  return Array.isArray(schema.enum) ? (findName(value, schema.enum.map(String)) ?? value) : value;
}

function resolveRef(node: unknown, root: JsonSchema): JsonSchema {
  if (!isRecord(node)) return {};
  if (typeof node.$ref !== 'string' || !isRecord(root.definitions)) return node;
  return resolveRef(root.definitions[node.$ref.replace('#/definitions/', '')], root);
}
