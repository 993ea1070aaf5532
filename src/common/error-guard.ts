import { isRecord } from './text.js';

export function stackOf(error: unknown): string | undefined {
  return isRecord(error) && typeof error.stack === 'string' ? error.stack : undefined;
}
