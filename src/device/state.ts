import type { Log } from '../common/log.js';
import type { ExchangeOutcome } from '../line/exchange.js';
import {
  controlNamed,
  FAULT,
  hasState,
  isPolled,
  isReliablyPolled,
  POWER,
  type Control,
  type Profile,
  type Value,
} from '../profile/profile.js';
import {
  DESTINATION,
  destinationOf,
  MISSES_TO_BELIEVE,
  NOTHING_KNOWN,
  stageOf,
  type Belief,
  type Event,
  type Events,
  type Traits,
} from './power/tracker.js';
import { deadlineOf, isShownAlike, shownPower } from './power/decisions.js';
import { nextBelief } from './power/transitions.js';
import { explainNoReply, modelAdvice } from './error-messages.js';
import type { Asking } from './requests.js';
import { savedAnswersReads, savedPower, savedValue, type Saved } from './saved-state.js';

export type Snapshot = Readonly<Record<string, Value | boolean | null>>;

export interface StateOptions {
  readonly profile: Profile;
  readonly setId: number;
  readonly log: Log;
  /** Present if a sensor reports on the power. */
  readonly powerFeedback?: object | undefined;
}

/** The events by which we change the power ourselves. After any other, someone has had the remote. */
const OUR_OWN: readonly Event['type'][] = ['commanded', 'assumed', 'restored'];

/** What is known of one set: the belief, with the timer that it asks for, and the settings. Anything else is null. */
export class DeviceState {
  readonly profile: Profile;
  readonly traits: Traits;
  readonly #options: StateOptions;
  readonly #onDeadline: (hasMoved: boolean) => void;
  readonly #values = new Map<string, Value | null>();
  #belief = NOTHING_KNOWN;
  #lastError: string | null = null;
  /** Kept until something in it may have changed. */
  #snapshot: Snapshot | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;
  /** Why the last exchange had no answer. */
  #explain: () => string = () => '';
  #alarm: string | undefined;

  /** `hasMoved` tells `onDeadline` that a warm-up or a cool-down has just run out. */
  constructor(options: StateOptions, onDeadline: (hasMoved: boolean) => void) {
    const { profile, setId } = options;
    const polled = profile.controls.filter((control) => isPolled(profile, setId, control));
    this.profile = profile;
    this.traits = {
      warmUpMs: profile.timing.warmUpMs,
      coolDownMs: profile.timing.coolDownMs,
      silentInStandby: profile.silentInStandby,
      busyInStandby: profile.busyInStandby,
      optionalReads: profile.optionalQueries,
      isWatched: polled.some(({ name }) => name === POWER),
      canShowReadiness: polled.some(({ name, type }) => name !== POWER && type !== 'sensor'),
    };
    this.#options = options;
    this.#onDeadline = onDeadline;
  }

  get belief(): Belief {
    return this.#belief;
  }

  set lastError(text: string | null) {
    this.#lastError = text;
    this.#snapshot = undefined;
  }

