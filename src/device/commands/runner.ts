import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import type { Command } from '../../profile/command.js';
import { POWER } from '../../profile/profile.js';
import { holds } from '../power/decisions.js';
import { perform, type Parts, type Progress } from './execute.js';
import { intentOf } from './plan.js';
import { CommandQueue, lastChance, type Job } from './queue.js';
import type { Result, Verdict } from './result.js';
import type { Steps } from '../sequence.js';

export interface RunListener {
  readonly onResult: (job: Job, result: Result) => void;
  /** The state may have changed, or there may be something to send. */
  readonly onChange: () => void;
}

type MayBegin = (command: Command) => boolean;

/** The work whose turn has come: a command, or with no job, standby enable. */
interface Run {
  readonly job?: Job;
  readonly steps: Steps;
  readonly progress: Progress;
  /** An exchange to send, the time from which its steps go on, or nothing while it is on the wire. */
  next: LineRequest | number | undefined;
}

/** Gives one device's commands their turns, in order, and each exactly one result. */
export class CommandRunner {
  readonly #parts: Parts;
  readonly #listener: RunListener;
  readonly #queue = new CommandQueue();
  #run: Run | undefined;
  #timer: NodeJS.Timeout | undefined;
  #timerAt = Infinity;
  #closed: Verdict | undefined;

  constructor(parts: Parts, listener: RunListener) {
    this.#parts = parts;
    this.#listener = listener;
  }

  submit(job: Job): void {
    const dropped = this.#closed ? ([job, this.#closed] as const) : this.#queue.add(job);
    if (dropped) this.#report(...dropped, 0);
  }

  /** Ends every command that is not on the wire, and gives later ones `verdict` until `open`. */
  close(verdict: Verdict): void {
    this.#closed = verdict;
    if (this.#run?.next !== undefined) this.#finish(this.#run, verdict);
    for (let job = this.#queue.shift(); job; job = this.#queue.shift()) this.#report(job, verdict, 0);
    this.review();
  }

  open(): void {
    this.#closed = undefined;
  }

  /** Ends what has waited too long, and sets the timer for whatever is due next. */
  review(): void {
    const { state } = this.#parts;
    const { timing } = state.profile;
    const now = performance.now();
    const run = this.#run;
    let dueAt = typeof run?.next === 'number' && run.next > now ? run.next : Infinity;
    if (run?.job && run.next !== undefined) {
      const { at, message } = lastChance(run.job, state.belief, timing);
      if (at <= now) this.#finish(run, { status: 'expired', message });
      else dueAt = Math.min(dueAt, at);
    }

    this.#queue.hold(this.#waitsForPower());
    let expiry = this.#queue.expiry(state.belief, timing);
    for (; expiry && expiry.at <= now; expiry = this.#queue.expiry(state.belief, timing)) {
      const job = this.#queue.shift();
      if (job) this.#report(job, { status: 'expired', message: expiry.message }, 0);
    }
    this.#setTimer(Math.min(dueAt, expiry?.at ?? Infinity));
  }

  /** A command that `mayBegin` refuses keeps its place, with all behind it. */
  next(mayBegin: MayBegin = () => true): Exchange | undefined {
    // The process may have stood still past a deadline, whose timer has yet to fire.
    if (performance.now() >= this.#timerAt) this.review();
    for (let run = this.#run ?? this.#begin(mayBegin); run; run = this.#run ?? this.#begin(mayBegin)) {
      const { next, job } = run;
      if (typeof next === 'object') return this.#onWire(run, next);
      if (next === undefined || next > performance.now() || this.#isHeld(job)) break;
      this.#advance(run);
    }
    this.review();
    return undefined;
  }

  #begin(mayBegin: MayBegin): Run | undefined {
    const { standby } = this.#parts;
    const progress = { attempts: 0 };
    if (standby.isDue) return (this.#run = { steps: standby.send(), progress, next: 0 });
    const { first } = this.#queue;
    const job = first && mayBegin(first.command) && !this.#isHeld(first) ? this.#queue.shift() : undefined;
    return (this.#run = job && { job, steps: perform(job, this.#parts, progress), progress, next: 0 });
  }

  #onWire(run: Run, wire: LineRequest): Exchange {
    run.next = undefined;
    this.review();
    return {
      request: wire,
      onEnd: (outcome) => {
        this.#advance(run, outcome);
        if (this.#closed && run === this.#run) this.#finish(run, this.#closed);
        this.#listener.onChange();
      },
    };
  }

  #advance(run: Run, outcome?: ExchangeOutcome): void {
    const step = run.steps.next(outcome);
    if (step.done) this.#finish(run);
    else run.next = 'afterMs' in step.value ? performance.now() + step.value.afterMs : step.value;
  }

  #isHeld(job: Job | undefined): boolean {
    const { state } = this.#parts;
    return job !== undefined && holds(state.belief, intentOf(job.command, state), state.traits);
  }

  /** Whether the queue now waits for the set's power rather than for the line. */
  #waitsForPower(): boolean {
    const { job, progress } = this.#run ?? {};
    if (!job) return this.#isHeld(this.#queue.first);
    const changesPower = intentOf(job.command, this.#parts.state).powerChange !== undefined;
    return changesPower || progress?.isWaitingOut === true || this.#isHeld(job);
  }

  /** `ifUnsent` is the result only if nothing was sent: after an attempt it would be untrue. */
  #finish({ job, progress }: Run, ifUnsent?: Verdict): void {
    this.#run = undefined;
    const verdict = progress.verdict ?? ifUnsent;
    if (!job || !verdict) return;
    const { state } = this.#parts;
    if (state.belief.asked) state.tell({ type: 'asked' });
    if (progress.ran) this.#record(job, verdict, progress.ran);
    this.#report(job, verdict, progress.attempts);
  }

  #record(
    { command: { control } }: Job,
    { status }: Verdict,
    { plan, data }: NonNullable<Progress['ran']>,
  ): void {
    const { state, reader, standby } = this.#parts;
    const end = status === 'ok' ? 'confirmed' : status === 'sent' ? 'sent' : 'unsure';
    if (plan.powerChange) state.tell({ type: 'commanded', toward: plan.powerChange, end });
    if (control.name === POWER) return;
    // A set may settle on another value than it was sent, and then says so.
    const { query: read } = control;
    const value =
      data !== undefined && read && !read.bytes ? reader.interpret(control, read, data) : plan.value;
    state.set(control, status === 'ok' ? value : null);
    if (status !== 'ok' && read) reader.doubt(control);
    if (status !== 'ok' || plan.powerChange || control.type === 'raw') return;
    state.tell({ type: 'settingConfirmed' });
    standby.noteConfirmed();
  }

  #report(job: Job, verdict: Verdict, attempts: number): void {
    const { control, value } = job.command;
    const elapsed_ms = Math.round(performance.now() - job.receivedAt);
    this.#listener.onResult(job, { control: control.name, value, ...verdict, attempts, elapsed_ms });
  }

  #setTimer(at: number): void {
    if (at === this.#timerAt) return;
    clearTimeout(this.#timer);
    this.#timerAt = at;
    if (at === Infinity) return;
    this.#timer = setTimeout(
      () => {
        this.#timerAt = Infinity;
        this.#listener.onChange();
      },
      Math.ceil(at - performance.now()),
    );
  }
}
