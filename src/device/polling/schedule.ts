import { INPUT, POWER, type Control } from '../../profile/profile.js';
import { isOnButNotReady } from '../power/tracker.js';
import { canQuerySettings } from '../power/decisions.js';
import type { QueryRunner } from './query-runner.js';
import type { DeviceState } from '../state.js';

/** Each rare read has its turn within this many rounds, and within this time if rounds are far apart. */
const ROTATION_CYCLES = 10;
const ROTATION_MS = 50_000;
/** Catching up after a change stops this far into a round, so that the next round is not late. */
const CATCH_UP_SHARE = 0.7;
const MIN_CATCH_UP_MS = 3500;

/** Decides what a round reads after the power: a few settings each time, and the rest by turns. */
export class PollSchedule {
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  readonly #settings: readonly Control[];
  readonly #rotationCycles: number;
  /** The round in which each was last read. One that is absent has not been since the last change. */
  readonly #lastQueriedCycle = new Map<Control, number>();
  #cycle = 0;
  #input: unknown = null;
  #wasOffOrSilent = false;
  #faultDueCycle = 0;

  constructor(state: DeviceState, queries: QueryRunner) {
    this.#state = state;
    this.#queries = queries;
    this.#settings = queries.queryable.filter(({ name }) => name !== POWER);
    const rounds = Math.floor(ROTATION_MS / state.profile.timing.pollIntervalMs);
    this.#rotationCycles = Math.max(1, Math.min(ROTATION_CYCLES, rounds));
  }

  /** Anything may have changed, as while the port was gone. */
  markAllDue(): void {
    this.#lastQueriedCycle.clear();
  }

  /** Each is chosen once the one before it has been read. `startedAt` is when the round began. */
  *next(startedAt: number, isEverything: boolean): Generator<Control, void> {
    const { tracker } = this.#state;
    this.#cycle++;
    if (tracker.responding === false || (tracker.power ?? 'on') !== 'on') this.#wasOffOrSilent = true;
    if (!canQuerySettings(tracker)) return yield* this.#inStandby(isEverything);
    this.#faultDueCycle = 0;
    if (this.#wasOffOrSilent) this.#noteChange('power');
    this.#wasOffOrSilent = false;

    if (isEverything) return yield* this.#whileOn(this.#settings);
    const asked = new Set<Control>();
    if (isOnButNotReady(tracker)) yield* this.#whileOn(this.#untilReady(asked));
    if (isOnButNotReady(this.#state.tracker)) return;
    yield* this.#whileOn(
      this.#settings.filter((control) => this.#isInEveryCycle(control) && !asked.has(control)),
    );
    this.#watchInput();
    yield* this.#whileOn(this.#dueInRotation(startedAt));
  }

  *#whileOn(controls: Iterable<Control>): Generator<Control, void> {
    for (const control of controls) {
      if (!canQuerySettings(this.#state.tracker)) return;
      yield control;
    }
  }

  /** A set that is starting gets a different first question each time, as it may ignore one for good. */
  *#untilReady(asked: Set<Control>): Generator<Control, void> {
    const turned = (controls: readonly Control[]): Control[] => {
      const first = this.#cycle % controls.length;
      return [...controls.slice(first), ...controls.slice(0, first)];
    };
    const offered = this.#settings.filter((control) => !this.#queries.unsupported.has(control));
    const rare = turned(offered.filter((control) => !this.#isInEveryCycle(control))).slice(0, 1);
    for (const control of turned([...offered.filter((each) => this.#isInEveryCycle(each)), ...rare])) {
      if (!isOnButNotReady(this.#state.tracker)) return;
      asked.add(control);
      yield control;
    }
  }

  *#dueInRotation(startedAt: number): Generator<Control, void> {
    const queries = this.#queries;
    const rare = this.#settings.filter(
      (control) => !this.#isInEveryCycle(control) && !queries.unsupported.has(control),
    );
    const ageOf = (control: Control): number =>
      queries.needsRefresh(control)
        ? Number.MAX_VALUE
        : this.#cycle - (this.#lastQueriedCycle.get(control) ?? -this.#rotationCycles);
    const share = Math.ceil(rare.length / this.#rotationCycles);
    const catchUpMs = Math.max(MIN_CATCH_UP_MS, CATCH_UP_SHARE * this.#state.profile.timing.pollIntervalMs);

    for (const [index, control] of rare.toSorted((a, b) => ageOf(b) - ageOf(a)).entries()) {
      const age = ageOf(control);
      const hasTime = performance.now() - startedAt < catchUpMs;
      const isDue = index < share ? age >= this.#rotationCycles / 2 : age >= this.#rotationCycles;
      if (!isDue || (index > 0 && !hasTime)) return;
      yield control;
      this.#lastQueriedCycle.set(control, this.#cycle);
    }
  }

  /** A set with a fault shuts itself down. One that does not tell it there is asked once. */
  *#inStandby(isEverything: boolean): Generator<Control, void> {
    const { power, failedQueries: unread } = this.#state.tracker;
    const fault = this.#settings.find(({ isPolledInStandby }) => isPolledInStandby);
    if (!fault || power !== 'off' || unread) return;
    if (!isEverything && (this.#cycle < this.#faultDueCycle || this.#queries.unsupported.has(fault))) return;
    yield fault;
    this.#faultDueCycle =
      this.#state.get(fault.name) === null ? Infinity : this.#cycle + this.#rotationCycles;
  }

  #isInEveryCycle(control: Control): boolean {
    const queries = this.#queries;
    if (control === queries.queryable[0]) return true;
    return (
      control.isPolledOften === true && !queries.unsupported.has(control) && !queries.keepsTimingOut(control)
    );
  }

  #watchInput(): void {
    const input = this.#state.get(INPUT);
    if (input === null) return;
    if (this.#input !== null && input !== this.#input) this.#noteChange('input');
    this.#input = input;
  }

  #noteChange(of: 'power' | 'input'): void {
    this.markAllDue();
    this.#queries.unsupported.retryAfter(of);
  }
}
