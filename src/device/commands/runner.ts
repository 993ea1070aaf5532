import { now, setDeadline } from '../../common/clock.js';
import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import type { Command } from '../../profile/command.js';
import { POWER } from '../../profile/profile.js';
import { mustWaitForPower } from '../power/decisions.js';
import { isResting } from '../power/rest.js';
import type { Sequence } from '../sequence.js';
import { applyResult } from './apply-result.js';
import type { CommandContext, CommandProgress } from './context.js';
import { executeCommand } from './execute.js';
import { ignoringLateReply } from './late-reply.js';
import { effectOf } from './plan.js';
import { PowerCheck } from './power-check.js';
import {
  canBeSentAgain,
  EarlySettings,
  heldForPowerOnUntil,
  isSetting,
  isWaitingForSecondPowerOn,
  powerOnToPromote,
} from './power-on-first.js';
import { CommandQueue, writeDeadline, type CommandJob } from './queue.js';
import { afterException, isSuccess, type CommandOutcome, type Result } from './result.js';

export interface RunnerListener {
  readonly onResult: (job: CommandJob, result: Result) => void;
  /** The state may have changed, or there may be something to send. */
  readonly onChange: () => void;
}

type CanStart = (command: Command) => boolean;

/** The command being run. The power check and standby enable run in the same way, with no `job`. */
interface ActiveCommand {
  readonly job?: CommandJob;
  readonly sequence: Sequence;
  /** The next request, the time at which the sequence resumes, or undefined during an exchange. */
  next: LineRequest | number | undefined;
}

/** Runs one device's commands in order, and gives each exactly one result. */
export class CommandRunner {
  readonly #context: CommandContext;
  readonly #listener: RunnerListener;
  readonly #queue = new CommandQueue();
  readonly #powerCheck: PowerCheck;
  readonly #earlySettings = new EarlySettings();
  #active: ActiveCommand | undefined;
  #cancelTimer: (() => void) | undefined;
  #timerAt = Infinity;
  #closedOutcome: CommandOutcome | undefined;

  constructor(context: CommandContext, listener: RunnerListener) {
    this.#context = context;
    this.#listener = listener;
    this.#powerCheck = new PowerCheck(context);
  }

  submit(job: CommandJob): void {
    if (this.#closedOutcome) {
      this.#endJob(job, this.#closedOutcome);
      return;
    }
    const dropped = this.#queue.add(job);
    if (dropped) this.#endJob(dropped.job, dropped.commandOutcome);
    this.#putPowerOnFirst();
  }

