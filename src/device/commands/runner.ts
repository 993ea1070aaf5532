import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import type { Command } from '../../profile/command.js';
import { POWER } from '../../profile/profile.js';
import { mustWaitForPower } from '../power/decisions.js';
import { executeCommand, type CommandContext, type CommandProgress } from './execute.js';
import { effectOf } from './plan.js';
import { CommandQueue, writeDeadline, type QueuedCommand } from './queue.js';
import type { Result, CommandOutcome } from './result.js';
import type { Sequence } from '../sequence.js';

export interface RunnerListener {
  readonly onResult: (queued: QueuedCommand, result: Result) => void;
  /** The state may have changed, or there may be something to send. */
  readonly onChange: () => void;
}

type MayBegin = (command: Command) => boolean;

/** The work whose turn has come: a command, or with no job, standby enable. */
interface ActiveCommand {
  readonly queued?: QueuedCommand;
  readonly sequence: Sequence;
  readonly progress: CommandProgress;
  /** An exchange to send, the time from which its steps go on, or nothing while it is on the wire. */
  next: LineRequest | number | undefined;
}

/** Gives one device's commands their turns, in order, and each exactly one result. */
export class CommandRunner {
  readonly #context: CommandContext;
  readonly #listener: RunnerListener;
  readonly #queue = new CommandQueue();
  #active: ActiveCommand | undefined;
  #timer: NodeJS.Timeout | undefined;
  #timerAt = Infinity;
  #closed: CommandOutcome | undefined;

  constructor(context: CommandContext, listener: RunnerListener) {
    this.#context = context;
    this.#listener = listener;
  }

  submit(queued: QueuedCommand): void {
    const dropped = this.#closed ? ([queued, this.#closed] as const) : this.#queue.add(queued);
    if (dropped) this.#report(...dropped, 0);
  }

