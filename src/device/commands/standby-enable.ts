import type { LineRequest } from '../../line/exchange.js';
import { isOnButNotReady, onOffOf, type OnOff } from '../power/tracker.js';
import { buildRequest, type Recipient } from '../requests.js';
import type { DeviceState } from '../state.js';
import { exchange, type Sequence } from '../sequence.js';

const MAX_ATTEMPTS = 2;
/** A device that answers no queries may have lost mains power unnoticed, and this setting with it. */
const RENEW_MS = 600_000;

/**
 * Sharp Aquos and Sony Bravia TVs accept power ON in standby only if they got this code while they were on.
 */
export class StandbyEnable {
  readonly #recipient: Recipient;
  readonly #state: DeviceState;
  #sentAt = -Infinity;
  #isProvenOn = false;
  #lastPower: OnOff | null = null;

  constructor(recipient: Recipient, state: DeviceState) {
    this.#recipient = recipient;
    this.#state = state;
  }

  /**
   * The code is due once each time that the device is found on, as the remote may turn it off at any moment.
   */
  checkDue(): boolean {
    const { tracker } = this.#state;
    const power = onOffOf(tracker);
    if (power === 'off' && this.#lastPower !== 'off') this.#sentAt = -Infinity;
    this.#lastPower = power;
    if (this.#recipient.profile.standbyEnable === undefined) return false;
    const isOnAndReady = tracker.power === 'on' && !isOnButNotReady(tracker);
    return this.#sentAt === -Infinity && (this.#isProvenOn || isOnAndReady);
  }

  /** A device that confirms a setting is on, whatever the assumed state says. */
  noteConfirmed(): void {
    const isStale = !this.#state.tracker.answersQueries && performance.now() - this.#sentAt > RENEW_MS;
    if (isStale) this.#sentAt = -Infinity;
    this.#isProvenOn = this.#sentAt === -Infinity;
  }

  /** Does nothing if the code has already been sent. */
  *send(): Sequence<void, LineRequest> {
    const code = this.#recipient.profile.standbyEnable;
    if (code === undefined || this.#sentAt !== -Infinity) return;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const request = buildRequest(this.#recipient, code, false);
      const outcome = yield* exchange(request);
      if (outcome.kind === 'broken') return;
      this.#state.trackExchange('command', request, outcome);
      // A device that already has the setting may refuse it.
      if (outcome.kind === 'done' || (outcome.kind === 'refused' && outcome.cause !== 'garbled')) break;
    }
    this.#sentAt = performance.now();
    this.#isProvenOn = false;
  }
}
