import { required } from '../../test/support/helpers.js';
import type { ProxyListener } from './broker-proxy.js';

export interface LoggedCommand {
  readonly isToggle: boolean;
  readonly publishedAt: number;
  /** The guaranteed maximum time from the command's arrival to its result. */
  readonly limitMs: number;
  /** The command's age when it reached the bridge. Undefined if it never did. */
  ageMs?: number;
  elapsedMs?: number;
  readonly statuses: string[];
  /** How often the device toggled between this toggle's publication and the next one's. */
  runs: number;
}

/** Every command of a soak test, and each device's last state. A command's index in `entries` is its message `id`. */
export interface CommandLog {
  readonly entries: readonly LoggedCommand[];
  readonly states: ReadonlyMap<string, Record<string, unknown>>;
  readonly listener: ProxyListener;
  readonly add: (isToggle: boolean, limitMs: number) => { entry: LoggedCommand; id: number };
  readonly count: (matches: (entry: LoggedCommand) => boolean) => number;
}

export const isReceived = ({ ageMs }: LoggedCommand): boolean => ageMs !== undefined;

export function createCommandLog(): CommandLog {
  const entries: LoggedCommand[] = [];
  const states = new Map<string, Record<string, unknown>>();
  const parse = (payload: string): { id: number; status: string; elapsed_ms: number } =>
    JSON.parse(payload) as { id: number; status: string; elapsed_ms: number };
  const listener: ProxyListener = {
    onCommand(payload) {
      const entry = required(entries[parse(payload).id]);
      entry.ageMs = Date.now() - entry.publishedAt;
    },
    onResult(payload) {
      const { id, status, elapsed_ms } = parse(payload);
      const entry = required(entries[id]);
      entry.statuses.push(status);
      entry.elapsedMs = elapsed_ms;
    },
    onState(deviceId, payload) {
      states.set(deviceId, parse(payload));
    },
  };
  function add(isToggle: boolean, limitMs: number): { entry: LoggedCommand; id: number } {
    const entry: LoggedCommand = { isToggle, limitMs, publishedAt: Date.now(), statuses: [], runs: 0 };
    return { entry, id: entries.push(entry) - 1 };
  }
  const count = (matches: (entry: LoggedCommand) => boolean): number => entries.filter(matches).length;
  return { entries, states, listener, add, count };
}
