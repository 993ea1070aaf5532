import type { Log } from '../common/log.js';
import type { Exchange, LineUser } from '../line/exchange.js';
import type { Line } from '../line/line.js';
import type { Command, Invalid } from '../profile/command.js';
import { isSurelyPolled, type Control, type Profile } from '../profile/profile.js';
import { Poller } from './poller.js';
import { invalidResult, isAck, type Result } from './result.js';
import { CommandRunner } from './runner.js';
import { DeviceState, type Snapshot } from './state.js';

export interface DeviceListener {
  readonly onState: (state: Snapshot) => void;
  readonly onAvailability: (isOnline: boolean) => void;
}

export interface DeviceOptions {
  readonly profile: Profile;
  readonly setId: number;
  readonly line: Line;
  readonly log: Log;
  readonly listener: DeviceListener;
}

type Report = (result: Result) => void;

/** One set: joins its commands, its polls and its state to its line. */
export class Device implements LineUser {
  readonly profile: Profile;
  readonly #options: DeviceOptions;
  readonly #state: DeviceState;
  readonly #runner: CommandRunner;
  readonly #poller: Poller;
  #life: 'new' | 'started' | 'stopped' = 'new';
  #published: Snapshot | undefined;
  #wasWaiting = false;
  #unfinishedNotice: Buffer = Buffer.alloc(0);

  constructor(options: DeviceOptions) {
    const { profile, setId, line, log } = options;
    const onChange = this.#changed.bind(this);
    this.profile = profile;
    this.#options = options;
    this.#state = new DeviceState(profile, log, () => {
      if (this.#isLive) this.#poller.poll();
      onChange();
    });
    this.#runner = new CommandRunner(profile, setId, this.#state, {
      onChange,
      onResult: (job, result) => {
        this.#answer(result, job.report);
      },
    });
    this.#poller = new Poller(profile, setId, this.#state, {
      onChange,
      onRefreshed: this.#announceState.bind(this),
    });
    line.attach(this);
  }

  /** Until this is called, commands wait and no state goes out, as it would overwrite the saved one. */
  start(saved: Readonly<Record<string, unknown>> = {}): void {
    if (this.#life !== 'new') return;
    this.#life = 'started';
    for (const control of this.profile.controls) {
      if (!isSurelyPolled(this.profile, this.#options.setId, control))
        this.#state.restore(control, saved[control.name]);
    }
    if (this.#isLive) this.#poller.poll();
    this.#changed();
  }

  /** Ends all but the exchange in flight, which is the line's to finish. */
  stop(): void {
    this.#runner.close({ status: 'shutdown', message: 'the bridge stopped before sending it' });
    if (this.#life === 'started') this.#life = 'stopped';
    this.#poller.stop();
    this.#state.power.stop();
  }

  submit(command: Command, report: Report): void {
    this.#runner.submit({ command, report, receivedAt: performance.now() });
    this.#runner.updateHold();
    this.#options.line.wake();
  }

  refuse(invalid: Invalid, report: Report): void {
    this.#answer(invalidResult(invalid), report);
  }

  /** Reads the set now where it can be read, then publishes the state, changed or not. */
  refresh(): void {
    if (this.#isLive && this.#poller.refresh()) this.#options.line.wake();
    else this.#announceState();
  }

  /** Reads one control, whatever the power, and resolves once the state shows what came of it. */
  read(control: Control): Promise<void> {
    return new Promise((resolve) => {
      this.#poller.ask(control, resolve);
      this.#options.line.wake();
    });
  }

  assume({ control, value }: Command): void {
    this.#state.set(control, value);
    this.#changed();
  }

  sensePower(state: 'on' | 'off'): void {
    this.#state.power.sensed(state);
    this.#changed();
  }

  /** Tells the listener all that it has been told before. */
  announce(): void {
    this.#announceAvailability();
    this.#announceState();
  }

  nextCommand(): Exchange | undefined {
    return this.#isLive ? this.#runner.next() : undefined;
  }

  nextPoll(): Exchange | undefined {
    return this.#poller.next();
  }

  onPortChange(): void {
    const { status } = this.#options.line;
    this.#announceAvailability();
    if (this.#life === 'stopped') this.#state.power.stop();
    else if (status.state === 'closed') {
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
    const found = this.profile.driver.notices?.(Buffer.concat([this.#unfinishedNotice, chunk]));
    if (!found || !this.#isLive) return;
    this.#unfinishedNotice = found.rest;
    for (const state of found.states) this.#state.power.reported(state, 'announced');
    if (found.states.length > 0) this.#changed();
  }

  get #isLive(): boolean {
    return this.#life === 'started' && this.#options.line.status.state === 'open';
  }

  /** A result follows the state that it caused. */
  #answer(result: Result, report: Report): void {
    if (result.status === 'ok') this.#state.lastError = null;
    else if (!isAck(result)) this.#state.lastError = result.message ?? result.status;
    this.#publishChanges();
    report(result);
  }

  #changed(): void {
    const { isWaiting } = this.#state.power;
    if (isWaiting && !this.#wasWaiting && this.#isLive) this.#poller.schedule();
    this.#wasWaiting = isWaiting;
    this.#publishChanges();
    this.#runner.updateHold();
    this.#options.line.wake();
  }

  #publishChanges(): void {
    if (this.#life === 'new') return;
    const [before, now] = [this.#published, this.#state.snapshot()];
    if (before && Object.keys(now).every((key) => now[key] === before[key])) return;
    this.#published = now;
    this.#options.listener.onState(now);
  }

  #announceState(): void {
    this.#published = undefined;
    this.#publishChanges();
  }

  #announceAvailability(): void {
    const { state } = this.#options.line.status;
    if (state !== 'opening') this.#options.listener.onAvailability(state === 'open');
  }
}
