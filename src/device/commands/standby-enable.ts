import type { LineRequest } from '../../line/exchange.js';
import { onOffOf, isOnButNotReady, type OnOff } from '../power/tracker.js';
import { buildRequest, type Recipient } from '../requests.js';
import type { DeviceState } from '../state.js';
import { exchange, type Sequence } from '../sequence.js';

const TRIES = 2;
/** A set that we cannot read may have lost its mains since, and the setting with it. */
const RENEW_MS = 600_000;

/** Sends the code that a set must get while on, or it cannot be woken later. */
export class StandbyEnable {
  readonly #recipient: Recipient;
  readonly #state: DeviceState;
  #sentAt = -Infinity;
  #hasConfirmed = false;
  #lastSeen: OnOff | null = null;

  constructor(recipient: Recipient, state: DeviceState) {
    this.#recipient = recipient;
    this.#state = state;
  }

  /** Once each time that the device is found on, as its remote may turn it off at any moment. */
  get isDue(): boolean {
    const { tracker } = this.#state;
    const destination = onOffOf(tracker);
    if (destination === 'off' && this.#lastSeen !== 'off') this.#sentAt = -Infinity;
    this.#lastSeen = destination;
    if (this.#recipient.profile.standbyEnable === undefined) return false;
    return (
      this.#sentAt === -Infinity &&
      (this.#hasConfirmed || (tracker.power === 'on' && !isOnButNotReady(tracker)))
    );
  }

  /** A set that confirms a setting is on, whatever the record says. */
  noteConfirmed(): void {
    const isStale = !this.#state.tracker.answersQueries && performance.now() - this.#sentAt > RENEW_MS;
    if (isStale) this.#sentAt = -Infinity;
    this.#hasConfirmed = this.#sentAt === -Infinity;
  }

  /** Does nothing where the device has had it. */
  *send(): Sequence<void, LineRequest> {
    const code = this.#recipient.profile.standbyEnable;
    if (code === undefined || this.#sentAt !== -Infinity) return;
    for (let tries = 0; tries < TRIES; tries++) {
      const request = buildRequest(this.#recipient, code, false);
      const outcome = yield* exchange(request);
      if (outcome.kind === 'broken') return;
      this.#state.trackExchange('command', request, outcome);
      // A set that already has it may refuse it.
      if (outcome.kind === 'done' || (outcome.kind === 'refused' && outcome.cause !== 'garbled')) break;
    }
    this.#sentAt = performance.now();
    this.#hasConfirmed = false;
  }
}
