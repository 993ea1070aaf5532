import { now, suspendedMsSince } from '../../common/clock.js';
import { isAbsolute, type Command } from '../../profile/command.js';
import { POWER, type Timing } from '../../profile/profile.js';
import { silentSince } from '../power/decisions.js';
import type { PowerTracker } from '../power/tracker.js';
import { MAX_EXTENSION_MS } from '../power/transitions.js';
import type { CommandProgress } from './context.js';
import type { CommandOutcome, Result } from './result.js';

const MAX_WAITING = 100;
const MAX_WAIT_MS = 30_000;
/**
 * How long a command waits for a device that is not responding. It covers a lamp that takes 40 s to strike.
 */
export const UNRESPONSIVE_LIMIT_MS = 43_000;

/** A submitted command, from its arrival until its result. */
export interface CommandJob {
  readonly command: Command;
  readonly receivedAt: number;
  readonly onResult: (result: Result) => void;
  readonly progress: CommandProgress;
}

interface DroppedJob {
  readonly job: CommandJob;
  readonly commandOutcome: CommandOutcome;
}

export interface Deadline {
  readonly at: number;
  readonly message: string;
}

const LINE_BUSY_MESSAGE = `it waited ${MAX_WAIT_MS / 1000} s for the serial line and was dropped. Send fewer at a time`;
const NO_ANSWER_MESSAGE =
  'the device answered nothing while it waited, so it was dropped. Check its mains and its cable';
const POWER_CHANGING_MESSAGE = 'the power kept changing while it waited, so it was dropped. Send it again';
const SUSPENDED_MESSAGE = 'the machine was suspended while it waited, so it was dropped. Send it again';

/** A wait for a warm-up can excuse minutes, but not if the machine slept through them. */
export function wasLongSuspendedSince(time: number): boolean {
  return suspendedMsSince(time) >= MAX_WAIT_MS;
}

/** The latest time at which a command may be written, whatever it is waiting for. */
export function writeDeadline(
  { command, receivedAt }: CommandJob,
  tracker: PowerTracker,
  timing: Timing,
): Deadline {
  if (wasLongSuspendedSince(receivedAt)) return { at: receivedAt, message: SUSPENDED_MESSAGE };
  const { warmUpMs, coolDownMs, timeoutMs } = timing;
  // A power command stops one timeout early, so that its result comes within the limit. The commands behind
  // it can then still run if the device answers at the last moment.
  const unresponsiveLimitMs =
    command.control.name === POWER
      ? Math.max(MAX_WAIT_MS, UNRESPONSIVE_LIMIT_MS - timeoutMs)
      : UNRESPONSIVE_LIMIT_MS;
  const silenceLimitMs = Math.min(
    MAX_WAIT_MS + warmUpMs,
    tracker.responding === false ? unresponsiveLimitMs : Infinity,
  );
  return earlier(
    {
      at: Math.max(receivedAt + silenceLimitMs, silentSince(tracker) + MAX_WAIT_MS),
      message: NO_ANSWER_MESSAGE,
    },
    {
      at: receivedAt + MAX_WAIT_MS + coolDownMs + warmUpMs + MAX_EXTENSION_MS,
      message: POWER_CHANGING_MESSAGE,
    },
  );
}

function earlier(a: Deadline, b: Deadline): Deadline {
  return b.at < a.at ? b : a;
}

/** One device's waiting commands, in order. */
export class CommandQueue {
  readonly #waiting: CommandJob[] = [];
  /** The queue's total held time when each command arrived. */
  readonly #heldMsBefore = new WeakMap<CommandJob, number>();
  #heldSince: number | undefined;
  #heldMs = 0;

  get first(): CommandJob | undefined {
    return this.#waiting[0];
  }

  /** Returns the command that is dropped, if any: the one that `job` replaces, or `job` if the queue is full. */
  add(job: CommandJob): DroppedJob | undefined {
    const last = this.#waiting.at(-1);
    const replacesLast = last !== undefined && supersedes(job.command, last.command);
    if (replacesLast) this.#waiting.pop();
    else if (this.#waiting.length >= MAX_WAITING) {
      const message = `${MAX_WAITING} commands already wait for this device. Send fewer at a time`;
      return { job, commandOutcome: { status: 'queue_full', message } };
    }
    this.#waiting.push(job);
    this.#heldMsBefore.set(job, this.#totalHeldMs());
    return replacesLast ? { job: last, commandOutcome: { status: 'superseded' } } : undefined;
  }

  find(matches: (job: CommandJob) => boolean): CommandJob | undefined {
    return this.#waiting.find(matches);
  }

  /** Moves a command to the front, or adds it there. */
  putFirst(job: CommandJob): void {
    const at = this.#waiting.indexOf(job);
    if (at >= 0) this.#waiting.splice(at, 1);
    this.#waiting.unshift(job);
    if (!this.#heldMsBefore.has(job)) this.#heldMsBefore.set(job, this.#totalHeldMs());
  }

  shift(): CommandJob | undefined {
    return this.#waiting.shift();
  }

  /** Time spent waiting for a warm-up or cool-down does not count as waiting for the serial line. */
  setHeld(isHeld: boolean): void {
    if (isHeld === (this.#heldSince !== undefined)) return;
    this.#heldMs = this.#totalHeldMs();
    this.#heldSince = isHeld ? now() : undefined;
  }

  /** The first command's deadline. The others are checked when they reach the front. */
  expiry(tracker: PowerTracker, timing: Timing): Deadline | undefined {
    const [oldest] = this.#waiting;
    if (!oldest) return undefined;
    const heldMsBefore = this.#heldMsBefore.get(oldest) ?? 0;
    const heldMs = this.#heldSince === undefined ? this.#heldMs - heldMsBefore : Infinity;
    const message = tracker.responding === false ? NO_ANSWER_MESSAGE : LINE_BUSY_MESSAGE;
    return earlier(
      { at: oldest.receivedAt + heldMs + MAX_WAIT_MS, message },
      writeDeadline(oldest, tracker, timing),
    );
  }

  #totalHeldMs(): number {
    return this.#heldMs + (this.#heldSince === undefined ? 0 : now() - this.#heldSince);
  }
}

function supersedes(newer: Command, older: Command): boolean {
  const { type } = newer.control;
  return newer.control === older.control && (type === 'number' || type === 'select') && isAbsolute(newer);
}