  get(name: string): Value | null {
    if (name === POWER) return destinationOf(this.#belief)?.toUpperCase() ?? null;
    return this.#values.get(name) ?? null;
  }

  /** For any control but the power, which changes by `tell` alone. */
  set(control: Control, value: Value | null): void {
    if (!hasState(control) || this.#values.get(control.name) === value) return;
    this.#values.set(control.name, value);
    this.#snapshot = undefined;
  }

  tell(event: Event): void {
    const before = this.#belief;
    const now = (this.#belief = nextBelief(before, event, this.traits, performance.now()));
    if (!isShownAlike(before, now)) this.#snapshot = undefined;
    if (deadlineOf(now) !== deadlineOf(before)) this.#setTimer();

    const isGone = now.responding === false && before.responding !== false;
    const wasTurnedOff = destinationOf(before) === 'on' && destinationOf(now) !== 'on';
    if (isGone || (wasTurnedOff && !OUR_OWN.includes(event.type))) this.#forgetReadings(isGone);
    // The wrong cable is the commonest first fault, and on these models it looks just like standby.
    const isUnheard =
      this.traits.silentInStandby && now.responding === null && now.unread?.count === MISSES_TO_BELIEVE;
    if (isUnheard && event.type === 'unread' && event.why === 'silence' && now.answersReads !== false)
      this.#options.log.info(
        `the set has said nothing yet, as in standby. If it is on: ${this.#explain()}. ${modelAdvice(this.profile)}`,
      );
    if (isGone) this.#raiseAlarm();
    else if (now.responding && before.responding === false) this.#clearAlarm();
  }

  /** Counts the end of an exchange towards whether the set responds. */
  hear(to: Events['heard']['to'], { bytes, request }: Asking, outcome: ExchangeOutcome): void {
    if (!request || outcome.kind === 'broken') return;
    if (outcome.kind !== 'unanswered') {
      this.tell({ type: 'heard', to, what: 'answer' });
      return;
    }
    this.#explain = () => explainNoReply(bytes, outcome.received, this.profile, request);
    this.tell({ type: 'heard', to, what: outcome.received.length === 0 ? 'silence' : 'garbage' });
  }

  /** Takes what an earlier run knew, where polls will not tell it and nothing newer is known. */
  restore(saved: Saved): void {
    const { profile, setId } = this.#options;
    const power = controlNamed(profile, POWER);
    for (const control of profile.controls) {
      if (control !== power && !this.#values.has(control.name) && !isReliablyPolled(profile, setId, control))
        this.set(control, savedValue(control, saved));
    }
    this.tell({
      type: 'restored',
      power: power ? savedPower(power, saved, isReliablyPolled(profile, setId, power)) : null,
      isCommanded: saved.power_commanded === true,
      answersReads: profile.optionalQueries ? savedAnswersReads(profile, saved) : null,
    });
  }

  stop(): void {
    this.#isStopped = true;
    this.#setTimer();
  }

  snapshot(): Snapshot {
    return (this.#snapshot ??= this.#takeSnapshot());
  }

  #takeSnapshot(): Snapshot {
    const { responding, answersReads, isCommanded } = this.#belief;
    const power = shownPower(this.#belief);
    const snapshot: Record<string, Value | boolean | null> = {};
    for (const control of this.profile.controls) {
      if (control.name === POWER) snapshot[POWER] = power && DESTINATION[power].toUpperCase();
      else if (hasState(control)) snapshot[control.name] = this.get(control.name);
    }
    snapshot.power_state = power;
    snapshot.last_error = this.#lastError;
    // A user's control that had one of these names before we did keeps it.
    if (!('responding' in snapshot)) snapshot.responding = responding;
    if (this.profile.optionalQueries && !('answers_reads' in snapshot)) snapshot.answers_reads = answersReads;
    if (this.#options.powerFeedback && !('power_commanded' in snapshot))
      snapshot.power_commanded = isCommanded;
    return snapshot;
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    const deadline = deadlineOf(this.#belief);
    if (this.#isStopped || deadline === Infinity) return;
    this.#timer = setTimeout(
      () => {
        const wasMoving = stageOf(this.#belief) === 'moving';
        this.tell({ type: 'tick' });
        // A timer can be a millisecond early, which leaves the deadline as it was.
        this.#setTimer();
        this.#onDeadline(wasMoving && stageOf(this.#belief) !== 'moving');
      },
      Math.ceil(deadline - performance.now()),
    );
  }

  /** They may have changed since the last poll, and can no longer be checked. An hour counter stands still, and a fault may be why the set went off. */
  #forgetReadings(isGone: boolean): void {
    const { profile, setId } = this.#options;
    if (profile.optionalQueries && this.#belief.answersReads !== true) return;
    this.#snapshot = undefined;
    for (const control of profile.controls) {
      const stays = control.unit === 'h' || (control.name === FAULT && !isGone);
      if (isPolled(profile, setId, control) && !stays) this.#values.delete(control.name);
    }
  }

  #raiseAlarm(): void {
    this.lastError = this.#alarm = `the set is not responding: ${this.#explain()}`;
    this.#options.log.warn(`${this.#alarm}. ${modelAdvice(this.profile)}`);
  }

  #clearAlarm(): void {
    if (this.#lastError === this.#alarm) this.lastError = null;
    this.#options.log.info('the set is responding again');
  }
}
