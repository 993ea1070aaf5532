import { NO_BYTES } from '../common/bytes.js';
import { now } from '../common/clock.js';
import { findName } from '../common/text.js';
import { POWER_STATES } from '../drivers/driver.js';
import { POWER, type Control, type Profile, type Query, type Value } from '../profile/profile.js';
import { unsolicitedValue } from '../profile/reading.js';
import { readingsIn } from '../profile/status-readings.js';
import { FINAL_STATE } from './power/tracker.js';
import type { DeviceState } from './state.js';

/** After this long, the rest of a status message is no longer expected. */
const UNFINISHED_LIMIT_MS = 2000;

/** A control's reading that the exchange in progress deals with. Without a value, any reading of it. */
export interface AwaitedReading {
  readonly control: Control;
  readonly value?: Value | null | undefined;
}

type Interpret = (control: Control, query: Query, data: string) => Value | null;

/** Reads all that arrives on the serial line, also during an exchange, and stores what the device announces. */
export class UnsolicitedReader {
  readonly #profile: Profile;
  readonly #setId: number;
  readonly #state: DeviceState;
  readonly #interpret: Interpret;
  readonly #hasStatusMessages: boolean;
  #unfinishedNotice = NO_BYTES;
  #unfinishedStatus = NO_BYTES;
  #lastByteAt = 0;
  #awaited: AwaitedReading | undefined;

  constructor(state: DeviceState, setId: number, interpret: Interpret) {
    this.#profile = state.profile;
    this.#setId = setId;
    this.#state = state;
    this.#interpret = interpret;
    this.#hasStatusMessages = state.profile.controls.some(({ reply }) => reply);
  }

  /** The start of a status message whose end has not come yet. */
  get unfinished(): Buffer {
    const isRecent = this.#unfinishedStatus.length > 0 && now() - this.#lastByteAt < UNFINISHED_LIMIT_MS;
    return isRecent ? this.#unfinishedStatus : NO_BYTES;
  }

  /** For a reply that had no end, so that it does not become the start of the next one. */
  dropUnfinished(): void {
    this.#unfinishedStatus = NO_BYTES;
  }

  /** Holds for the next chunk, which the exchange sees first. So an echo sets nothing, and no answer counts twice. */
  leaveToExchange(awaited: AwaitedReading): void {
    this.#awaited = awaited;
  }

  /** Returns true if the device announced something. */
  read(chunk: Buffer): boolean {
    const hasNotice = this.#readNotices(chunk);
    const hasStatus = this.#hasStatusMessages && this.#readStatus(chunk);
    return hasNotice || hasStatus;
  }

  #readNotices(chunk: Buffer): boolean {
    const { driver, controls } = this.#profile;
    const received = Buffer.concat([this.#unfinishedNotice, chunk]);
    // Bytes that make the driver throw must not be kept for the next time.
    this.#unfinishedNotice = NO_BYTES;
    const found = driver.findUnsolicited?.(received, this.#setId);
    if (!found) return false;
    this.#unfinishedNotice = found.rest;
    const values = found.lines.flatMap((message) =>
      controls.flatMap((control) => {
        const value = unsolicitedValue(control, message);
        return value === undefined ? [] : [{ control, value }];
      }),
    );
    if (found.states.length + values.length === 0) return false;
    this.#noteResponding();
    for (const state of found.states) this.#state.track({ type: 'powerAnnounced', state });
    for (const { control, value } of values) this.#state.set(control, value);
    return true;
  }

  #readStatus(chunk: Buffer): boolean {
    const { driver, controls } = this.#profile;
    const received = Buffer.concat([this.unfinished, chunk]);
    const awaited = this.#awaited;
    this.#awaited = undefined;
    this.#unfinishedStatus = NO_BYTES;
    this.#lastByteAt = now();
    const found = driver.findStatusMessages?.(received, this.#setId, false);
    this.#unfinishedStatus = found?.rest ?? NO_BYTES;

    const latest = new Map<Control, Value | null>();
    for (const message of found?.messages ?? []) {
      for (const { control, reply, data, certainty } of readingsIn(message, controls, driver.radix))
        if (certainty !== 'doubtful') latest.set(control, this.#interpret(control, reply.reading, data));
    }
    if (awaited && isAwaited(awaited, latest.get(awaited.control))) latest.delete(awaited.control);
    if (latest.size === 0) return false;

    this.#noteResponding();
    // The power goes first, because going off clears the settings.
    const power = [...latest].find(([{ name }]) => name === POWER)?.[1];
    const state = findName(String(power), POWER_STATES);
    if (state) this.#state.track({ type: 'powerAnnounced', state });
    for (const [control, value] of latest) if (control.name !== POWER) this.#state.set(control, value);
    return true;
  }

  /** An unsolicited message shows that the device responds, just as an answer does. */
  #noteResponding(): void {
    this.#state.track({ type: 'exchangeEnded', requestKind: 'optional', response: 'answer' });
  }
}

function isAwaited({ control, value }: AwaitedReading, reading: Value | null | undefined): boolean {
  if (value === undefined) return true;
  const power = control.name === POWER ? findName(String(reading), POWER_STATES) : undefined;
  return value === (power ? FINAL_STATE[power].toUpperCase() : reading);
}
