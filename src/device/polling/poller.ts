import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { POWER, type Control } from '../../profile/profile.js';
import { PollSchedule } from './schedule.js';
import { isOnButNotReady } from '../power/tracker.js';
import { canQuerySettings, pauseBeforeNextPoll } from '../power/decisions.js';
import type { QueryRunner } from './query-runner.js';
import type { DeviceState } from '../state.js';
import type { Sequence } from '../sequence.js';

interface PollCycle {
  readonly sequence: Sequence<void, LineRequest>;
  readonly onDone?: (() => void) | undefined;
  /** Its next exchange, once it has begun. */
  request?: LineRequest;
}

/** Reads a set in rounds: the power first, and then what its agenda has. */
export class Poller {
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  readonly #schedule: PollSchedule;
  readonly #onChange: () => void;
  readonly #cycles: PollCycle[] = [];
  /** How long the last round took. */
  #lastCycleMs = 0;
  #isRunning = false;
  #idleSince = 0;
  #dueAt = Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** `onChange` is called when the state may have changed, or there is a read to send. */
  constructor(state: DeviceState, queries: QueryRunner, onChange: () => void) {
    this.#state = state;
    this.#queries = queries;
    this.#schedule = new PollSchedule(state, queries);
    this.#onChange = onChange;
  }

  get canQuery(): boolean {
    return this.#queries.queryable.length > 0;
  }

  /** Begins a round now, if this set is polled. */
  poll(): void {
    this.#isRunning = this.#state.profile.timing.pollIntervalMs > 0 && this.canQuery;
    if (this.#isRunning && this.#cycles.length === 0) this.#add({ sequence: this.#pollCycle(false) });
  }

  /** Reads everything once, polled or not. Requests that come before that round begins share it. */
  refresh(onDone: () => void): void {
    const isWaiting = this.#cycles.some((cycle) => cycle.onDone === onDone && !cycle.request);
    if (!isWaiting) this.#add({ sequence: this.#pollCycle(true), onDone });
  }

  queryOnce(control: Control, onDone: () => void): void {
    this.#add({ sequence: this.#only(control), onDone });
  }

  /** Sets the time of the next round, which depends on what we believe. */
  schedule(): void {
    const { tracker, traits, profile } = this.#state;
    const isIdle = this.#isRunning && this.#cycles.length === 0;
    const pauseMs = isIdle
      ? pauseBeforeNextPoll(tracker, traits, profile.timing.pollIntervalMs, this.#lastCycleMs)
      : Infinity;
    const dueAt = this.#idleSince + pauseMs;
    if (dueAt === this.#dueAt) return;
    this.#dueAt = dueAt;
    clearTimeout(this.#timer);
    if (!isIdle) return;
    this.#timer = setTimeout(
      () => {
        this.poll();
        this.#onChange();
      },
      Math.max(0, dueAt - performance.now()),
    );
  }

  stop(): void {
    this.#isRunning = false;
    this.#schedule.markAllDue();
    this.schedule();
    for (const { onDone } of this.#cycles.splice(0)) onDone?.();
  }

  next(): Exchange | undefined {
    const cycle = this.#cycles[0];
    if (!cycle) return undefined;
    if (!cycle.request) this.#advance(cycle);
    if (!cycle.request) return this.next();
    return {
      request: cycle.request,
      onEnd: (outcome) => {
        if (cycle === this.#cycles[0]) this.#advance(cycle, outcome);
        this.#onChange();
      },
    };
  }

  #add(cycle: PollCycle): void {
    this.#cycles.push(cycle);
    this.schedule();
  }

  #advance(cycle: PollCycle, outcome?: ExchangeOutcome): void {
    const step = cycle.sequence.next(outcome);
    cycle.request = step.done ? undefined : step.value;
    if (!step.done) return;
    this.#cycles.shift();
    this.#idleSince = performance.now();
    this.schedule();
    cycle.onDone?.();
  }

  *#only(control: Control): Sequence<void, LineRequest> {
    yield* this.#queries.query(control);
  }

  *#pollCycle(isRefresh: boolean): Sequence<void, LineRequest> {
    const queries = this.#queries;
    const power = queries.queryable.find(({ name }) => name === POWER);
    const startedAt = performance.now();
    if (power) yield* queries.query(power);

    for (const control of this.#schedule.next(startedAt, isRefresh)) {
      if ((yield* queries.query(control)) !== 'unanswered') continue;
      if (isOnButNotReady(this.#state.tracker)) break;
      // If the whole set has gone, each further setting would cost a timeout before we found out.
      if (power && canQuerySettings(this.#state.tracker) && !queries.seemsIgnored(control))
        yield* queries.query(power);
    }
    this.#lastCycleMs = performance.now() - startedAt;
  }
}
