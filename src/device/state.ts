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
  FINAL_STATE,
  onOffOf,
  FAILURES_TO_CONCLUDE,
  INITIAL_TRACKER,
  stageOf,
  type PowerTracker,
  type PowerEvent,
  type PowerEvents,
  type PowerTraits,
} from './power/tracker.js';
import { deadlineOf, publishesSameState, publishedPower } from './power/decisions.js';
import { nextTracker } from './power/transitions.js';
import { explainNoReply, modelAdvice } from './error-messages.js';
import type { DeviceRequest } from './requests.js';
import { savedAnswersQueries, savedPower, savedValue, type SavedState } from './saved-state.js';

export type PublishedState = Readonly<Record<string, Value | boolean | null>>;

export interface StateOptions {
  readonly profile: Profile;
  readonly setId: number;
  readonly log: Log;
  /** Present if a sensor reports on the power. */
  readonly powerFeedback?: object | undefined;
}

/** The events by which we change the power ourselves. After any other, someone has had the remote. */
const OWN_POWER_EVENTS: readonly PowerEvent['type'][] = ['powerCommandEnded', 'assumed', 'restored'];

/** What is known of one set: the belief, with the timer that it asks for, and the settings. Anything else is null. */
export class DeviceState {
  readonly profile: Profile;
  readonly traits: PowerTraits;
  readonly #options: StateOptions;
  readonly #onDeadline: (hasMoved: boolean) => void;
  readonly #values = new Map<string, Value | null>();
  #tracker = INITIAL_TRACKER;
  #lastError: string | null = null;
  /** Kept until something in it may have changed. */
  #snapshot: PublishedState | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;
  /** Why the last exchange had no answer. */
  #explain: () => string = () => '';
  #notRespondingMessage: string | undefined;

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
      optionalQueries: profile.optionalQueries,
      isPowerPolled: polled.some(({ name }) => name === POWER),
      canShowReadiness: polled.some(({ name, type }) => name !== POWER && type !== 'sensor'),
    };
    this.#options = options;
    this.#onDeadline = onDeadline;
  }

  get tracker(): PowerTracker {
    return this.#tracker;
  }

  set lastError(text: string | null) {
    this.#lastError = text;
    this.#snapshot = undefined;
  }

  get(name: string): Value | null {
    if (name === POWER) return onOffOf(this.#tracker)?.toUpperCase() ?? null;
    return this.#values.get(name) ?? null;
  }

  /** For any control but the power, which changes by `tell` alone. */
  set(control: Control, value: Value | null): void {
    if (!hasState(control) || this.#values.get(control.name) === value) return;
    this.#values.set(control.name, value);
    this.#snapshot = undefined;
  }

  track(event: PowerEvent): void {
    const before = this.#tracker;
    const now = (this.#tracker = nextTracker(before, event, this.traits, performance.now()));
    if (!publishesSameState(before, now)) this.#snapshot = undefined;
    if (deadlineOf(now) !== deadlineOf(before)) this.#setTimer();

    const isGone = now.responding === false && before.responding !== false;
    const wasTurnedOff = onOffOf(before) === 'on' && onOffOf(now) !== 'on';
    if (isGone || (wasTurnedOff && !OWN_POWER_EVENTS.includes(event.type))) this.#forgetReadings(isGone);
    // The wrong cable is the commonest first fault, and on these models it looks just like standby.
    const isUnheard =
      this.traits.silentInStandby &&
      now.responding === null &&
      now.failedQueries?.count === FAILURES_TO_CONCLUDE;
    if (
      isUnheard &&
      event.type === 'powerQueryFailed' &&
      event.cause === 'silence' &&
      now.answersQueries !== false
    )
      this.#options.log.info(
        `the device has sent nothing yet, as in standby. If it is on: ${this.#explain()}. ${modelAdvice(this.profile)}`,
      );
    if (isGone) this.#reportNotResponding();
    else if (now.responding && before.responding === false) this.#reportResponding();
  }

  /** Counts the end of an exchange towards whether the device responds. */
  trackExchange(
    to: PowerEvents['exchangeEnded']['to'],
    { bytes, driverRequest: request }: DeviceRequest,
    outcome: ExchangeOutcome,
  ): void {
    if (!request || outcome.kind === 'broken') return;
    if (outcome.kind !== 'unanswered') {
      this.track({ type: 'exchangeEnded', to, what: 'answer' });
      return;
    }
    this.#explain = () => explainNoReply(bytes, outcome.received, this.profile, request);
    this.track({ type: 'exchangeEnded', to, what: outcome.received.length === 0 ? 'silence' : 'garbage' });
  }

  /** Takes what an earlier run knew, where polls will not tell it and nothing newer is known. */
  restore(saved: SavedState): void {
    const { profile, setId } = this.#options;
    const power = controlNamed(profile, POWER);
    for (const control of profile.controls) {
      if (control !== power && !this.#values.has(control.name) && !isReliablyPolled(profile, setId, control))
        this.set(control, savedValue(control, saved));
    }
    this.track({
      type: 'restored',
      power: power ? savedPower(power, saved, isReliablyPolled(profile, setId, power)) : null,
      isCommandNewerThanSensor: saved.power_commanded === true,
      answersQueries: profile.optionalQueries ? savedAnswersQueries(profile, saved) : null,
    });
  }

  stop(): void {
    this.#isStopped = true;
    this.#setTimer();
  }

  snapshot(): PublishedState {
    return (this.#snapshot ??= this.#takeSnapshot());
  }

  #takeSnapshot(): PublishedState {
    const { responding, answersQueries, isCommandNewerThanSensor } = this.#tracker;
    const power = publishedPower(this.#tracker);
    const snapshot: Record<string, Value | boolean | null> = {};
    for (const control of this.profile.controls) {
      if (control.name === POWER) snapshot[POWER] = power && FINAL_STATE[power].toUpperCase();
      else if (hasState(control)) snapshot[control.name] = this.get(control.name);
    }
    snapshot.power_state = power;
    snapshot.last_error = this.#lastError;
    // A user's control that had one of these names before we did keeps it.
    if (!('responding' in snapshot)) snapshot.responding = responding;
    if (this.profile.optionalQueries && !('answers_reads' in snapshot))
      snapshot.answers_reads = answersQueries;
    if (this.#options.powerFeedback && !('power_commanded' in snapshot))
      snapshot.power_commanded = isCommandNewerThanSensor;
    return snapshot;
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    const deadline = deadlineOf(this.#tracker);
    if (this.#isStopped || deadline === Infinity) return;
    this.#timer = setTimeout(
      () => {
        const wasChanging = stageOf(this.#tracker) === 'changing';
        this.track({ type: 'deadline' });
        // A timer can be a millisecond early, which leaves the deadline as it was.
        this.#setTimer();
        this.#onDeadline(wasChanging && stageOf(this.#tracker) !== 'changing');
      },
      Math.ceil(deadline - performance.now()),
    );
  }

  /** They may have changed since the last poll, and can no longer be checked. An hour counter stands still, and a fault may be why the device went off. */
  #forgetReadings(isGone: boolean): void {
    const { profile, setId } = this.#options;
    if (profile.optionalQueries && this.#tracker.answersQueries !== true) return;
    this.#snapshot = undefined;
    for (const control of profile.controls) {
      const stays = control.unit === 'h' || (control.name === FAULT && !isGone);
      if (isPolled(profile, setId, control) && !stays) this.#values.delete(control.name);
    }
  }

  #reportNotResponding(): void {
    this.lastError = this.#notRespondingMessage = `the device is not responding: ${this.#explain()}`;
    this.#options.log.warn(`${this.#notRespondingMessage}. ${modelAdvice(this.profile)}`);
  }

  #reportResponding(): void {
    if (this.#lastError === this.#notRespondingMessage) this.lastError = null;
    this.#options.log.info('the device is responding again');
  }
}
