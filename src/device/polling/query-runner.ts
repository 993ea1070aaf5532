import type { Log } from '../../common/log.js';
import { findName } from '../../common/text.js';
import { POWER_STATES, refusal } from '../../drivers/driver.js';
import type { ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { explainUnlistedReading } from '../../profile/unlisted-reading.js';
import { FAULT, isBroadcast, POWER, type Control, type Query, type Value } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';
import { AFTER_REFUSAL } from '../commands/retry-rules.js';
import {
  isSilenceExpected,
  mayIgnoreQueries,
  FAILURES_TO_CONCLUDE,
  type QueryFailure,
} from '../power/tracker.js';
import { canQuerySettings } from '../power/decisions.js';
import { WorkingCodes } from '../working-codes.js';
import { UnsupportedQueries } from './unsupported-queries.js';
import { buildRequest, type Recipient, type DeviceRequest } from '../requests.js';
import type { DeviceState } from '../state.js';
import { exchange, type Sequence } from '../sequence.js';

/** How many unlisted readings are remembered, so that each is logged once. */
const MAX_UNLISTED = 100;
const NOTHING = Buffer.alloc(0);

export type QueryResult = ExchangeOutcome['kind'];

/** Reads one control at a time, for polls and for commands, and puts what comes of it in the state. */
export class QueryRunner {
  /** The power first, where it can be read. */
  readonly queryable: readonly Control[];
  readonly unsupported: UnsupportedQueries;
  readonly #recipient: Recipient;
  readonly #state: DeviceState;
  readonly #log: Log;
  readonly #codes = new WorkingCodes();
  /** Misses in a row, and whether the last was silence. */
  readonly #failures = new Map<Control, { readonly count: number; readonly wasSilent: boolean }>();
  readonly #needsRefresh = new Set<Control>();
  readonly #everAnswered = new Set<Control>();
  readonly #unlisted = new Set<string>();

  constructor(recipient: Recipient, state: DeviceState, log: Log) {
    const { profile, setId } = recipient;
    this.queryable = profile.controls
      .filter((control) => control.query && !isBroadcast(profile, setId))
      .sort((a, b) => Number(b.name === POWER) - Number(a.name === POWER));
    this.unsupported = new UnsupportedQueries(log);
    this.#recipient = recipient;
    this.#state = state;
    this.#log = log;
  }

  hasAnswered(control: Control): boolean {
    return this.#everAnswered.has(control);
  }

  /** The device has passed over this read often enough that no command should wait for it. */
  seemsIgnored(control: Control): boolean {
    const { tracker, traits } = this.#state;
    if (mayIgnoreQueries(tracker, traits) && tracker.failedQueries) return true;
    return (this.#failures.get(control)?.count ?? 0) >= FAILURES_TO_CONCLUDE;
  }

  /** Each try at this read costs a timeout. */
  keepsTimingOut(control: Control): boolean {
    return this.seemsIgnored(control) && this.#failures.get(control)?.wasSilent === true;
  }

  /** Its last read failed once, or a command has left it unknown. */
  needsRefresh(control: Control): boolean {
    return this.#needsRefresh.has(control);
  }

  markForRefresh(control: Control): void {
    this.#needsRefresh.add(control);
  }

  /** Tries the control's codes in turn, for as long as the device says that it lacks them. */
  *query(control: Control): Sequence<QueryResult, LineRequest> {
    if (!control.query) throw new Error(`${control.name} has no query`);
    this.#needsRefresh.delete(control);
    const queries = [control.query, ...control.query.alternatives] as const;
    let outcome: ExchangeOutcome = { kind: 'unanswered', received: NOTHING };
    for (const query of this.#codes.inOrder(queries)) {
      const wire = buildRequest(this.#recipient, query.code, true);
      outcome = this.#withBareAnswer(wire, yield* exchange(wire));
      this.#state.trackExchange(control === this.queryable[0] ? 'mainQuery' : 'setting', wire, outcome);
      if (outcome.kind === 'done' && outcome.data !== undefined) {
        this.#codes.remember(queries, query.code);
        this.#record(control, this.interpret(control, query, outcome.data));
        return 'done';
      }
      if (outcome.kind !== 'refused' || !AFTER_REFUSAL[outcome.cause].tryNextCode) break;
    }
    if (outcome.kind !== 'broken') this.#noteFailure(control, outcome);
    return outcome.kind === 'done' ? 'refused' : outcome.kind;
  }

  interpret(control: Control, query: Query, data: string): Value | null {
    const { profile } = this.#recipient;
    const value = decodeValue(control, data, profile.driver.radix, query);
    if (value !== null) return value;
    const advice = explainUnlistedReading(profile, control, query, data);
    if (advice !== undefined && !this.#unlisted.has(advice) && this.#unlisted.size < MAX_UNLISTED) {
      this.#unlisted.add(advice);
      this.#log.warn(advice);
    }
    return null;
  }

  /** A set that confirms a read as it would a command, and gives no value, has answered all the same. */
  #withBareAnswer({ driverRequest: request }: DeviceRequest, outcome: ExchangeOutcome): ExchangeOutcome {
    if (outcome.kind !== 'unanswered' || outcome.received.length === 0 || !request) return outcome;
    const { driver } = this.#recipient.profile;
    return driver.acknowledgesQueries &&
      driver.decode(outcome.received, { ...request, isQuery: false }, NOTHING)
      ? refusal('unsupported', 'it gave no value')
      : outcome;
  }

  #record(control: Control, value: Value | null): void {
    this.#failures.delete(control);
    this.unsupported.clear(control);
    this.#everAnswered.add(control);
    if (control.name === POWER) {
      const state = findName(String(value), POWER_STATES);
      this.#state.track(
        state ? { type: 'powerReading', state } : { type: 'powerQueryFailed', cause: 'unusable' },
      );
      return;
    }
    this.#state.set(control, value);
    // Counters can be read in standby too.
    this.#state.track({ type: 'settingReading', showsReadiness: control.type !== 'sensor' });
  }

  #noteFailure(control: Control, outcome: ExchangeOutcome): void {
    if (control.name === POWER) {
      this.#state.track({ type: 'powerQueryFailed', cause: failureOf(outcome) });
      return;
    }
    const { tracker } = this.#state;
    if (isSilenceExpected(tracker)) return;
    if (tracker.power === 'off' && control.name === FAULT) {
      this.#state.set(control, null);
      return;
    }
    const count = (this.#failures.get(control)?.count ?? 0) + 1;
    this.#failures.set(control, { count, wasSilent: outcome.kind === 'unanswered' });
    if (count < FAILURES_TO_CONCLUDE) {
      this.markForRefresh(control);
      return;
    }
    const isThere = tracker.responding === true && canQuerySettings(tracker) && control !== this.queryable[0];
    if (isThere && !this.hasAnswered(control)) this.unsupported.recordAttempt(control, outcome);
    // Of a setting that this set may never tell, the record of confirmed commands is all that we have.
    const isRecord = this.#recipient.profile.optionalQueries && !this.hasAnswered(control);
    if (!isRecord) this.#state.set(control, null);
  }
}

function failureOf(outcome: ExchangeOutcome): QueryFailure {
  if (outcome.kind === 'refused') return AFTER_REFUSAL[outcome.cause].notReadySign ? 'busy' : 'unusable';
  return outcome.kind === 'unanswered' && outcome.received.length === 0 ? 'silence' : 'unusable';
}
