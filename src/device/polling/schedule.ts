import { now } from '../../common/clock.js';
import { INPUT, POWER, SIGNAL, type Control, type Value } from '../../profile/profile.js';
import { canQuerySettings } from '../power/decisions.js';
import { isOnButNotReady } from '../power/tracker.js';
import type { DeviceState } from '../state.js';
import type { FallbackQuery } from './fallback-query.js';
import type { QueryRunner } from './query-runner.js';

/**
 * Each setting in the rotation is queried within this many poll cycles, or `ROTATION_MS` if that is sooner.
 */
const ROTATION_CYCLES = 10;
const ROTATION_MS = 50_000;
/**
 * Catching up after a change stops at this share of the poll interval, so that the next cycle is not late.
 */
const CATCH_UP_SHARE = 0.7;
const MIN_CATCH_UP_MS = 3500;
const FAULT_RETRY_MS = 3_600_000;

/** Chooses what a poll cycle queries after the power: a few settings every time, and the rest in rotation. */
export class PollSchedule {
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  readonly #fallback: FallbackQuery;
  readonly #settings: readonly Control[];
  readonly #rotationCycles: number;
  /** The cycle in which each setting was last queried. Cleared after a change of power, input or signal. */
  readonly #lastQueriedCycle = new Map<Control, number>();
  #cycle = 0;
  /** The last known input and signal. */
  readonly #lastSeen = new Map<string, Value>();
  #wasOffOrSilent = false;
  #faultDueCycle = 0;
  #standbyDueCycle = 0;

  constructor(state: DeviceState, queries: QueryRunner, fallback: FallbackQuery) {
    this.#state = state;
    this.#queries = queries;
    this.#fallback = fallback;
    this.#settings = queries.queryable.filter(({ name }) => name !== POWER);
    const cyclesInTime = Math.floor(ROTATION_MS / state.profile.timing.pollIntervalMs);
    this.#rotationCycles = Math.max(1, Math.min(ROTATION_CYCLES, cyclesInTime));
  }

  /** For when any setting may have changed, such as while the port was closed. */
  markAllDue(): void {
    this.#lastQueriedCycle.clear();
    this.#standbyDueCycle = 0;
  }

