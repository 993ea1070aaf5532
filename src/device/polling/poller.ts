import { now, setDeadline } from '../../common/clock.js';
import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import type { Control } from '../../profile/profile.js';
import { canQuerySettings, pauseBeforeNextPoll } from '../power/decisions.js';
import { isOnButNotReady } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { DeviceState } from '../state.js';
import type { FallbackQuery } from './fallback-query.js';
import type { QueryRunner } from './query-runner.js';
import { PollSchedule } from './schedule.js';

interface PollCycle {
  readonly sequence: Sequence<void, LineRequest>;
  readonly onDone?: (() => void) | undefined;
  /** The next request. Absent until the cycle has begun. */
  request?: LineRequest;
}

/** Runs one device's poll cycles: the power first, then the settings that the schedule chooses. */
export class Poller {
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  readonly #fallback: FallbackQuery;
  readonly #schedule: PollSchedule;
  readonly #onChange: () => void;
  readonly #cycles: PollCycle[] = [];
  #lastCycleMs = 0;
  #isRunning = false;
  #idleSince = 0;
  #dueAt = Infinity;
  #cancelTimer: (() => void) | undefined;

  /** `onChange` is called when the state may have changed, or there is a query to send. */
  constructor(state: DeviceState, queries: QueryRunner, fallback: FallbackQuery, onChange: () => void) {
    this.#state = state;
    this.#queries = queries;
    this.#fallback = fallback;
    this.#schedule = new PollSchedule(state, queries, fallback);
    this.#onChange = onChange;
  }

  get canQuery(): boolean {
    return this.#queries.queryable.length > 0;
  }

  /** Begins a poll cycle now and keeps polling, if this device is polled. */
  startPolling(): void {
    this.#isRunning = this.#state.profile.timing.pollIntervalMs > 0 && this.canQuery;
    if (this.#isRunning && this.#cycles.length === 0)
      this.#enqueueCycle({ sequence: this.#pollCycle(false) });
  }

  /** Queries everything once, even with polling off. Calls made before that cycle begins share it. */
  refresh(onDone: () => void): void {
    const isAlreadyQueued = this.#cycles.some((cycle) => cycle.onDone === onDone && !cycle.request);
    if (!isAlreadyQueued) this.#enqueueCycle({ sequence: this.#pollCycle(true), onDone });
  }

  queryOnce(control: Control, onDone: () => void): void {
    this.#enqueueCycle({ sequence: this.#singleQuery(control), onDone });
  }

  /** An action such as a preset or a lens memory may change any setting. Keys come too often to ask after each. */
  noteSuccess({ type, name }: Control): void {
    if (type === 'action' && name !== 'key') this.#schedule.markAllDue();
  }

  /** Sets the timer for the next poll cycle. The pause depends on the power tracker. */
  updateTimer(): void {
    const { tracker, traits, profile } = this.#state;
    const isIdle = this.#isRunning && this.#cycles.length === 0;
    const reportsSettings = tracker.answersQueries === false && this.#queries.repliesOnlyToSettings;
    const pauseMs = isIdle
      ? pauseBeforeNextPoll(
          tracker,
          traits,
          profile.timing.pollIntervalMs,
          this.#lastCycleMs,
          reportsSettings,
        )
      : Infinity;
    const dueAt = this.#idleSince + pauseMs;
    if (dueAt === this.#dueAt) return;
    this.#dueAt = dueAt;
    this.#cancelTimer?.();
    this.#cancelTimer = setDeadline(dueAt, () => {
      this.startPolling();
      this.#onChange();
    });
  }

  stop(): void {
    this.#isRunning = false;
    this.#schedule.markAllDue();
    this.updateTimer();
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

  #enqueueCycle(cycle: PollCycle): void {
    this.#cycles.push(cycle);
    this.updateTimer();
  }

  #advance(cycle: PollCycle, outcome?: ExchangeOutcome): void {
    // An exception ends this cycle, and the next one comes as usual.
    const step = this.#state.guard.run(() => cycle.sequence.next(outcome));
    if (step && !step.done) {
      cycle.request = step.value;
      return;
    }
    cycle.request = undefined;
    this.#cycles.shift();
    this.#idleSince = now();
    this.updateTimer();
    cycle.onDone?.();
  }

  *#singleQuery(control: Control): Sequence<void, LineRequest> {
    yield* this.#queries.query(control);
  }

  *#pollCycle(isRefresh: boolean): Sequence<void, LineRequest> {
    const queries = this.#queries;
    const { power } = queries;
    const startedAt = now();
    const alreadyRead = new Set<Control>();
    const noteRead = (control: Control): void => {
      for (const each of [control, ...queries.alsoRead]) alreadyRead.add(each);
    };
    if (power && (isRefresh || !queries.skipsPower)) {
      yield* queries.query(power);
      noteRead(power);
    }
    const fallback = yield* this.#fallback.sendIfDue();
    if (fallback) noteRead(fallback);

    for (const control of this.#schedule.next(startedAt, isRefresh)) {
      if (alreadyRead.has(control)) continue;
      const result = yield* queries.query(control);
      if (result === 'done') noteRead(control);
      if (result !== 'timedOut') continue;
      if (isOnButNotReady(this.#state.tracker)) break;
      if (queries.keepsFailing(control)) continue;
      // Checks that the device still answers. If it does not, each further setting would cost a timeout.
      if (this.#fallback.isAnswered) yield* this.#fallback.send();
      else if (power && canQuerySettings(this.#state.tracker)) yield* queries.query(power);
    }
    this.#lastCycleMs = now() - startedAt;
  }
}