  /**
   * Ends every command with this outcome, and later ones too until `open`. An exchange in progress finishes
   * first.
   */
  close(commandOutcome: CommandOutcome): void {
    this.#closedOutcome = commandOutcome;
    if (this.#active?.next !== undefined) this.#finish(this.#active, commandOutcome);
    for (let job = this.#queue.shift(); job; job = this.#queue.shift()) this.#endJob(job, commandOutcome);
    this.#powerCheck.cancel();
    this.#context.standby.noteOutage();
    this.checkDeadlines();
  }

  open(): void {
    this.#closedOutcome = undefined;
  }

  /** Expires commands that have waited too long, and sets the timer for the next deadline. */
  checkDeadlines(): void {
    const { state } = this.#context;
    const { timing } = state.profile;
    const checkedAt = now();
    const active = this.#active;
    let dueAt = typeof active?.next === 'number' && active.next > checkedAt ? active.next : Infinity;
    if (active?.job && active.next !== undefined) {
      const deadline = writeDeadline(active.job, state.tracker, timing);
      if (deadline.at <= checkedAt) this.#finish(active, { status: 'expired', message: deadline.message });
      else dueAt = Math.min(dueAt, deadline.at);
    }

    this.#putPowerOnFirst();
    this.#queue.setHeld(this.#waitsForPower());
    let expiry = this.#queue.expiry(state.tracker, timing);
    while (expiry && expiry.at <= checkedAt) {
      const job = this.#queue.shift();
      if (job) this.#endJob(job, { status: 'expired', message: expiry.message });
      expiry = this.#queue.expiry(state.tracker, timing);
    }
    const { first } = this.#queue;
    const heldUntil = first ? heldForPowerOnUntil(first, state) : -Infinity;
    const wakeTimes = [heldUntil, this.#powerCheck.dueAt].filter((at) => at > checkedAt);
    this.#setTimer(Math.min(dueAt, expiry?.at ?? Infinity, ...wakeTimes));
  }

  /** If `canStart` refuses the first command, it stays in the queue, and so do those behind it. */
  next(canStart: CanStart = () => true): Exchange | undefined {
    for (;;) {
      try {
        return this.#nextExchange(canStart);
      } catch (error) {
        if (!this.#endAfterException(error)) return undefined;
      }
    }
  }

  #nextExchange(canStart: CanStart): Exchange | undefined {
    // After a stall or a suspend, a deadline may have passed before its timer has fired.
    if (now() >= this.#timerAt) this.checkDeadlines();
    for (;;) {
      this.#putPowerOnFirst();
      this.#active ??= this.#startNext(canStart);
      const active = this.#active;
      if (!active) break;
      const { next, job } = active;
      if (typeof next === 'object') return this.#startExchange(active, next);
      if (next === undefined || next > now() || this.#isHeld(job)) break;
      this.#advance(active);
    }
    this.checkDeadlines();
    return undefined;
  }

  /** True while the next command is a power ON that has not been sent yet, and can be sent again if need be. */
  get isPowerOnNext(): boolean {
    const { state } = this.#context;
    const job = this.#nextJob();
    if (job?.command.control.name !== POWER || job.progress.attempts > 0 || this.#isHeld(job)) return false;
    const { powerChange, isRepeatable } = effectOf(job.command, state);
    return powerChange === 'on' && isRepeatable;
  }

  #nextJob(): CommandJob | undefined {
    const { state } = this.#context;
    const active = this.#active;
    if (!active) return this.#queue.first;
    if (!active.job) return active.next === undefined ? this.#queue.first : undefined;
    const givesWay = isSetting(active.job.command, state) && canBeSentAgain(active.job, state);
    return givesWay ? powerOnToPromote(this.#queue, state) : active.job;
  }

  #startNext(canStart: CanStart): ActiveCommand | undefined {
    const { standby, fallback } = this.#context;
    if (this.#queue.find(({ command }) => command.control.name === POWER)) this.#powerCheck.cancel();
    if (now() >= this.#powerCheck.dueAt) return { sequence: this.#powerCheck.run(), next: 0 };
    if (standby.checkDue(fallback.isAnswered) && !this.isPowerOnNext)
      return { sequence: standby.sendIfOn(), next: 0 };
    const job = this.#queue.first;
    if (!job || !canStart(job.command) || this.#isHeld(job)) return undefined;
    if (heldForPowerOnUntil(job, this.#context.state) > now()) return undefined;
    this.#queue.shift();
    return { job, sequence: executeCommand(job, this.#context), next: 0 };
  }

  /** A setting that has begun goes back into the queue, unless it must not be sent again. */
  #putPowerOnFirst(): void {
    const { state } = this.#context;
    const powerOn = powerOnToPromote(this.#queue, state);
    if (!powerOn && !isWaitingForSecondPowerOn(state)) return;
    const { job, next } = this.#active ?? {};
    if (job && next !== undefined && isSetting(job.command, state) && canBeSentAgain(job, state)) {
      this.#active = undefined;
      this.#queue.putFirst(job);
    }
    if (powerOn) this.#queue.putFirst(powerOn);
  }

  #startExchange(active: ActiveCommand, request: LineRequest): Exchange {
    active.next = undefined;
    if (this.#queue.first) this.checkDeadlines();
    const { unanswered } = this.#context.queries;
    if (active.job && !request.isQuery) active.job.progress.wasWritten = true;
    return {
      request: unanswered && !request.isQuery ? ignoringLateReply(request, unanswered) : request,
      onEnd: (outcome) => {
        try {
          this.#advance(active, outcome);
        } catch (error) {
          this.#endAfterException(error);
        }
        if (this.#closedOutcome && active === this.#active) this.#finish(active, this.#closedOutcome);
        this.#listener.onChange();
      },
    };
  }

  #advance(active: ActiveCommand, outcome?: ExchangeOutcome): void {
    const step = active.sequence.next(outcome);
    if (step.done) this.#finish(active);
    else if ('afterMs' in step.value) active.next = now() + step.value.afterMs;
    else active.next = step.value;
  }

  /** Ends the command whose turn it is, with no further attempt. Returns false if there is none. */
  #endAfterException(error: unknown): boolean {
    const { state, standby } = this.#context;
    const explanation = state.guard.report(error);
    const active = this.#active;
    const job = active ? active.job : this.#queue.shift();
    if (job) {
      const { progress } = job;
      const hasSucceeded = progress.commandOutcome !== undefined && isSuccess(progress.commandOutcome);
      if (!hasSucceeded) progress.commandOutcome = afterException(explanation, progress.wasWritten === true);
    } else if (active) {
      // These would start again at once.
      this.#powerCheck.cancel();
      standby.postpone();
    } else return false;
    this.#finish({ job });
    return true;
  }

  #isHeld(job: CommandJob | undefined): boolean {
    const { state } = this.#context;
    if (!job) return false;
    return (
      (isWaitingForSecondPowerOn(state) && isSetting(job.command, state)) ||
      mustWaitForPower(state.tracker, effectOf(job.command, state), state.traits)
    );
  }

  /** Whether the queue waits for a change of power or for a busy device, rather than for the serial line. */
  #waitsForPower(): boolean {
    if (isResting(this.#context.state.tracker)) return true;
    const job = this.#active?.job;
    if (!job) return this.#active !== undefined || this.#isHeld(this.#queue.first);
    const changesPower = effectOf(job.command, this.#context.state).powerChange !== undefined;
    return changesPower || job.progress.isWaitingUntilReady === true || this.#isHeld(job);
  }

  #finish({ job }: Pick<ActiveCommand, 'job'>, ifUnsent?: CommandOutcome): void {
    this.#active = undefined;
    const { state } = this.#context;
    if (state.tracker.slowCommand)
      state.guard.run(() => {
        state.track({ type: 'slowCommand' });
      });
    if (job) this.#endJob(job, ifUnsent);
  }

  /** `ifUnsent` applies only if nothing was sent. Otherwise the last attempt's outcome is the result. */
  #endJob(job: CommandJob, ifUnsent: CommandOutcome | undefined): void {
    const { ran, commandOutcome = ifUnsent } = job.progress;
    if (!commandOutcome) return;
    if (ran) this.#context.state.guard.run(this.#noteRun.bind(this, job, commandOutcome, ran));
    this.#report(job, commandOutcome);
  }

  #noteRun(job: CommandJob, commandOutcome: CommandOutcome, ran: NonNullable<CommandProgress['ran']>): void {
    const { control } = job.command;
    if (isSuccess(commandOutcome)) {
      if (ran.plan.powerChange === 'on') this.#queueEarlySettings(job);
      else this.#earlySettings.note(job, this.#context.state);
    }
    if (control.name === POWER && commandOutcome.status === 'ok') this.#powerCheck.expect(control, ran.plan);
    applyResult(control, commandOutcome.status, ran, this.#context);
  }

  #queueEarlySettings(powerOn: CommandJob): void {
    const jobs = this.#earlySettings.takeFor(powerOn);
    if (!this.#closedOutcome) for (const job of jobs.reverse()) this.#queue.putFirst(job);
  }

  #report(job: CommandJob, commandOutcome: CommandOutcome): void {
    const { control, value } = job.command;
    const { attempts } = job.progress;
    const elapsed_ms = Math.round(now() - job.receivedAt);
    this.#listener.onResult(job, {
      control: control.name,
      value,
      ...commandOutcome,
      attempts,
      elapsed_ms,
    });
  }

  #setTimer(dueAt: number): void {
    if (dueAt === this.#timerAt) return;
    this.#cancelTimer?.();
    this.#timerAt = dueAt;
    this.#cancelTimer = setDeadline(dueAt, () => {
      this.#timerAt = Infinity;
      this.#listener.onChange();
    });
  }
}
