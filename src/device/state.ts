import { now, setDeadline } from '../common/clock.js';
import { ErrorGuard } from '../common/error-guard.js';
import type { Log } from '../common/log.js';
import type { ExchangeOutcome } from '../line/exchange.js';
import {
  controlNamed,
  FAULT,
  getsConfirmations,
  hasState,
  isPolled,
  isReliablyPolled,
  POWER,
  type Control,
  type Profile,
  type Value,
} from '../profile/profile.js';
import {
  connectionHints,
  explainIgnoredPowerCommand,
  explainNoReply,
  explainWakeProblem,
} from './error-messages.js';
import { deadlineOf, publishedPower, publishesSameState, showsMovement } from './power/decisions.js';
import { hiddenWait } from './power/rest.js';
import {
  CHANGING_STATE,
  FAILURES_TO_CONCLUDE,
  FINAL_STATE,
  INITIAL_TRACKER,
  onOffOf,
  stageOf,
  type OnOff,
  type PowerEvent,
  type PowerEvents,
  type PowerTracker,
  type PowerTraits,
} from './power/tracker.js';
import { nextTracker } from './power/transitions.js';
import { isSilence, type DeviceRequest } from './requests.js';
import {
  savedAnswersQueries,
  savedPower,
  savedRestMs,
  savedValue,
  savedWait,
  type SavedState,
} from './saved-state.js';

export type PublishedState = Readonly<Record<string, Value | boolean | null>>;

export interface StateOptions {
  readonly profile: Profile;
  readonly setId: number;
  readonly log: Log;
  /** Present if a sensor, such as a smart plug, reports the power. */
  readonly powerFeedback?: object | undefined;
}

/** Power changes that the bridge causes. After any other, someone may have used the remote. */
const OWN_POWER_EVENTS: readonly PowerEvent['type'][] = ['powerCommandEnded', 'assumed', 'restored'];

export interface Silence {
  readonly isCertain: boolean;
  readonly advice: string;
}

/** One device's power tracker, with its timer, and its settings. An unknown value is null. */
export class DeviceState {
  readonly profile: Profile;
  readonly traits: PowerTraits;
  /** Shared by all parts of the device, so that each exception is logged once. */
  readonly guard: ErrorGuard;
  readonly #options: StateOptions;
  readonly #onDeadline: (hasChangeEnded: boolean) => void;
  readonly #values = new Map<string, Value | null>();
  /** Controls whose query the device does not answer. They hold an assumed state. */
  readonly #unreported = new Set<Control>();
  /** Controls that a command has set while the device was not known to be on. */
  readonly #setWhileNotOn = new Set<Control>();
  #expectedPower: OnOff | undefined;
  #tracker = INITIAL_TRACKER;
  #lastError: string | null = null;
  /** A cache, cleared whenever a published value may have changed. */
  #snapshot: PublishedState | undefined;
  #cancelTimer: (() => void) | undefined;
  #isStopped = false;
  /** Explains the last missing answer. It is a function so that the text is built only when needed. */
  #explainNoReply: () => string = () => '';
  #notRespondingMessage: string | undefined;
  #nothingReceivedMessage: string | undefined;
  #wakeProblem: string | undefined;

