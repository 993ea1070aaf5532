import { now } from '../../common/clock.js';
import type { LineRequest } from '../../line/exchange.js';
import { getsConfirmations } from '../../profile/profile.js';
import type { QueryRunner } from '../polling/query-runner.js';
import { isOnButNotReady, onOffOf, stageOf } from '../power/tracker.js';
import { buildRequest, type Recipient } from '../requests.js';
import { exchange, type Sequence } from '../sequence.js';
import type { DeviceState } from '../state.js';

const MAX_ATTEMPTS = 2;
/** A refusal may have been temporary, and a device that is not polled may have lost its mains unnoticed. */
const RENEW_MS = 600_000;

/**
 * Sharp Aquos and Sony Bravia TVs accept power ON in standby only if they got this set-up command while they
 * were on. It is a command like any other: on some Sharp TVs it even turns the power on. So it goes only to a
 * device that is known to be on, and again after any outage.
 */
export class StandbyEnable {
  readonly #recipient: Recipient;
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  #sentAt = -Infinity;
  #hasFailed = false;
  /** For a device whose polls do not show its power: it has just acted as one that is on. */
  #seemsOn = false;

  constructor(recipient: Recipient, state: DeviceState, queries: QueryRunner) {
    this.#recipient = recipient;
    this.#state = state;
    this.#queries = queries;
  }

  /** Called after every exchange. `reportsSettings` matters for a device whose power query fails. */
  checkDue(reportsSettings: boolean): boolean {
    if (this.#recipient.profile.standbyEnable === undefined) return false;
    const { tracker } = this.#state;
    if (stageOf(tracker) === 'changing' || isOnButNotReady(tracker)) {
      this.#sentAt = -Infinity;
      return false;
    }
    const isPolledOn = this.#isPowerObserved()
      ? tracker.power === 'on' && !tracker.failedQueries
      : reportsSettings;
    const canBePolledOn = this.#isPowerObserved() || this.#queries.skipsPower;
    if ((canBePolledOn && !isPolledOn) || tracker.responding === false) {
      this.noteOutage();
      return false;
    }
    if (this.#hasFailed) this.#renewIfOld();
    return this.#sentAt === -Infinity && (isPolledOn || this.#seemsOn);
  }

  /** The device may have lost its mains, and the setting with it. */
  noteOutage(): void {
    this.#sentAt = -Infinity;
    this.#seemsOn = false;
  }

  /** Tries again later, as after a refusal. */
  postpone(): void {
    this.#sentAt = now();
    this.#hasFailed = true;
  }

  /** The device confirmed a command, which leaves it on or off. */
  noteConfirmed(isOn: boolean): void {
    if (!isOn) this.noteOutage();
    else if (!this.#isPowerObserved()) {
      this.#renewIfOld();
      this.#seemsOn = this.#sentAt === -Infinity;
    }
  }

  /** Does nothing if the device already has it, or may be off. */
  *sendIfOn(seemsOn = true): Sequence<void, LineRequest> {
    const code = this.#recipient.profile.standbyEnable;
    if (code === undefined || this.#sentAt !== -Infinity) return;
    this.#seemsOn = false;
    if (!(yield* this.#isOn(seemsOn))) return;

    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const request = this.#state.guard.run(() => buildRequest(this.#recipient, code, false));
      if (!request) {
        this.postpone();
        return;
      }
      const outcome = yield* exchange(request);
      if (outcome.kind === 'broken') return;
      this.#state.trackExchange('optional', request, outcome);
      this.#sentAt = now();
      if (
        outcome.kind === 'done' ||
        !getsConfirmations(this.#recipient.profile, this.#recipient.setId) ||
        this.#recipient.profile.driver.hasNoReply?.(code) === true
      ) {
        this.#hasFailed = false;
        this.#state.noteRefusedSetup(undefined);
        return;
      }
      this.#hasFailed = true;
      if (attempt === MAX_ATTEMPTS && outcome.kind === 'refused') this.#state.noteRefusedSetup(code);
    }
  }

  *#isOn(seemsOn: boolean): Sequence<boolean, LineRequest> {
    const { power } = this.#queries;
    const state = this.#state;
    const canAsk =
      power !== undefined && this.#queries.isWorthAsking(power) && state.tracker.answersQueries !== false;
    if (state.traits.isPowerPolled || !canAsk) return seemsOn;
    const result = yield* this.#queries.query(power);
    return result === 'done' ? onOffOf(state.tracker) === 'on' : seemsOn && result !== 'broken';
  }

  #isPowerObserved(): boolean {
    const { tracker, traits } = this.#state;
    return traits.isPowerPolled && tracker.answersQueries === true;
  }

  #renewIfOld(): void {
    if (now() - this.#sentAt > RENEW_MS) this.#sentAt = -Infinity;
  }
}
