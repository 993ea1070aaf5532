import type { Exchange, LineClient } from '../line/exchange.js';
import type { SerialLine } from '../line/line.js';
import type { Command, InvalidCommand } from '../profile/command.js';
import { POWER, type Control, type Profile } from '../profile/profile.js';
import { unsolicitedValue } from '../profile/reading.js';
import type { OnOff } from './power/tracker.js';
import { WorkingCodes } from './working-codes.js';
import { needsNoSavedState } from './commands/plan.js';
import { Poller } from './polling/poller.js';
import { QueryRunner } from './polling/query-runner.js';
import { describeFailure, invalidResult, isAck, type Result } from './commands/result.js';
import { CommandRunner } from './commands/runner.js';
import type { SavedState } from './saved-state.js';
import { StandbyEnable } from './commands/standby-enable.js';
import { DeviceState, type PublishedState, type StateOptions } from './state.js';

export interface DeviceListener {
  /** An early one must not be retained, as the saved state may still come. */
  readonly onState: (state: PublishedState, isEarly: boolean) => void;
  readonly onAvailability: (isOnline: boolean) => void;
}

export interface DeviceOptions extends StateOptions {
  readonly line: SerialLine;
  readonly listener: DeviceListener;
}

type OnResult = (result: Result) => void;

/** One set: joins its commands, its polls and its state to its line. */
export class Device implements LineClient {
  readonly profile: Profile;
  readonly #options: DeviceOptions;
  readonly #state: DeviceState;
  readonly #runner: CommandRunner;
  readonly #poller: Poller;
  readonly #announceState = this.#republishState.bind(this);
  #lifecycle: 'new' | 'early' | 'started' | 'stopped' = 'new';
  #published: PublishedState | undefined;
  #partialLine: Buffer = Buffer.alloc(0);

