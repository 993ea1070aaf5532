import { isAbsolute, type Command } from '../../profile/command.js';
import { POWER, type Timing } from '../../profile/profile.js';
import type { PowerTracker } from '../power/tracker.js';
import { silentSince } from '../power/decisions.js';
import { MAX_EXTENSION_MS } from '../power/transitions.js';
import type { Result, CommandOutcome } from './result.js';

const MAX_WAITING = 100;
const MAX_WAIT_MS = 30_000;
/** How long a set that is not responding keeps a command. It covers a lamp that takes 40 s to strike. */
export const UNRESPONSIVE_LIMIT_MS = 43_000;

export interface QueuedCommand {
  readonly command: Command;
  readonly receivedAt: number;
  readonly onResult: (result: Result) => void;
}

export interface Deadline {
  readonly context: number;
  readonly message: string;
}

const LINE_BUSY_MESSAGE = `it waited ${MAX_WAIT_MS / 1000} s for the serial line and was dropped. Send fewer at a time`;
const NO_ANSWER_MESSAGE =
  'the device answered nothing while it waited, so it was dropped. Check its mains and its cable';
const POWER_CHANGING_MESSAGE = 'the power kept changing while it waited, so it was dropped. Send it again';

/** When a command can no longer be written, whatever holds it or waits before it. */
export function writeDeadline(
  { command, receivedAt }: QueuedCommand,
  tracker: PowerTracker,
  timing: Timing,
): Deadline {
  const { warmUpMs, coolDownMs, timeoutMs } = timing;
  // Power has its result by then. What follows it may still run if the answer comes at the last moment.
  const giveUpMs =
    command.control.name === POWER
      ? Math.max(MAX_WAIT_MS, UNRESPONSIVE_LIMIT_MS - timeoutMs)
      : UNRESPONSIVE_LIMIT_MS;
  const patienceMs = Math.min(MAX_WAIT_MS + warmUpMs, tracker.responding === false ? giveUpMs : Infinity);
  return earlier(
    {
      context: Math.max(receivedAt + patienceMs, silentSince(tracker) + MAX_WAIT_MS),
      message: NO_ANSWER_MESSAGE,
    },
    {
      context: receivedAt + MAX_WAIT_MS + coolDownMs + warmUpMs + MAX_EXTENSION_MS,
      message: POWER_CHANGING_MESSAGE,
    },
  );
}

function earlier(a: Deadline, b: Deadline): Deadline {
  return b.context < a.context ? b : a;
}

/** One device's waiting commands, in order. */
export class CommandQueue {
  readonly #waiting: { readonly queued: QueuedCommand; readonly heldMsBefore: number }[] = [];
  #heldSince: number | undefined;
  #heldMs = 0;

  get first(): QueuedCommand | undefined {
    return this.#waiting[0]?.queued;
  }

  /** Returns the job that has to go for it, if one does, with the reason. */
  add(queued: QueuedCommand): readonly [QueuedCommand, CommandOutcome] | undefined {
    const last = this.#waiting.at(-1)?.queued;
    const isSuperseded = last !== undefined && supersedes(queued.command, last.command);
    if (isSuperseded) this.#waiting.pop();
    else if (this.#waiting.length >= MAX_WAITING) {
      const message = `${MAX_WAITING} commands already wait for this device. Send fewer at a time`;
      return [queued, { status: 'queue_full', message }];
    }
    this.#waiting.push({ queued, heldMsBefore: this.#totalHeldMs() });
    return isSuperseded ? [last, { status: 'superseded' }] : undefined;
  }

  shift(): QueuedCommand | undefined {
    return this.#waiting.shift()?.queued;
  }

  /** Time spent held, for a warm-up or a cool-down, does not count as waiting for the line. */
  hold(isHeld: boolean): void {
    if (isHeld === (this.#heldSince !== undefined)) return;
    this.#heldMs = this.#totalHeldMs();
    this.#heldSince = isHeld ? performance.now() : undefined;
  }

  /** That of the first command. The others' are checked as they move up. */
  expiry(tracker: PowerTracker, timing: Timing): Deadline | undefined {
    const [oldest] = this.#waiting;
    if (!oldest) return undefined;
    const heldMs = this.#heldSince === undefined ? this.#heldMs - oldest.heldMsBefore : Infinity;
    const message = tracker.responding === false ? NO_ANSWER_MESSAGE : LINE_BUSY_MESSAGE;
    return earlier(
      { context: oldest.queued.receivedAt + heldMs + MAX_WAIT_MS, message },
      writeDeadline(oldest.queued, tracker, timing),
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
