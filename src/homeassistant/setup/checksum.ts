import { createHash } from 'node:crypto';
import { isRecord } from '../../common/text.js';

/** Equal for equal JSON. The order of keys does not count, as Home Assistant may change it. */
export function checksumOf(data: unknown): string {
  const json = JSON.stringify(data, (_key, value: unknown) =>
    isRecord(value) ? withSortedKeys(value) : value,
  );
  return createHash('sha256').update(json).digest('hex').slice(0, 12);
}

function withSortedKeys(record: Record<string, unknown>): Record<string, unknown> {
  const keys = Object.keys(record).sort();
  return Object.fromEntries(keys.map((key) => [key, record[key]]));
}
