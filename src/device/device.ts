import { now } from '../common/clock.js';
import type { ErrorGuard } from '../common/error-guard.js';
import type { Exchange, LineClient } from '../line/exchange.js';
import type { SerialLine } from '../line/line.js';
import type { Command, InvalidCommand } from '../profile/command.js';
import { POWER, type Control, type Profile } from '../profile/profile.js';
import { needsNoSavedState } from './commands/plan.js';
import { describeFailure, invalidResult, isSuccess, type Result } from './commands/result.js';
import { CommandRunner } from './commands/runner.js';
import { StandbyEnable } from './commands/standby-enable.js';
import { explainFailedQuery } from './error-messages.js';
import { FallbackQuery } from './polling/fallback-query.js';
import { Poller } from './polling/poller.js';
import { QueryRunner } from './polling/query-runner.js';
import { isResting } from './power/rest.js';
import type { OnOff, PowerEvent } from './power/tracker.js';
import type { SavedState } from './saved-state.js';
import { DeviceState, type PublishedState, type Silence, type StateOptions } from './state.js';
import { UnsolicitedReader } from './unsolicited.js';
import { WorkingCodes } from './working-codes.js';

export interface DeviceListener {
  /**
   * A state with `isEarly` must not be retained, as it could overwrite a saved state that is still to come.
   */
  readonly onState: (state: PublishedState, isEarly: boolean) => void;
  readonly onAvailability: (isOnline: boolean) => void;
}

export interface DeviceOptions extends StateOptions {
  readonly line: SerialLine;
  readonly listener: DeviceListener;
}

type OnResult = (result: Result) => void;

/**
 * One TV or projector. Connects its commands, polling and state to its serial line. An exception stays in here, so
 * that it reaches neither the process nor the other devices on that line.
 */
export class Device implements LineClient {
  readonly profile: Profile;
  readonly #options: DeviceOptions;
  readonly #state: DeviceState;
  readonly #guard: ErrorGuard;
  readonly #runner: CommandRunner;
  readonly #poller: Poller;
  readonly #queries: QueryRunner;
  readonly #unsolicited: UnsolicitedReader;
  /** Bound once, because the poller merges refreshes that have the same callback. */
  readonly #boundRepublishState = this.#republishState.bind(this);
  #lifecycle: 'new' | 'early' | 'started' = 'new';
  #isStopped = false;
  #pollsBeforeSavedState = false;
  /** News of the power that came before the saved state, and is newer than it. */
  #earlyPowerEvent: PowerEvent | undefined;
  #published: PublishedState | undefined;
  #wasOnline: boolean | undefined;