  /** Ends every command that is not on the wire, and gives later ones `verdict` until `open`. */
  close(commandOutcome: CommandOutcome): void {
    this.#closed = commandOutcome;
    if (this.#active?.next !== undefined) this.#finish(this.#active, commandOutcome);
    for (let queued = this.#queue.shift(); queued; queued = this.#queue.shift())
      this.#report(queued, commandOutcome, 0);
    this.checkDeadlines();
  }

  open(): void {
    this.#closed = undefined;
  }

  /** Ends what has waited too long, and sets the timer for whatever is due next. */
  checkDeadlines(): void {
    const { state } = this.#context;
    const { timing } = state.profile;
    const now = performance.now();
    const active = this.#active;
    let dueAt = typeof active?.next === 'number' && active.next > now ? active.next : Infinity;
    if (active?.queued && active.next !== undefined) {
      const { context, message } = writeDeadline(active.queued, state.tracker, timing);
      if (context <= now) this.#finish(active, { status: 'expired', message });
      else dueAt = Math.min(dueAt, context);
    }

    this.#queue.hold(this.#waitsForPower());
    let expiry = this.#queue.expiry(state.tracker, timing);
    for (; expiry && expiry.context <= now; expiry = this.#queue.expiry(state.tracker, timing)) {
      const queued = this.#queue.shift();
      if (queued) this.#report(queued, { status: 'expired', message: expiry.message }, 0);
    }
    this.#setTimer(Math.min(dueAt, expiry?.context ?? Infinity));
  }

  /** A command that `mayBegin` refuses keeps its place, with all behind it. */
  next(mayBegin: MayBegin = () => true): Exchange | undefined {
    // The process may have stood still past a deadline, whose timer has yet to fire.
    if (performance.now() >= this.#timerAt) this.checkDeadlines();
    for (
      let active = this.#active ?? this.#begin(mayBegin);
      active;
      active = this.#active ?? this.#begin(mayBegin)
    ) {
      const { next, queued } = active;
      if (typeof next === 'object') return this.#startExchange(active, next);
      if (next === undefined || next > performance.now() || this.#isHeld(queued)) break;
      this.#advance(active);
    }
    this.checkDeadlines();
    return undefined;
  }

  #begin(mayBegin: MayBegin): ActiveCommand | undefined {
    const { standby } = this.#context;
    const progress = { attempts: 0 };
    if (standby.isDue) return (this.#active = { sequence: standby.send(), progress, next: 0 });
    const { first } = this.#queue;
    const queued = first && mayBegin(first.command) && !this.#isHeld(first) ? this.#queue.shift() : undefined;
    return (this.#active = queued && {
      queued,
      sequence: executeCommand(queued, this.#context, progress),
      progress,
      next: 0,
    });
  }

  #startExchange(active: ActiveCommand, request: LineRequest): Exchange {
    active.next = undefined;
    this.checkDeadlines();
    return {
      request,
      onEnd: (outcome) => {
        this.#advance(active, outcome);
        if (this.#closed && active === this.#active) this.#finish(active, this.#closed);
        this.#listener.onChange();
      },
    };
  }

  #advance(active: ActiveCommand, outcome?: ExchangeOutcome): void {
    const step = active.sequence.next(outcome);
    if (step.done) this.#finish(active);
    else active.next = 'afterMs' in step.value ? performance.now() + step.value.afterMs : step.value;
  }

  #isHeld(queued: QueuedCommand | undefined): boolean {
    const { state } = this.#context;
    return (
      queued !== undefined && mustWaitForPower(state.tracker, effectOf(queued.command, state), state.traits)
    );
  }

  /** Whether the queue now waits for the device's power rather than for the line. */
  #waitsForPower(): boolean {
    const { queued, progress } = this.#active ?? {};
    if (!queued) return this.#isHeld(this.#queue.first);
    const changesPower = effectOf(queued.command, this.#context.state).powerChange !== undefined;
    return changesPower || progress?.isWaitingUntilReady === true || this.#isHeld(queued);
  }

  /** `ifUnsent` is the result only if nothing was sent: after an attempt it would be untrue. */
  #finish({ queued, progress }: ActiveCommand, ifUnsent?: CommandOutcome): void {
    this.#active = undefined;
    const commandOutcome = progress.commandOutcome ?? ifUnsent;
    if (!queued || !commandOutcome) return;
    const { state } = this.#context;
    if (state.tracker.slowCommand) state.track({ type: 'slowCommand' });
    if (progress.ran) this.#record(queued, commandOutcome, progress.ran);
    this.#report(queued, commandOutcome, progress.attempts);
  }

  #record(
    { command: { control } }: QueuedCommand,
    { status }: CommandOutcome,
    { plan, data }: NonNullable<CommandProgress['ran']>,
  ): void {
    const { state, queries, standby } = this.#context;
    const end = status === 'ok' ? 'confirmed' : status === 'sent' ? 'sent' : 'unconfirmed';
    if (plan.powerChange) state.track({ type: 'powerCommandEnded', toward: plan.powerChange, end });
    if (control.name === POWER) return;
    // A set may settle on another value than it was sent, and then says so.
    const { query: read } = control;
    const value =
      data !== undefined && read && !read.bytes ? queries.interpret(control, read, data) : plan.value;
    state.set(control, status === 'ok' ? value : null);
    if (status !== 'ok' && read) queries.markForRefresh(control);
    if (status !== 'ok' || plan.powerChange || control.type === 'raw') return;
    state.track({ type: 'settingConfirmed' });
    standby.noteConfirmed();
  }

  #report(queued: QueuedCommand, commandOutcome: CommandOutcome, attempts: number): void {
    const { control, value } = queued.command;
    const elapsed_ms = Math.round(performance.now() - queued.receivedAt);
    this.#listener.onResult(queued, {
      control: control.name,
      value,
      ...commandOutcome,
      attempts,
      elapsed_ms,
    });
  }

  #setTimer(context: number): void {
    if (context === this.#timerAt) return;
    clearTimeout(this.#timer);
    this.#timerAt = context;
    if (context === Infinity) return;
    this.#timer = setTimeout(
      () => {
        this.#timerAt = Infinity;
        this.#listener.onChange();
      },
      Math.ceil(context - performance.now()),
    );
  }
}