  /**
   * Yields the settings one by one, as each reading can affect the next choice. `startedAt` is the cycle's
   * start.
   */
  *next(startedAt: number, isRefresh: boolean): Generator<Control, void> {
    const { tracker } = this.#state;
    this.#cycle++;
    if (tracker.responding === false) this.#wasOffOrSilent = true;
    if (!this.#canQuerySettings()) {
      if ((tracker.power ?? 'on') !== 'on' || this.#queries.skipsPower) this.#wasOffOrSilent = true;
      yield* this.#workingInStandby(isRefresh);
      return yield* this.#inStandby(isRefresh);
    }
    this.#faultDueCycle = 0;
    if (this.#wasOffOrSilent) this.#noteChange();
    this.#wasOffOrSilent = false;

    if (isRefresh) return yield* this.#whileOn(this.#settings);
    const queried = new Set<Control>();
    if (isOnButNotReady(tracker)) yield* this.#whileOn(this.#untilReady(queried));
    if (isOnButNotReady(this.#state.tracker)) return;
    yield* this.#whileOn(
      this.#settings.filter((control) => this.#isInEveryCycle(control) && !queried.has(control)),
    );
    this.#watch(INPUT);
    yield* this.#whileOn(this.#dueInRotation(startedAt));
    this.#watch(SIGNAL);
  }

  #canQuerySettings(): boolean {
    return this.#fallback.isAnswered || (canQuerySettings(this.#state.tracker) && !this.#queries.skipsPower);
  }

  *#whileOn(controls: Iterable<Control>): Generator<Control, void> {
    for (const control of controls) {
      if (!this.#canQuerySettings()) return;
      yield control;
    }
  }

  /** A device that is starting up gets a different first query in each cycle, as it may never answer some. */
  *#untilReady(queried: Set<Control>): Generator<Control, void> {
    const rotate = (controls: readonly Control[]): Control[] => {
      const first = this.#cycle % controls.length;
      return [...controls.slice(first), ...controls.slice(0, first)];
    };
    const supported = this.#settings.filter((control) => !this.#queries.unsupported.has(control));
    const inRotation = rotate(supported.filter((control) => !this.#isInEveryCycle(control))).slice(0, 1);
    for (const control of rotate([
      ...supported.filter((each) => this.#isInEveryCycle(each)),
      ...inRotation,
    ])) {
      if (!isOnButNotReady(this.#state.tracker)) return;
      queried.add(control);
      yield control;
    }
  }

  *#dueInRotation(startedAt: number): Generator<Control, void> {
    const queries = this.#queries;
    const inRotation = this.#settings.filter(
      (control) => !this.#isInEveryCycle(control) && !queries.unsupported.has(control),
    );
    const ageOf = (control: Control): number =>
      queries.needsRefresh(control)
        ? Number.MAX_VALUE
        : this.#cycle - (this.#lastQueriedCycle.get(control) ?? -this.#rotationCycles);
    const perCycle = Math.ceil(inRotation.length / this.#rotationCycles);
    const catchUpMs = Math.max(MIN_CATCH_UP_MS, CATCH_UP_SHARE * this.#state.profile.timing.pollIntervalMs);

    for (const [index, control] of inRotation.toSorted((a, b) => ageOf(b) - ageOf(a)).entries()) {
      const age = ageOf(control);
      const hasTime = now() - startedAt < catchUpMs;
      const isDue = index < perCycle ? age >= this.#rotationCycles / 2 : age >= this.#rotationCycles;
      if (!isDue || (index > 0 && !hasTime)) return;
      yield control;
      this.#lastQueriedCycle.set(control, this.#cycle);
    }
  }

  *#workingInStandby(isRefresh: boolean): Generator<Control, void> {
    const queries = this.#queries;
    const { power, failedQueries } = this.#state.tracker;
    if (power !== 'off' || failedQueries) return;
    const isRotationDue = isRefresh || this.#cycle >= this.#standbyDueCycle;
    if (isRotationDue) this.#standbyDueCycle = this.#cycle + this.#rotationCycles;
    for (const control of this.#settings.filter(({ worksInStandby }) => worksInStandby)) {
      const isDue = isRotationDue || this.#isInEveryCycle(control) || queries.needsRefresh(control);
      if (isDue && (isRefresh || !queries.unsupported.has(control))) yield control;
    }
  }

  /**
   * A device may shut down because of a fault, so that is polled in standby. After a query that gives no value,
   * it is asked only once an hour.
   */
  *#inStandby(isRefresh: boolean): Generator<Control, void> {
    const { power, failedQueries } = this.#state.tracker;
    const fault = this.#settings.find(({ isPolledInStandby }) => isPolledInStandby);
    if (!fault || power !== 'off' || failedQueries) return;
    if (!isRefresh && (this.#cycle < this.#faultDueCycle || this.#queries.unsupported.has(fault))) return;
    yield fault;
    const retryCycles = Math.ceil(FAULT_RETRY_MS / this.#state.profile.timing.pollIntervalMs);
    const hasValue = this.#state.get(fault.name) !== null;
    this.#faultDueCycle = this.#cycle + (hasValue ? this.#rotationCycles : retryCycles);
  }

  #isInEveryCycle(control: Control): boolean {
    const queries = this.#queries;
    if (control === queries.queryable[0]) return true;
    return (
      control.isPolledOften === true && !queries.unsupported.has(control) && !queries.keepsTimingOut(control)
    );
  }

  #watch(name: string): void {
    const value = this.#state.get(name);
    if (value === null) return;
    if (value !== (this.#lastSeen.get(name) ?? value)) this.#noteChange();
    this.#lastSeen.set(name, value);
  }

  /** A JVC projector, for example, reports its picture mode only while it has a signal. */
  #noteChange(): void {
    this.markAllDue();
    this.#queries.unsupported.retryAll();
  }
}