  constructor(options: DeviceOptions) {
    const { profile, setId, line, log } = options;
    const onChange = this.#handleChange.bind(this);
    this.profile = profile;
    this.#options = options;
    const state = new DeviceState(options, (hasChangeEnded) => {
      if (hasChangeEnded && this.#mayPoll) this.#poller.startPolling();
      onChange();
    });
    this.#state = state;
    this.#guard = state.guard;
    this.#unsolicited = new UnsolicitedReader(state, setId, (...reading) =>
      this.#queries.interpret(...reading),
    );
    const recipient = {
      unsolicited: this.#unsolicited,
      profile,
      setId,
      isAloneOnLine: () => line.clientCount === 1,
      echoes: profile.driver.echoes === true,
    };
    const queries = new QueryRunner(recipient, state, log);
    this.#queries = queries;
    const fallback = new FallbackQuery(state, queries);
    const standby = new StandbyEnable(recipient, state, queries);
    this.#runner = new CommandRunner(
      { recipient, state, queries, fallback, standby, codes: new WorkingCodes() },
      {
        onChange,
        onResult: (job, result) => {
          if (isSuccess(result)) this.#poller.noteSuccess(job.command.control);
          this.#deliverResult(result, job.onResult);
        },
      },
    );
    this.#poller = new Poller(state, queries, fallback, onChange);
    line.attach(this);
  }

  get isOnline(): boolean {
    return this.#options.line.status.state === 'open';
  }

  get state(): PublishedState {
    return this.#state.snapshot();
  }

  get silence(): Silence | undefined {
    return this.#state.silence;
  }

  /** Until this is called, commands wait and no state is published, as it would overwrite the saved state. */
  start(saved: SavedState = {}): void {
    if (!this.#awaitsSavedState || this.#isStopped) return;
    this.#lifecycle = 'started';
    this.#guard.run(() => {
      this.#state.restore(saved);
    });
    if (this.#earlyPowerEvent) this.#track(this.#earlyPowerEvent);
    if (this.#isRunning) this.#poller.startPolling();
    this.#handleChange();
  }

  /** Lets commands run that do not depend on the saved state, while that may still arrive. */
  startBeforeSavedState(): void {
    if (this.#lifecycle !== 'new') return;
    this.#lifecycle = 'early';
    this.#options.line.requestTurn();
  }

  /** For a start with no broker. Nothing is published until the saved state has come, or is known to be missing. */
  pollBeforeSavedState(): void {
    if (!this.#awaitsSavedState || this.#pollsBeforeSavedState) return;
    this.#pollsBeforeSavedState = true;
    if (this.#mayPoll) this.#poller.startPolling();
    this.#handleChange();
  }

  /** Ends all commands and polls. The serial line finishes the exchange in progress. */
  stop(message = 'the bridge stopped before sending it'): void {
    this.#runner.close({ status: 'shutdown', message });
    this.#isStopped = true;
    this.#poller.stop();
    this.#state.stop();
  }

  submit(command: Command, onResult: OnResult): void {
    const job = { command, onResult, receivedAt: now(), progress: { attempts: 0 } };
    this.#guard.run(() => {
      this.#runner.submit(job);
    });
    this.#options.line.requestTurn();
    this.#checkDeadlines();
  }

  rejectInvalid(invalid: InvalidCommand, onResult: OnResult): void {
    this.#deliverResult(invalidResult(invalid), onResult);
  }

  /** Queries every control that has a query, then publishes the state even if it has not changed. */
  refresh(): void {
    if (!this.#isRunning || !this.#poller.canQuery) this.#boundRepublishState();
    else {
      this.#poller.refresh(this.#boundRepublishState);
      this.#options.line.requestTurn();
    }
  }

  /** Why the last query gave no value, with the fix. */
  explainLastQuery(): string {
    const { lastQuery } = this.#queries;
    return lastQuery ? explainFailedQuery(lastQuery, this.profile) : 'the port closed before it was sent';
  }

  /** Queries one control, even in standby. Resolves once the state has been updated. */
  queryOnce(control: Control): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isRunning) this.#poller.queryOnce(control, resolve);
      else resolve();
      this.#options.line.requestTurn();
    });
  }

  assume({ control, value }: Command): void {
    if (control.name === POWER)
      this.#trackPowerNews({ type: 'assumed', state: value === 'ON' ? 'on' : 'off' });
    else this.#state.set(control, value);
    this.#handleChange();
  }

  /** `isReplay` marks a retained message from the broker, which may be of any age. */
  notePowerFeedback(state: OnOff, isReplay = false): void {
    const event = { type: 'powerFeedback', state, isReplay } as const;
    if (isReplay) this.#track(event);
    else this.#trackPowerNews(event);
    this.#handleChange();
  }

  /** Reports the availability and the state again, changed or not. */
  republish(): void {
    this.#reportAvailability();
    this.#boundRepublishState();
  }

  nextCommand(): Exchange | undefined {
    if (isResting(this.#state.tracker)) return undefined;
    if (this.#lifecycle === 'early' && this.isOnline) return this.#runner.next(needsNoSavedState);
    return this.#isRunning ? this.#runner.next() : undefined;
  }

  hasUrgentCommand(): boolean {
    if (!this.#isRunning || isResting(this.#state.tracker)) return false;
    return this.#guard.run(() => this.#runner.isPowerOnNext) === true;
  }

  nextPoll(): Exchange | undefined {
    return isResting(this.#state.tracker) ? undefined : this.#poller.next();
  }

  onPortChange(): void {
    const { status } = this.#options.line;
    if (this.isOnline !== this.#wasOnline) this.#reportAvailability();
    this.#wasOnline = this.isOnline;
    if (this.#isStopped) return;
    if (status.state === 'closed') {
      this.#runner.close({
        status: 'offline',
        message: `nothing was sent, as the port is not open: ${status.cause}`,
      });
      this.#poller.stop();
    } else {
      this.#runner.open();
      if (this.#mayPoll) this.#poller.startPolling();
    }
  }

  onData(chunk: Buffer): void {
    if (this.#mayPoll && this.#guard.run(() => this.#unsolicited.read(chunk)) === true) this.#handleChange();
  }

  reportException(error: unknown): string {
    return this.#guard.report(error);
  }

  get #awaitsSavedState(): boolean {
    return this.#lifecycle === 'new' || this.#lifecycle === 'early';
  }

  get #isRunning(): boolean {
    return this.#lifecycle === 'started' && !this.#isStopped && this.isOnline;
  }

  #trackPowerNews(event: PowerEvent): void {
    if (this.#awaitsSavedState) this.#earlyPowerEvent = event;
    this.#track(event);
  }

  #track(event: PowerEvent): void {
    this.#guard.run(() => {
      this.#state.track(event);
    });
  }

  get #mayPoll(): boolean {
    return this.#isRunning || (this.#pollsBeforeSavedState && !this.#isStopped && this.isOnline);
  }

  /** Publishes the state first, so that it is up to date when a client sees the result. */
  #deliverResult(result: Result, onResult: OnResult): void {
    if (result.status === 'ok') this.#state.lastError = null;
    else if (!isSuccess(result)) this.#state.lastError = describeFailure(result);
    if (this.#lifecycle === 'early' && result.attempts) this.#publish(this.state, true);
    this.#publishChanges();
    this.#guard.run(() => {
      onResult(result);
    });
  }

  #handleChange(): void {
    this.#publishChanges();
    this.#guard.run(() => {
      this.#poller.updateTimer();
    });
    this.#checkDeadlines();
    this.#options.line.requestTurn();
  }

  #checkDeadlines(): void {
    this.#guard.run(() => {
      this.#runner.checkDeadlines();
    });
  }

  #publishChanges(): void {
    if (this.#awaitsSavedState) return;
    const previous = this.#published;
    const current = this.#state.snapshot();
    if (current === previous) return;
    this.#published = current;
    if (previous && hasSameValues(previous, current)) return;
    this.#publish(current, false);
  }

  #publish(state: PublishedState, isEarly: boolean): void {
    this.#guard.run(() => {
      this.#options.listener.onState(state, isEarly);
    });
  }

  #republishState(): void {
    this.#published = undefined;
    this.#publishChanges();
  }

  #reportAvailability(): void {
    const { state } = this.#options.line.status;
    if (state === 'opening') return;
    this.#guard.run(() => {
      this.#options.listener.onAvailability(state === 'open');
    });
  }
}

function hasSameValues(a: PublishedState, b: PublishedState): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}
