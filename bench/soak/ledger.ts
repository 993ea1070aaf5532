import { must } from '../../test/support/basics.js';
import type { TapListener } from './tap.js';

export interface Entry {
  readonly isToggle: boolean;
  readonly publishedAt: number;
  /** The guarantees' limit on the time from its arrival to its result. */
  readonly limitMs: number;
  /** How old it was when it reached the bridge, if it did. */
  ageMs?: number;
  elapsedMs?: number;
  readonly statuses: string[];
  /** How often the device toggled between this toggle's publication and the next one's. */
  runs: number;
}

/** Every command of a soak, and each device's last state. A command's place in `entries` is the `id` of its message. */
export interface Ledger {
  readonly entries: readonly Entry[];
  readonly states: ReadonlyMap<string, Record<string, unknown>>;
  readonly listener: TapListener;
  readonly add: (isToggle: boolean, limitMs: number) => { entry: Entry; id: number };
  readonly count: (matches: (entry: Entry) => boolean) => number;
}

export const isReceived = ({ ageMs }: Entry): boolean => ageMs !== undefined;

export function openLedger(): Ledger {
  const entries: Entry[] = [];
  const states = new Map<string, Record<string, unknown>>();
  const parse = (payload: string): { id: number; status: string; elapsed_ms: number } =>
    JSON.parse(payload) as { id: number; status: string; elapsed_ms: number };
  const listener: TapListener = {
    onCommand(payload) {
      const entry = must(entries[parse(payload).id]);
      entry.ageMs = Date.now() - entry.publishedAt;
    },
    onResult(payload) {
      const { id, status, elapsed_ms } = parse(payload);
      const entry = must(entries[id]);
      entry.statuses.push(status);
      entry.elapsedMs = elapsed_ms;
    },
    onState(deviceId, payload) {
      states.set(deviceId, parse(payload));
    },
  };
  function add(isToggle: boolean, limitMs: number): { entry: Entry; id: number } {
    const entry: Entry = { isToggle, limitMs, publishedAt: Date.now(), statuses: [], runs: 0 };
    return { entry, id: entries.push(entry) - 1 };
  }
  const count = (matches: (entry: Entry) => boolean): number => entries.filter(matches).length;
  return { entries, states, listener, add, count };
}
