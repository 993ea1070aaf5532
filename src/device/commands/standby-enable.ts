import type { LineRequest } from '../../line/exchange.js';
import { destinationOf, isStarting, type Settled } from '../power/tracker.js';
import { wireFor, type Address } from '../requests.js';
import type { DeviceState } from '../state.js';
import { exchange, type Steps } from '../sequence.js';

const TRIES = 2;
/** A set that we cannot read may have lost its mains since, and the setting with it. */
const RENEW_MS = 600_000;

/** Sends the code that a set must get while on, or it cannot be woken later. */
export class StandbyEnable {
  readonly #address: Address;
  readonly #state: DeviceState;
  #sentAt = -Infinity;
  #hasConfirmed = false;
  #lastSeen: Settled | null = null;

  constructor(address: Address, state: DeviceState) {
    this.#address = address;
    this.#state = state;
  }

  /** Once each time that the set is found on, as its remote may turn it off at any moment. */
  get isDue(): boolean {
    const { belief } = this.#state;
    const destination = destinationOf(belief);
    if (destination === 'off' && this.#lastSeen !== 'off') this.#sentAt = -Infinity;
    this.#lastSeen = destination;
    if (this.#address.profile.standbyEnable === undefined) return false;
    return (
      this.#sentAt === -Infinity && (this.#hasConfirmed || (belief.power === 'on' && !isStarting(belief)))
    );
  }

  /** A set that confirms a setting is on, whatever the record says. */
  noteConfirmed(): void {
    const isStale = !this.#state.belief.answersReads && performance.now() - this.#sentAt > RENEW_MS;
    if (isStale) this.#sentAt = -Infinity;
    this.#hasConfirmed = this.#sentAt === -Infinity;
  }

  /** Does nothing where the set has had it. */
  *send(): Steps<void, LineRequest> {
    const code = this.#address.profile.standbyEnable;
    if (code === undefined || this.#sentAt !== -Infinity) return;
    for (let tries = 0; tries < TRIES; tries++) {
      const wire = wireFor(this.#address, code, false);
      const outcome = yield* exchange(wire);
      if (outcome.kind === 'broken') return;
      this.#state.hear('command', wire, outcome);
      // A set that already has it may refuse it.
      if (outcome.kind === 'done' || (outcome.kind === 'refused' && outcome.cause !== 'garbled')) break;
    }
    this.#sentAt = performance.now();
    this.#hasConfirmed = false;
  }
}