  /** `hasChangeEnded` is true if the deadline ended a warm-up or a cool-down. */
  constructor(options: StateOptions, onDeadline: (hasChangeEnded: boolean) => void) {
    const { profile, setId } = options;
    const polled = profile.controls.filter((control) => isPolled(profile, setId, control));
    this.profile = profile;
    this.traits = {
      warmUpMs: profile.timing.warmUpMs,
      coolDownMs: profile.timing.coolDownMs,
      silentInStandby: profile.silentInStandby,
      busyInStandby: profile.busyInStandby,
      optionalQueries: profile.optionalQueries,
      confirmsCommands: getsConfirmations(profile, setId),
      hasPowerControl: controlNamed(profile, POWER) !== undefined,
      isPowerPolled: polled.some(({ name }) => name === POWER),
      canShowReadiness: polled.some(
        ({ name, type, worksInStandby }) => name !== POWER && type !== 'sensor' && !worksInStandby,
      ),
    };
    this.guard = new ErrorGuard(options.log);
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

  /** Not for the power, which changes only through `track`. */
  set(control: Control, value: Value | null): void {
    if (!hasState(control) || this.#values.get(control.name) === value) return;
    this.#values.set(control.name, value);
    this.#snapshot = undefined;
  }

  /**
   * The target of a confirmed power command, until the device or its smart plug has reported it. After that,
   * another state means that someone has used the remote.
   */
  get expectedPower(): OnOff | undefined {
    return this.#expectedPower;
  }

  set expectedPower(target: OnOff | undefined) {
    if (target !== this.#expectedPower) this.#snapshot = undefined;
    this.#expectedPower = target;
  }

  /** The device still reports its old state, and may yet get the command again. */
  get isPowerLate(): boolean {
    const power = onOffOf(this.#tracker);
    return this.#expectedPower !== undefined && power !== null && power !== this.#expectedPower;
  }

  /** Why the device is silent. A model that is silent in standby may also just be off, so that is not certain. */
  get silence(): Silence | undefined {
    const { responding } = this.#tracker;
    if (responding === false && this.#notRespondingMessage)
      return { isCertain: true, advice: this.#notRespondingMessage };
    if (responding !== null || !this.#nothingReceivedMessage) return undefined;
    return { isCertain: false, advice: this.#nothingReceivedMessage };
  }

  /** Why power ON may fail, if the device did not accept its standby enable. */
  get wakeProblem(): string | undefined {
    return this.#wakeProblem;
  }

  noteRefusedSetup(code: string | undefined): void {
    const problem = code && explainWakeProblem(code);
    if (problem && problem !== this.#wakeProblem) this.#warnWithMenuNote(problem);
    this.#wakeProblem = problem;
  }

  reportIgnoredPowerCommand(target: OnOff): void {
    const message = explainIgnoredPowerCommand(target, this.#wakeProblem);
    this.lastError = message;
    this.#warnWithMenuNote(message);
  }

  #warnWithMenuNote(message: string): void {
    const { Menu: menuNote } = this.profile.notes;
    this.#options.log.warn(menuNote ? `${message}. Menu: ${menuNote}` : message);
  }

  noteReported(control: Control, isReported: boolean): void {
    if (isReported) this.#unreported.delete(control);
    else this.#unreported.add(control);
  }

  noteConfirmedSetting(control: Control): void {
    if (onOffOf(this.#tracker) !== 'on') this.#setWhileNotOn.add(control);
    this.track({ type: 'settingConfirmed' });
  }

  track(event: PowerEvent): void {
    const before = this.#tracker;
    const after = nextTracker(before, event, this.traits, now());
    this.#tracker = after;
    if (this.#expectedPower && showsMovement(event, this.#expectedPower)) this.expectedPower = undefined;
    if (!publishesSameState(before, after)) this.#snapshot = undefined;
    if (deadlineOf(after) !== deadlineOf(before)) this.#setTimer();

    const stoppedResponding = after.responding === false && before.responding !== false;
    const respondsAgain = after.responding === true && before.responding === false;
    const isNoLongerOn = onOffOf(before) === 'on' && onOffOf(after) !== 'on';
    const wentOffExternally = isNoLongerOn && !OWN_POWER_EVENTS.includes(event.type);
    if (stoppedResponding || wentOffExternally)
      this.#forgetReadings(this.profile.controls, stoppedResponding);

    // The device may have ignored those commands in standby, or been on only for a moment between two polls.
    const isPowerQuery = event.type === 'powerReading' || event.type === 'powerQueryFailed';
    const isStillOff = isPowerQuery && onOffOf(after) === 'off';
    if (isStillOff && this.#setWhileNotOn.size > 0) this.#forgetReadings(this.#setWhileNotOn, false);
    if (isStillOff || onOffOf(after) === 'on') this.#setWhileNotOn.clear();

    // A wrong cable is the commonest setup error. On models such as LG TVs, it looks just like standby.
    const isSilentQuery = event.type === 'powerQueryFailed' && event.cause === 'silence';
    const mayBeWrongCable =
      this.traits.silentInStandby &&
      after.responding === null &&
      after.answersQueries !== false &&
      after.failedQueries?.count === FAILURES_TO_CONCLUDE;
    if (isSilentQuery && mayBeWrongCable) this.#reportNothingReceived();
    if (stoppedResponding) this.#reportNotResponding(before.change?.toward === 'on');
    else if (respondsAgain) this.#reportResponding();
  }

  /** Counts an exchange's outcome towards `responding`. */
  trackExchange(
    requestKind: PowerEvents['exchangeEnded']['requestKind'],
    request: DeviceRequest,
    outcome: ExchangeOutcome,
  ): void {
    if (!request.driverRequest || outcome.kind === 'broken') return;
    if (outcome.kind !== 'timedOut') {
      this.track({ type: 'exchangeEnded', requestKind, response: 'answer' });
      return;
    }
    this.#explainNoReply = () => explainNoReply(request, outcome, this.profile);
    this.track({
      type: 'exchangeEnded',
      requestKind,
      response: isSilence(request, outcome) ? 'silence' : 'garbage',
    });
  }

  /** Restores the saved values that polling will not supply, unless a newer value is already known. */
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
      wait: savedWait(saved),
    });
    const restMs = savedRestMs(profile, saved);
    if (restMs > 0) this.track({ type: 'commandSent', restMs, isConfirmed: false });
  }

  stop(): void {
    this.#isStopped = true;
    this.#setTimer();
  }

  snapshot(): PublishedState {
    this.#snapshot ??= this.#takeSnapshot();
    return this.#snapshot;
  }

  #takeSnapshot(): PublishedState {
    const { responding, answersQueries, isCommandNewerThanSensor, rest } = this.#tracker;
    const lateTarget = this.isPowerLate ? this.#expectedPower : undefined;
    const power = lateTarget ? CHANGING_STATE[lateTarget] : publishedPower(this.#tracker);
    const snapshot: Record<string, Value | boolean | null> = {};
    for (const control of this.profile.controls) {
      if (control.name === POWER) snapshot[POWER] = power && FINAL_STATE[power].toUpperCase();
      else if (hasState(control)) snapshot[control.name] = this.get(control.name);
    }
    snapshot.power_state = power;
    snapshot.last_error = this.#lastError;
    // A user's profile may have a control with one of these names. That control keeps the key.
    if (!('responding' in snapshot)) snapshot.responding = responding;
    if (this.profile.optionalQueries && !('answers_reads' in snapshot))
      snapshot.answers_reads = answersQueries;
    if (this.#options.powerFeedback && !('power_commanded' in snapshot))
      snapshot.power_commanded = isCommandNewerThanSensor;
    const wait = hiddenWait(this.#tracker);
    if (wait && !('waiting_for' in snapshot)) snapshot.waiting_for = wait;
    if (rest && !('busy_for_ms' in snapshot)) snapshot.busy_for_ms = rest.durationMs;
    return snapshot;
  }

  #setTimer(): void {
    this.#cancelTimer?.();
    if (this.#isStopped) return;
    this.#cancelTimer = setDeadline(deadlineOf(this.#tracker), () => {
      const wasChanging = stageOf(this.#tracker) === 'changing';
      try {
        this.track({ type: 'deadline' });
      } catch (error) {
        this.guard.report(error);
        // Nothing else would end these waits.
        this.#tracker = { ...this.#tracker, change: undefined, rest: undefined, slowCommand: undefined };
        this.#snapshot = undefined;
      }
      this.#onDeadline(wasChanging && stageOf(this.#tracker) !== 'changing');
    });
  }

  /**
   * Clears polled values that can no longer be checked. Hour counters stay, as they have stopped. So does the
   * fault of a device that went off, as it may be the reason.
   */
  #forgetReadings(controls: Iterable<Control>, stoppedResponding: boolean): void {
    const { profile, setId } = this.#options;
    if (profile.optionalQueries && this.#tracker.answersQueries !== true) return;
    this.#snapshot = undefined;
    for (const control of controls) {
      const isKept =
        this.#unreported.has(control) ||
        control.unit === 'h' ||
        ((control.name === FAULT || control.worksInStandby === true) && !stoppedResponding);
      if (isPolled(profile, setId, control) && !isKept) this.#values.delete(control.name);
    }
  }

  #reportNothingReceived(): void {
    this.#nothingReceivedMessage = `the device has sent nothing yet, as in standby. If it is on: ${this.#explainNoReply()}`;
    this.#options.log.info(`${this.#nothingReceivedMessage}. ${connectionHints(this.profile)}`);
  }

  #reportNotResponding(isAfterPowerOn: boolean): void {
    if (isAfterPowerOn && this.#wakeProblem) {
      this.#notRespondingMessage = `the device is not responding: ${this.#wakeProblem}`;
      this.lastError = this.#notRespondingMessage;
      this.#options.log.warn(this.#notRespondingMessage);
      return;
    }
    this.#notRespondingMessage = `the device is not responding: ${this.#explainNoReply()}`;
    this.lastError = this.#notRespondingMessage;
    this.#options.log.warn(`${this.#notRespondingMessage}. ${connectionHints(this.profile)}`);
  }

  #reportResponding(): void {
    if (this.#lastError === this.#notRespondingMessage) this.lastError = null;
    this.#options.log.info('the device is responding again');
  }
}