  constructor(options: DeviceOptions) {
    const { profile, setId, line, log } = options;
    const onChange = this.#changed.bind(this);
    this.profile = profile;
    this.#options = options;
    const state = (this.#state = new DeviceState(options, (hasMoved) => {
      if (hasMoved && this.#isRunning) this.#poller.poll();
      onChange();
    }));
    const recipient = { profile, setId, isAloneOnLine: () => line.clientCount === 1 };
    const queries = new QueryRunner(recipient, state, log);
    const standby = new StandbyEnable(recipient, state);
    this.#runner = new CommandRunner(
      { recipient, state, queries, standby, codes: new WorkingCodes() },
      {
        onChange,
        onResult: (queued, result) => {
          this.#deliverResult(result, queued.onResult);
        },
      },
    );
    this.#poller = new Poller(state, queries, onChange);
    line.attach(this);
  }

  get isOnline(): boolean {
    return this.#options.line.status.state === 'open';
  }

  get state(): PublishedState {
    return this.#state.snapshot();
  }

  /** Until this is called, commands wait and no state goes out, as it would overwrite the saved one. */
  start(saved: SavedState = {}): void {
    if (!this.#isWaiting) return;
    this.#lifecycle = 'started';
    this.#state.restore(saved);
    if (this.#isRunning) this.#poller.poll();
    this.#changed();
  }

  /** Lets the commands run that need no record, while the saved state may still come. */
  startBeforeSavedState(): void {
    if (this.#lifecycle !== 'new') return;
    this.#lifecycle = 'early';
    this.#options.line.requestTurn();
  }

  /** Ends all but the exchange in flight, which is the line's to finish. */
  stop(message = 'the bridge stopped before sending it'): void {
    this.#runner.close({ status: 'shutdown', message });
    this.#lifecycle = this.#isWaiting ? 'new' : 'stopped';
    this.#poller.stop();
    this.#state.stop();
  }

  submit(command: Command, onResult: OnResult): void {
    this.#runner.submit({ command, onResult, receivedAt: performance.now() });
    this.#options.line.requestTurn();
    this.#runner.checkDeadlines();
  }

  rejectInvalid(invalid: InvalidCommand, onResult: OnResult): void {
    this.#deliverResult(invalidResult(invalid), onResult);
  }

  /** Reads the device now where it can be read, then publishes the state, changed or not. */
  refresh(): void {
    if (!this.#isRunning || !this.#poller.canQuery) this.#announceState();
    else {
      this.#poller.refresh(this.#announceState);
      this.#options.line.requestTurn();
    }
  }

  /** Reads one control, whatever the power, and resolves once the state shows what came of it. */
  query(control: Control): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isRunning) this.#poller.queryOnce(control, resolve);
      else resolve();
      this.#options.line.requestTurn();
    });
  }

  assume({ control, value }: Command): void {
    if (control.name === POWER) this.#state.track({ type: 'assumed', state: value === 'ON' ? 'on' : 'off' });
    else this.#state.set(control, value);
    this.#changed();
  }

  /** `isReplay` is for a word that the broker has stored, which may be of any age. */
  notePowerSensor(state: OnOff, isReplay = false): void {
    this.#state.track({ type: 'sensorReading', state, isReplay });
    this.#changed();
  }

  /** Tells the listener all that it has been told before. */
  republish(): void {
    this.#announceAvailability();
    this.#announceState();
  }

  nextCommand(): Exchange | undefined {
    if (this.#lifecycle === 'early' && this.isOnline) return this.#runner.next(needsNoSavedState);
    return this.#isRunning ? this.#runner.next() : undefined;
  }

  nextPoll(): Exchange | undefined {
    return this.#poller.next();
  }

  onPortChange(): void {
    const { status } = this.#options.line;
    this.#announceAvailability();
    if (this.#lifecycle === 'stopped') return;
    if (status.state === 'closed') {
      this.#runner.close({
        status: 'offline',
        message: `nothing was sent, as the port is not open: ${status.cause}`,
      });
      this.#poller.stop();
    } else {
      this.#runner.open();
      if (this.#isRunning) this.#poller.poll();
    }
  }

  onData(chunk: Buffer): void {
    const found = this.profile.driver.findUnsolicited?.(Buffer.concat([this.#partialLine, chunk]));
    if (!found || !this.#isRunning) return;
    this.#partialLine = found.rest;
    const values = found.lines.flatMap((line) =>
      this.profile.controls.flatMap((control) => {
        const value = unsolicitedValue(control, line);
        return value === undefined ? [] : [{ control, value }];
      }),
    );
    if (found.states.length + values.length === 0) return;
    this.#state.track({ type: 'exchangeEnded', to: 'setting', what: 'answer' });
    for (const state of found.states) this.#state.track({ type: 'powerAnnounced', state });
    for (const { control, value } of values) this.#state.set(control, value);
    this.#changed();
  }

  get #isWaiting(): boolean {
    return this.#lifecycle === 'new' || this.#lifecycle === 'early';
  }

  get #isRunning(): boolean {
    return this.#lifecycle === 'started' && this.isOnline;
  }

  /** A result follows the state that it caused. */
  #deliverResult(result: Result, onResult: OnResult): void {
    if (result.status === 'ok') this.#state.lastError = null;
    else if (!isAck(result)) this.#state.lastError = describeFailure(result);
    if (this.#lifecycle === 'early' && result.attempts) this.#options.listener.onState(this.state, true);
    this.#publishChanges();
    onResult(result);
  }

  #changed(): void {
    this.#publishChanges();
    this.#poller.schedule();
    this.#runner.checkDeadlines();
    this.#options.line.requestTurn();
  }

  #publishChanges(): void {
    if (this.#isWaiting) return;
    const [before, now] = [this.#published, this.#state.snapshot()];
    if (now === before) return;
    this.#published = now;
    if (before && Object.keys(now).every((key) => now[key] === before[key])) return;
    this.#options.listener.onState(now, false);
  }

  #republishState(): void {
    this.#published = undefined;
    this.#publishChanges();
  }

  #announceAvailability(): void {
    const { state } = this.#options.line.status;
    if (state !== 'opening') this.#options.listener.onAvailability(state === 'open');
  }
}
