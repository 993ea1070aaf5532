import type { Exchange, LineClient } from '../line/exchange.js';
import type { SerialLine } from '../line/line.js';
import type { Command, InvalidCommand } from '../profile/command.js';
import { POWER, type Control, type Profile } from '../profile/profile.js';
import { unsolicitedValue } from '../profile/reading.js';
import type { Settled } from './power/tracker.js';
import { CodeMemory } from './working-codes.js';
import { needsNoRecord } from './commands/plan.js';
import { Poller } from './polling/poller.js';
import { Reader } from './polling/query-runner.js';
import { describeFailure, invalidResult, isAck, type Result } from './commands/result.js';
import { CommandRunner } from './commands/runner.js';
import type { Saved } from './saved-state.js';
import { StandbyEnable } from './commands/standby-enable.js';
import { DeviceState, type Snapshot, type StateOptions } from './state.js';

export interface DeviceListener {
  /** An early one must not be retained, as the saved state may still come. */
  readonly onState: (state: Snapshot, isEarly: boolean) => void;
  readonly onAvailability: (isOnline: boolean) => void;
}

export interface DeviceOptions extends StateOptions {
  readonly line: SerialLine;
  readonly listener: DeviceListener;
}

type Report = (result: Result) => void;

/** One set: joins its commands, its polls and its state to its line. */
export class Device implements LineClient {
  readonly profile: Profile;
  readonly #options: DeviceOptions;
  readonly #state: DeviceState;
  readonly #runner: CommandRunner;
  readonly #poller: Poller;
  readonly #announceState = this.#publishAnew.bind(this);
  #life: 'new' | 'early' | 'started' | 'stopped' = 'new';
  #published: Snapshot | undefined;
  #unfinishedNotice: Buffer = Buffer.alloc(0);

  constructor(options: DeviceOptions) {
    const { profile, setId, line, log } = options;
    const onChange = this.#changed.bind(this);
    this.profile = profile;
    this.#options = options;
    const state = (this.#state = new DeviceState(options, (hasMoved) => {
      if (hasMoved && this.#isLive) this.#poller.poll();
      onChange();
    }));
    const address = { profile, setId, isAlone: () => line.clientCount === 1 };
    const reader = new Reader(address, state, log);
    const standby = new StandbyEnable(address, state);
    this.#runner = new CommandRunner(
      { address, state, reader, standby, codes: new CodeMemory() },
      {
        onChange,
        onResult: (job, result) => {
          this.#answer(result, job.report);
        },
      },
    );
    this.#poller = new Poller(state, reader, onChange);
    line.attach(this);
  }

  get isOnline(): boolean {
    return this.#options.line.status.state === 'open';
  }

  get state(): Snapshot {
    return this.#state.snapshot();
  }

  /** Until this is called, commands wait and no state goes out, as it would overwrite the saved one. */
  start(saved: Saved = {}): void {
    if (!this.#isWaiting) return;
    this.#life = 'started';
    this.#state.restore(saved);
    if (this.#isLive) this.#poller.poll();
    this.#changed();
  }

  /** Lets the commands run that need no record, while the saved state may still come. */
  runEarly(): void {
    if (this.#life !== 'new') return;
    this.#life = 'early';
    this.#options.line.requestTurn();
  }

  /** Ends all but the exchange in flight, which is the line's to finish. */
  stop(message = 'the bridge stopped before sending it'): void {
    this.#runner.close({ status: 'shutdown', message });
    this.#life = this.#isWaiting ? 'new' : 'stopped';
    this.#poller.stop();
    this.#state.stop();
  }

  submit(command: Command, report: Report): void {
    this.#runner.submit({ command, report, receivedAt: performance.now() });
    this.#options.line.requestTurn();
    this.#runner.review();
  }

  refuse(invalid: InvalidCommand, report: Report): void {
    this.#answer(invalidResult(invalid), report);
  }

  /** Reads the set now where it can be read, then publishes the state, changed or not. */
  refresh(): void {
    if (!this.#isLive || !this.#poller.canRead) this.#announceState();
    else {
      this.#poller.refresh(this.#announceState);
      this.#options.line.requestTurn();
    }
  }

  /** Reads one control, whatever the power, and resolves once the state shows what came of it. */
  read(control: Control): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isLive) this.#poller.readOnce(control, resolve);
      else resolve();
      this.#options.line.requestTurn();
    });
  }

  assume({ control, value }: Command): void {
    if (control.name === POWER) this.#state.tell({ type: 'assumed', state: value === 'ON' ? 'on' : 'off' });
    else this.#state.set(control, value);
    this.#changed();
  }

  /** `isReplay` is for a word that the broker has stored, which may be of any age. */
  sensePower(state: Settled, isReplay = false): void {
    this.#state.tell({ type: 'sensed', state, isReplay });
    this.#changed();
  }

  /** Tells the listener all that it has been told before. */
  announce(): void {
    this.#announceAvailability();
    this.#announceState();
  }

  nextCommand(): Exchange | undefined {
    if (this.#life === 'early' && this.isOnline) return this.#runner.next(needsNoRecord);
    return this.#isLive ? this.#runner.next() : undefined;
  }

  nextPoll(): Exchange | undefined {
    return this.#poller.next();
  }

  onPortChange(): void {
    const { status } = this.#options.line;
    this.#announceAvailability();
    if (this.#life === 'stopped') return;
    if (status.state === 'closed') {
      this.#runner.close({
        status: 'offline',
        message: `nothing was sent, as the port is not open: ${status.cause}`,
      });
      this.#poller.stop();
    } else {
      this.#runner.open();
      if (this.#isLive) this.#poller.poll();
    }
  }

  onData(chunk: Buffer): void {
    const found = this.profile.driver.findUnsolicited?.(Buffer.concat([this.#unfinishedNotice, chunk]));
    if (!found || !this.#isLive) return;
    this.#unfinishedNotice = found.rest;
    const values = found.lines.flatMap((line) =>
      this.profile.controls.flatMap((control) => {
        const value = unsolicitedValue(control, line);
        return value === undefined ? [] : [{ control, value }];
      }),
    );
    if (found.states.length + values.length === 0) return;
    this.#state.tell({ type: 'heard', to: 'setting', what: 'answer' });
    for (const state of found.states) this.#state.tell({ type: 'notice', state });
    for (const { control, value } of values) this.#state.set(control, value);
    this.#changed();
  }

  get #isWaiting(): boolean {
    return this.#life === 'new' || this.#life === 'early';
  }

  get #isLive(): boolean {
    return this.#life === 'started' && this.isOnline;
  }

  /** A result follows the state that it caused. */
  #answer(result: Result, report: Report): void {
    if (result.status === 'ok') this.#state.lastError = null;
    else if (!isAck(result)) this.#state.lastError = describeFailure(result);
    if (this.#life === 'early' && result.attempts) this.#options.listener.onState(this.state, true);
    this.#publishChanges();
    report(result);
  }

  #changed(): void {
    this.#publishChanges();
    this.#poller.schedule();
    this.#runner.review();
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

  #publishAnew(): void {
    this.#published = undefined;
    this.#publishChanges();
  }

  #announceAvailability(): void {
    const { state } = this.#options.line.status;
    if (state !== 'opening') this.#options.listener.onAvailability(state === 'open');
  }
}
