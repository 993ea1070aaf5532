import { INPUT, POWER, type Control } from '../../profile/profile.js';
import { isStarting } from '../power/tracker.js';
import { isAwake } from '../power/decisions.js';
import type { Reader } from './query-runner.js';
import type { DeviceState } from '../state.js';

/** Each rare read has its turn within this many rounds, and within this time if rounds are far apart. */
const CYCLE_ROUNDS = 10;
const CYCLE_MS = 50_000;
/** Catching up after a change stops this far into a round, so that the next round is not late. */
const CATCH_UP_SHARE = 0.7;
const LEAST_CATCH_UP_MS = 3500;

/** Decides what a round reads after the power: a few settings each time, and the rest by turns. */
export class Agenda {
  readonly #state: DeviceState;
  readonly #reader: Reader;
  readonly #settings: readonly Control[];
  readonly #cycleRounds: number;
  /** The round in which each was last read. One that is absent has not been since the last change. */
  readonly #readIn = new Map<Control, number>();
  #round = 0;
  #input: unknown = null;
  #wasAway = false;
  #faultDueIn = 0;

  constructor(state: DeviceState, reader: Reader) {
    this.#state = state;
    this.#reader = reader;
    this.#settings = reader.readable.filter(({ name }) => name !== POWER);
    const rounds = Math.floor(CYCLE_MS / state.profile.timing.pollIntervalMs);
    this.#cycleRounds = Math.max(1, Math.min(CYCLE_ROUNDS, rounds));
  }

  /** Anything may have changed, as while the port was gone. */
  forget(): void {
    this.#readIn.clear();
  }

  /** Each is chosen once the one before it has been read. `startedAt` is when the round began. */
  *next(startedAt: number, isEverything: boolean): Generator<Control, void> {
    const { belief } = this.#state;
    this.#round++;
    if (belief.responding === false || (belief.power ?? 'on') !== 'on') this.#wasAway = true;
    if (!isAwake(belief)) return yield* this.#inStandby(isEverything);
    this.#faultDueIn = 0;
    if (this.#wasAway) this.#noteChange('power');
    this.#wasAway = false;

    if (isEverything) return yield* this.#whileAwake(this.#settings);
    const asked = new Set<Control>();
    if (isStarting(belief)) yield* this.#whileAwake(this.#untilReady(asked));
    if (isStarting(this.#state.belief)) return;
    yield* this.#whileAwake(
      this.#settings.filter((control) => this.#isPolledOften(control) && !asked.has(control)),
    );
    this.#watchInput();
    yield* this.#whileAwake(this.#rare(startedAt));
  }

  *#whileAwake(controls: Iterable<Control>): Generator<Control, void> {
    for (const control of controls) {
      if (!isAwake(this.#state.belief)) return;
      yield control;
    }
  }

  /** A set that is starting gets a different first question each time, as it may ignore one for good. */
  *#untilReady(asked: Set<Control>): Generator<Control, void> {
    const turned = (controls: readonly Control[]): Control[] => {
      const first = this.#round % controls.length;
      return [...controls.slice(first), ...controls.slice(0, first)];
    };
    const offered = this.#settings.filter((control) => !this.#reader.lacks.has(control));
    const rare = turned(offered.filter((control) => !this.#isPolledOften(control))).slice(0, 1);
    for (const control of turned([...offered.filter((each) => this.#isPolledOften(each)), ...rare])) {
      if (!isStarting(this.#state.belief)) return;
      asked.add(control);
      yield control;
    }
  }

  *#rare(startedAt: number): Generator<Control, void> {
    const reader = this.#reader;
    const rare = this.#settings.filter(
      (control) => !this.#isPolledOften(control) && !reader.lacks.has(control),
    );
    const ageOf = (control: Control): number =>
      reader.isInDoubt(control)
        ? Number.MAX_VALUE
        : this.#round - (this.#readIn.get(control) ?? -this.#cycleRounds);
    const share = Math.ceil(rare.length / this.#cycleRounds);
    const catchUpMs = Math.max(LEAST_CATCH_UP_MS, CATCH_UP_SHARE * this.#state.profile.timing.pollIntervalMs);

    for (const [index, control] of rare.toSorted((a, b) => ageOf(b) - ageOf(a)).entries()) {
      const age = ageOf(control);
      const hasTime = performance.now() - startedAt < catchUpMs;
      const isDue = index < share ? age >= this.#cycleRounds / 2 : age >= this.#cycleRounds;
      if (!isDue || (index > 0 && !hasTime)) return;
      yield control;
      this.#readIn.set(control, this.#round);
    }
  }

  /** A set with a fault shuts itself down. One that does not tell it there is asked once. */
  *#inStandby(isEverything: boolean): Generator<Control, void> {
    const { power, unread } = this.#state.belief;
    const fault = this.#settings.find(({ isPolledInStandby }) => isPolledInStandby);
    if (!fault || power !== 'off' || unread) return;
    if (!isEverything && (this.#round < this.#faultDueIn || this.#reader.lacks.has(fault))) return;
    yield fault;
    this.#faultDueIn = this.#state.get(fault.name) === null ? Infinity : this.#round + this.#cycleRounds;
  }

  #isPolledOften(control: Control): boolean {
    const reader = this.#reader;
    if (control === reader.readable[0]) return true;
    return control.isPolledOften === true && !reader.lacks.has(control) && !reader.holdsUpTheLine(control);
  }

  #watchInput(): void {
    const input = this.#state.get(INPUT);
    if (input === null) return;
    if (this.#input !== null && input !== this.#input) this.#noteChange('input');
    this.#input = input;
  }

  #noteChange(of: 'power' | 'input'): void {
    this.forget();
    this.#reader.lacks.askAgainAfter(of);
  }
}
