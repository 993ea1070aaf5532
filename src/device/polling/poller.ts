import type { Exchange, ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { POWER, type Control } from '../../profile/profile.js';
import { Agenda } from './schedule.js';
import { isStarting } from '../power/tracker.js';
import { isAwake, pollPause } from '../power/decisions.js';
import type { Reader } from './query-runner.js';
import type { DeviceState } from '../state.js';
import type { Steps } from '../sequence.js';

interface Round {
  readonly steps: Steps<void, LineRequest>;
  readonly onDone?: (() => void) | undefined;
  /** Its next exchange, once it has begun. */
  wire?: LineRequest;
}

/** Reads a set in rounds: the power first, and then what its agenda has. */
export class Poller {
  readonly #state: DeviceState;
  readonly #reader: Reader;
  readonly #agenda: Agenda;
  readonly #onChange: () => void;
  readonly #rounds: Round[] = [];
  /** How long the last round took. */
  #roundMs = 0;
  #isRunning = false;
  #restingSince = 0;
  #dueAt = Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** `onChange` is called when the state may have changed, or there is a read to send. */
  constructor(state: DeviceState, reader: Reader, onChange: () => void) {
    this.#state = state;
    this.#reader = reader;
    this.#agenda = new Agenda(state, reader);
    this.#onChange = onChange;
  }

  get canRead(): boolean {
    return this.#reader.readable.length > 0;
  }

  /** Begins a round now, if this set is polled. */
  poll(): void {
    this.#isRunning = this.#state.profile.timing.pollIntervalMs > 0 && this.canRead;
    if (this.#isRunning && this.#rounds.length === 0) this.#add({ steps: this.#round(false) });
  }

  /** Reads everything once, polled or not. Requests that come before that round begins share it. */
  refresh(onDone: () => void): void {
    const isWaiting = this.#rounds.some((round) => round.onDone === onDone && !round.wire);
    if (!isWaiting) this.#add({ steps: this.#round(true), onDone });
  }

  readOnce(control: Control, onDone: () => void): void {
    this.#add({ steps: this.#only(control), onDone });
  }

  /** Sets the time of the next round, which depends on what we believe. */
  schedule(): void {
    const { belief, traits, profile } = this.#state;
    const isResting = this.#isRunning && this.#rounds.length === 0;
    const pauseMs = isResting
      ? pollPause(belief, traits, profile.timing.pollIntervalMs, this.#roundMs)
      : Infinity;
    const dueAt = this.#restingSince + pauseMs;
    if (dueAt === this.#dueAt) return;
    this.#dueAt = dueAt;
    clearTimeout(this.#timer);
    if (!isResting) return;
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
    this.#agenda.forget();
    this.schedule();
    for (const { onDone } of this.#rounds.splice(0)) onDone?.();
  }

  next(): Exchange | undefined {
    const round = this.#rounds[0];
    if (!round) return undefined;
    if (!round.wire) this.#advance(round);
    if (!round.wire) return this.next();
    return {
      request: round.wire,
      onEnd: (outcome) => {
        if (round === this.#rounds[0]) this.#advance(round, outcome);
        this.#onChange();
      },
    };
  }

  #add(round: Round): void {
    this.#rounds.push(round);
    this.schedule();
  }

  #advance(round: Round, outcome?: ExchangeOutcome): void {
    const step = round.steps.next(outcome);
    round.wire = step.done ? undefined : step.value;
    if (!step.done) return;
    this.#rounds.shift();
    this.#restingSince = performance.now();
    this.schedule();
    round.onDone?.();
  }

  *#only(control: Control): Steps<void, LineRequest> {
    yield* this.#reader.read(control);
  }

  *#round(isRefresh: boolean): Steps<void, LineRequest> {
    const reader = this.#reader;
    const power = reader.readable.find(({ name }) => name === POWER);
    const startedAt = performance.now();
    if (power) yield* reader.read(power);

    for (const control of this.#agenda.next(startedAt, isRefresh)) {
      if ((yield* reader.read(control)) !== 'unanswered') continue;
      if (isStarting(this.#state.belief)) break;
      // If the whole set has gone, each further setting would cost a timeout before we found out.
      if (power && isAwake(this.#state.belief) && !reader.seemsIgnored(control)) yield* reader.read(power);
    }
    this.#roundMs = performance.now() - startedAt;
  }
}
