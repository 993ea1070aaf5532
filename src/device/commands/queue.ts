import { isAbsolute, type Command } from '../../profile/command.js';
import { POWER, type Timing } from '../../profile/profile.js';
import type { Belief } from '../power/tracker.js';
import { silentSince } from '../power/decisions.js';
import { MAX_EXTRA_MS } from '../power/transitions.js';
import type { Result, Verdict } from './result.js';

const MAX_WAITING = 100;
const MAX_WAIT_MS = 30_000;
/** How long a set that is not responding keeps a command. It covers a lamp that takes 40 s to strike. */
export const GIVE_UP_MS = 43_000;

export interface Job {
  readonly command: Command;
  readonly receivedAt: number;
  readonly report: (result: Result) => void;
}

export interface Expiry {
  readonly at: number;
  readonly message: string;
}

const FOR_THE_LINE = `it waited ${MAX_WAIT_MS / 1000} s for the line and was dropped. Send fewer at a time`;
const FOR_AN_ANSWER =
  'the set answered nothing while it waited, so it was dropped. Check its mains and its cable';
const FOR_THE_POWER = 'the power kept changing while it waited, so it was dropped. Send it again';

/** When a command can no longer be written, whatever holds it or waits before it. */
export function lastChance({ command, receivedAt }: Job, belief: Belief, timing: Timing): Expiry {
  const { warmUpMs, coolDownMs, timeoutMs } = timing;
  // Power has its result by then. What follows it may still run if the answer comes at the last moment.
  const giveUpMs =
    command.control.name === POWER ? Math.max(MAX_WAIT_MS, GIVE_UP_MS - timeoutMs) : GIVE_UP_MS;
  const patienceMs = Math.min(MAX_WAIT_MS + warmUpMs, belief.responding === false ? giveUpMs : Infinity);
  return earlier(
    { at: Math.max(receivedAt + patienceMs, silentSince(belief) + MAX_WAIT_MS), message: FOR_AN_ANSWER },
    { at: receivedAt + MAX_WAIT_MS + coolDownMs + warmUpMs + MAX_EXTRA_MS, message: FOR_THE_POWER },
  );
}

function earlier(a: Expiry, b: Expiry): Expiry {
  return b.at < a.at ? b : a;
}

/** One device's waiting commands, in order. */
export class CommandQueue {
  readonly #waiting: { readonly job: Job; readonly heldMsBefore: number }[] = [];
  #heldSince: number | undefined;
  #heldMs = 0;

  get first(): Job | undefined {
    return this.#waiting[0]?.job;
  }

  /** Returns the job that has to go for it, if one does, with the reason. */
  add(job: Job): readonly [Job, Verdict] | undefined {
    const last = this.#waiting.at(-1)?.job;
    const isSuperseded = last !== undefined && supersedes(job.command, last.command);
    if (isSuperseded) this.#waiting.pop();
    else if (this.#waiting.length >= MAX_WAITING) {
      const message = `${MAX_WAITING} commands already wait for this device. Send fewer at a time`;
      return [job, { status: 'queue_full', message }];
    }
    this.#waiting.push({ job, heldMsBefore: this.#totalHeldMs() });
    return isSuperseded ? [last, { status: 'superseded' }] : undefined;
  }

  shift(): Job | undefined {
    return this.#waiting.shift()?.job;
  }

  /** Time spent held, for a warm-up or a cool-down, does not count as waiting for the line. */
  hold(isHeld: boolean): void {
    if (isHeld === (this.#heldSince !== undefined)) return;
    this.#heldMs = this.#totalHeldMs();
    this.#heldSince = isHeld ? performance.now() : undefined;
  }

  /** That of the first command. The others' are checked as they move up. */
  expiry(belief: Belief, timing: Timing): Expiry | undefined {
    const [oldest] = this.#waiting;
    if (!oldest) return undefined;
    const heldMs = this.#heldSince === undefined ? this.#heldMs - oldest.heldMsBefore : Infinity;
    const message = belief.responding === false ? FOR_AN_ANSWER : FOR_THE_LINE;
    return earlier(
      { at: oldest.job.receivedAt + heldMs + MAX_WAIT_MS, message },
      lastChance(oldest.job, belief, timing),
    );
  }

  #totalHeldMs(): number {
    return this.#heldMs + (this.#heldSince === undefined ? 0 : performance.now() - this.#heldSince);
  }
}

function supersedes(newer: Command, older: Command): boolean {
  const { type } = newer.control;
  return newer.control === older.control && (type === 'number' || type === 'select') && isAbsolute(newer);
}
