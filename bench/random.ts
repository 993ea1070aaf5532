import { createHash, randomInt } from 'node:crypto';
import { required } from '../test/support/helpers.js';

export interface Random {
  /** A number from 0 up to, but not including, `limit`. */
  readonly below: (limit: number) => number;
  readonly pick: <T>(items: readonly T[]) => T;
}

/** Takes the value of `--seed`, or makes a new seed if there is none. */
export function chooseSeed(flag: string | undefined): number {
  if (flag === undefined) return randomInt(1_000_000);
  if (!/^\d{1,15}$/.test(flag)) throw new Error('Give the seed as a whole number');
  return Number(flag);
}

/**
 * The same seed and purpose always give the same numbers. Each purpose has its own sequence, because the order
 * in which timers and devices take their turns differs from run to run.
 */
export function createRandom(seed: number, purpose: string): Random {
  let count = 0;
  function below(limit: number): number {
    const hash = createHash('sha256').update(`${seed} ${purpose} ${count++}`).digest();
    return (hash.readUInt32BE() / 2 ** 32) * limit;
  }
  return { below, pick: (items) => required(items[Math.floor(below(items.length))]) };
}
