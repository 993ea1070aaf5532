import type { Exchange, Outcome } from '../line/exchange.js';
import { POWER, type Control } from '../profile/profile.js';
import { isStarting } from './belief/belief.js';
import { isAwake, pollPause } from './belief/outputs.js';
import type { Reader } from './reader.js';
import type { DeviceState } from './state.js';
import type { Steps, Wire } from './steps.js';

/** A setting that goes unanswered is read only once in this many rounds, as each miss holds up the line. */
const RARELY = 10;

interface Round {
  readonly steps: Steps<void, Wire>;
  readonly onDone?: (() => void) | undefined;
  /** Its next exchange, once it has begun. */
  wire?: Wire;
}

/** Reads a set in rounds: the power first, and the rest only if it is on. */
export class Poller {
  readonly #state: DeviceState;
  readonly #reader: Reader;
  readonly #onChange: () => void;
  readonly #rounds: Round[] = [];
  #roundCount = 0;
  #isRunning = false;
  #restingSince = 0;
  #dueAt = Infinity;
  #timer: NodeJS.Timeout | undefined;

  /** `onChange` is called when the state may have changed, or there is a read to send. */
  constructor(state: DeviceState, reader: Reader, onChange: () => void) {
    this.#state = state;
    this.#reader = reader;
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
    const pauseMs = isResting ? pollPause(belief, traits, profile.timing.pollIntervalMs) : Infinity;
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
    this.schedule();
    for (const { onDone } of this.#rounds.splice(0)) onDone?.();
  }

  next(): Exchange | undefined {
    const round = this.#rounds[0];
    if (!round) return undefined;
    if (!round.wire) this.#advance(round);
    if (!round.wire) return this.next();
    return {
      ...round.wire,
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

  #advance(round: Round, outcome?: Outcome): void {
    const step = round.steps.next(outcome);
    round.wire = step.done ? undefined : step.value;
    if (!step.done) return;
    this.#rounds.shift();
    this.#restingSince = performance.now();
    this.schedule();
    round.onDone?.();
  }

  *#only(control: Control): Steps<void, Wire> {
    yield* this.#reader.read(control);
  }

  *#round(isRefresh: boolean): Steps<void, Wire> {
    const reader = this.#reader;
    const power = reader.readable.find(({ name }) => name === POWER);
    const settings = reader.readable.filter((control) => control !== power);
    const isRareTurn = ++this.#roundCount % RARELY === 0 || isRefresh;
    if (power) yield* reader.read(power);

    // A set that is starting gets a different first question each time, as it may ignore one for good.
    const first = isStarting(this.#state.belief) ? this.#roundCount % settings.length : 0;
    for (const control of [...settings.slice(first), ...settings.slice(0, first)]) {
      if (!isAwake(this.#state.belief)) return;
      const isLead = control === reader.readable[0];
      if (reader.seemsIgnored(control) && !isRareTurn && !isLead) continue;
      if ((yield* reader.read(control)) !== 'unanswered') continue;
      if (isStarting(this.#state.belief)) return;
      // If the whole set has gone, each further setting would cost a timeout before we found out.
      if (power && !reader.seemsIgnored(control)) yield* reader.read(power);
    }
  }
}
