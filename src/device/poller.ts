import type { Exchange, Outcome } from '../line/exchange.js';
import { isBroadcast, POWER, type Control, type Profile } from '../profile/profile.js';
import { wireFor } from './attempt.js';
import type { DeviceState } from './state.js';

/** While the power is changing, or in doubt after one missed answer, it is read this often. */
const WATCH_INTERVAL_MS = 2000;
/** One lost reply says nothing about a set. */
const MISSES_TO_BELIEVE = 2;
/** A setting that goes unanswered is read only once in this many rounds, as each miss holds up the line. */
const RARELY = 10;

export interface PollListener {
  /** The state may have changed, or there is a read to send. */
  readonly onChange: () => void;
  /** A round that the user asked for is complete. */
  readonly onRefreshed: () => void;
}

/** Reads a set in rounds: the power first, and the rest only if it is on. */
export class Poller {
  readonly #profile: Profile;
  readonly #setId: number;
  readonly #state: DeviceState;
  readonly #listener: PollListener;
  readonly #readable: readonly Control[];
  readonly #misses = new Map<string, number>();
  readonly #everAnswered = new Set<string>();
  #round: { readonly due: Control[]; readonly isRefresh: boolean } | undefined;
  readonly #asked: { readonly control: Control; readonly onDone: () => void }[] = [];
  #roundCount = 0;
  #isRefreshWanted = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, setId: number, state: DeviceState, listener: PollListener) {
    this.#profile = profile;
    this.#setId = setId;
    this.#state = state;
    this.#listener = listener;
    this.#readable = profile.controls
      .filter((control) => control.read && !isBroadcast(profile, setId))
      .sort((a, b) => Number(b.name === POWER) - Number(a.name === POWER));
  }

  /** Begins a round now, if this set is polled. */
  poll(): void {
    if (this.#profile.timing.pollIntervalMs > 0) this.#begin();
  }

  /** Reads everything once, polled or not. False if there is nothing to read. */
  refresh(): boolean {
    if (this.#readable.length === 0) return false;
    this.#isRefreshWanted = true;
    this.#begin();
    return true;
  }

  ask(control: Control, onDone: () => void): void {
    this.#asked.push({ control, onDone });
  }

  /** Sets the time of the next round, which depends on the power. */
  schedule(): void {
    clearTimeout(this.#timer);
    const { pollIntervalMs } = this.#profile.timing;
    if (pollIntervalMs === 0 || this.#readable.length === 0 || this.#round) return;
    const isWatching = this.#state.power.isWaiting || this.#misses.get(POWER) === 1;
    this.#timer = setTimeout(
      () => {
        this.#begin();
        this.#listener.onChange();
      },
      isWatching ? Math.min(WATCH_INTERVAL_MS, pollIntervalMs) : pollIntervalMs,
    );
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#round = undefined;
  }

  next(): Exchange | undefined {
    const asked = this.#asked.shift();
    if (asked?.control.read) return this.#read(asked.control, asked.control.read.code, asked.onDone);
    const round = this.#round;
    if (!round) return undefined;
    for (let control = round.due.shift(); control; control = round.due.shift()) {
      if (control.read && this.#isWorthAsking(control, round.isRefresh))
        return this.#read(control, control.read.code);
    }
    this.#round = undefined;
    if (round.isRefresh) this.#listener.onRefreshed();
    if (this.#isRefreshWanted) this.#begin();
    else this.schedule();
    return this.next();
  }

  #begin(): void {
    if (this.#round || this.#readable.length === 0) return;
    clearTimeout(this.#timer);
    this.#round = { due: [...this.#readable], isRefresh: this.#isRefreshWanted };
    this.#isRefreshWanted = false;
    this.#roundCount++;
  }

  #isWorthAsking({ name }: Control, isRefresh: boolean): boolean {
    if (name === POWER) return true;
    const { power } = this.#state;
    if (power.isWaiting || (power.state ?? 'on') !== 'on' || this.#misses.has(POWER)) return false;
    return isRefresh || (this.#misses.get(name) ?? 0) < MISSES_TO_BELIEVE || this.#roundCount % RARELY === 0;
  }

  #read(control: Control, code: string, onDone?: () => void): Exchange {
    return {
      ...wireFor(this.#profile, { code, setId: this.#setId, isRead: true }),
      onEnd: (outcome) => {
        if (outcome.kind === 'done' && outcome.data !== undefined) {
          this.#misses.delete(control.name);
          this.#everAnswered.add(control.name);
          this.#state.read(control, outcome.data);
        } else if (outcome.kind !== 'broken') this.#miss(control, outcome);
        this.#listener.onChange();
        onDone?.();
      },
    };
  }

  #miss(control: Control, outcome: Outcome): void {
    const { power } = this.#state;
    const isPower = control.name === POWER;
    // Being deaf or busy is what a set does while its power changes.
    const isExcused = power.isWaiting || (outcome.kind === 'refused' && outcome.cause === 'busy' && isPower);
    const misses = isExcused ? 1 : (this.#misses.get(control.name) ?? 0) + 1;
    this.#misses.set(control.name, misses);
    if (isPower && power.isWaiting) power.unanswered(null);

    // If this set may be one that ignores reads, the record of confirmed commands is all that we have.
    const mayIgnoreReads = this.#profile.optionalReads && !this.#everAnswered.has(control.name);
    if (misses < MISSES_TO_BELIEVE || mayIgnoreReads) return;
    const isSilent = outcome.kind === 'unanswered' && outcome.received.length === 0;
    if (isPower) power.unanswered(isSilent && this.#profile.silentInStandby ? 'off' : null);
    else this.#state.set(control, null);
  }
}
