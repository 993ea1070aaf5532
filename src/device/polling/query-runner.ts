import { NO_BYTES } from '../../common/bytes.js';
import { now } from '../../common/clock.js';
import type { Log } from '../../common/log.js';
import { findName } from '../../common/text.js';
import { POWER_STATES, refusal } from '../../drivers/driver.js';
import type { ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { FAULT, isBroadcast, POWER, type Control, type Query, type Value } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';
import { explainUnlistedReading } from '../../profile/unlisted-reading.js';
import type { UnansweredQuery } from '../commands/late-reply.js';
import { AFTER_REFUSAL } from '../commands/retry-rules.js';
import type { FinishedQuery } from '../error-messages.js';
import { canQuerySettings } from '../power/decisions.js';
import { mayBeBusy } from '../power/rest.js';
import {
  FAILURES_TO_CONCLUDE,
  FINAL_STATE,
  isSilenceExpected,
  mayIgnoreQueries,
  type QueryFailure,
} from '../power/tracker.js';
import { buildQueryRequest, isSilence, type DeviceRequest, type Recipient } from '../requests.js';
import { exchange, type Sequence } from '../sequence.js';
import type { DeviceState } from '../state.js';
import { WorkingCodes } from '../working-codes.js';
import { explainHalfStep, HalfStepGuard } from './half-steps.js';
import { UnsupportedQueries } from './unsupported-queries.js';

/** How many unlisted readings are remembered, so that each is logged once. */
const MAX_UNLISTED = 100;

export type QueryResult = ExchangeOutcome['kind'];

/** Queries one control at a time, for polls and for commands, and stores the reading in the state. */
export class QueryRunner {
  /** The controls that have a query, with the power first. */
  readonly queryable: readonly Control[];
  /** Undefined if the power has no query. */
  readonly power: Control | undefined;
  readonly unsupported: UnsupportedQueries;
  readonly halfSteps: HalfStepGuard;
  readonly #recipient: Recipient;
  readonly #state: DeviceState;
  readonly #log: Log;
  readonly #codes = new WorkingCodes();
  /** Failed queries in a row, and whether the last one timed out. */
  readonly #failures = new Map<Control, { readonly count: number; readonly timedOut: boolean }>();
  readonly #needsRefresh = new Set<Control>();
  /** Has every control that the device has ever reported. */
  readonly #lastReadings = new Map<Control, Value | null>();
  readonly #loggedUnlisted = new Set<string>();
  #wasLastAnswered: boolean | undefined;
  #unanswered: UnansweredQuery | undefined;
  #readingsAfterPowerFailure = 0;
  #hasRepliedToSetting = false;
  #lastPowerFailure: ExchangeOutcome | undefined;
  #lastQuery: FinishedQuery | undefined;
  #alsoRead: readonly Control[] = [];

  constructor(recipient: Recipient, state: DeviceState, log: Log) {
    const { profile, setId } = recipient;
    this.queryable = profile.controls
      .filter((control) => control.query && !isBroadcast(profile, setId))
      .sort((a, b) => Number(b.name === POWER) - Number(a.name === POWER));
    this.power = this.queryable.find(({ name }) => name === POWER);
    this.unsupported = new UnsupportedQueries(log);
    this.halfSteps = new HalfStepGuard(profile);
    this.#recipient = recipient;
    this.#state = state;
    this.#log = log;
  }

  /** The device has never reported its power, so its other queries show whether it responds. */
  get skipsPower(): boolean {
    return this.power !== undefined && this.unsupported.has(this.power);
  }

  /** Whether the last query that the device should always answer got a reply, or any query since then did. */
  get wasLastAnswered(): boolean | undefined {
    return this.#wasLastAnswered;
  }

  /** The last query, while its reply could still come. */
  get unanswered(): UnansweredQuery | undefined {
    return this.#unanswered && now() < this.#unanswered.until ? this.#unanswered : undefined;
  }

  get lastQuery(): FinishedQuery | undefined {
    return this.#lastQuery;
  }

  /** The other controls whose values came in the reply to the last query. */
  get alsoRead(): readonly Control[] {
    return this.#alsoRead;
  }

  /** The device has never reported its power, but has reported or refused something else. */
  get repliesOnlyToSettings(): boolean {
    return this.#hasRepliedToSetting && this.power !== undefined && !this.hasAnswered(this.power);
  }

  get hasAnsweredAny(): boolean {
    return this.#lastReadings.size > 0;
  }

  hasAnswered(control: Control): boolean {
    return this.#lastReadings.has(control);
  }

  /** For the power, warming up reads as ON, and cooling down as OFF. */
  lastReading(control: Control): Value | null {
    const value = this.#lastReadings.get(control) ?? null;
    const state = control === this.power ? findName(String(value), POWER_STATES) : undefined;
    return state ? FINAL_STATE[state].toUpperCase() : value;
  }

  /** False if the control has no query, or one that would only delay a command. */
  isWorthAsking(control: Control): boolean {
    return (
      this.queryable.includes(control) && !this.unsupported.has(control) && !this.keepsTimingOut(control)
    );
  }

  /** This query has failed often enough that no command should wait for it. */
  keepsFailing(control: Control): boolean {
    const { tracker, traits } = this.#state;
    if (mayIgnoreQueries(tracker, traits) && tracker.failedQueries && !this.hasAnsweredAny) return true;
    return this.#failedRepeatedly(control);
  }

  /** The device has reported this control before, but did not at the last query. */
  hasStartedFailing(control: Control): boolean {
    return this.hasAnswered(control) && this.#failures.has(control);
  }

  keepsTimingOut(control: Control): boolean {
    return this.keepsFailing(control) && this.#failures.get(control)?.timedOut === true;
  }

  /** Its last query failed once, or a command has left its value unknown. */
  needsRefresh(control: Control): boolean {
    return this.#needsRefresh.has(control);
  }

  markForRefresh(control: Control): void {
    this.#needsRefresh.add(control);
  }

  /**
   * Sends the query. If the device does not support the code, tries the profile's other codes. Silence counts
   * against `responding` only if `mustBeAnswered`.
   */
  *query(
    control: Control,
    mustBeAnswered = this.#mustBeAnswered(control),
  ): Sequence<QueryResult, LineRequest> {
    try {
      return yield* this.#query(control, mustBeAnswered);
    } catch (error) {
      // Only this query fails, so the rest of the poll cycle still runs.
      this.#noteFailure(control, refusal('unsupported', this.#state.guard.report(error)));
      return 'refused';
    }
  }

  *#query(control: Control, mustBeAnswered: boolean): Sequence<QueryResult, LineRequest> {
    if (!control.query) throw new Error(`${control.name} has no query`);
    this.#needsRefresh.delete(control);
    const queries = [control.query, ...control.query.alternatives] as const;
    let outcome: ExchangeOutcome = { kind: 'timedOut', received: NO_BYTES };
    for (const query of this.#codes.inOrder(queries)) {
      const request = buildQueryRequest(this.#recipient, control, query);
      outcome = yield* exchange(request);
      this.#alsoRead = [];
      if (control !== this.power && isReply(outcome)) this.#hasRepliedToSetting = true;
      outcome = this.#treatBareAckAsRefusal(request, outcome);
      this.#lastQuery = { control, query, request, outcome };
      if (outcome.kind === 'timedOut' && isSilence(request, outcome))
        outcome = { ...outcome, received: NO_BYTES };
      this.#state.trackExchange(mustBeAnswered ? 'mainQuery' : 'optional', request, outcome);
      const isAnswered = isReply(outcome);
      if (isAnswered || mustBeAnswered || control === this.power) this.#wasLastAnswered = isAnswered;
      this.#unanswered = isAnswered ? undefined : this.#mayStillBeAnswered(control, query, request, outcome);
      if (outcome.kind === 'done' && outcome.data !== undefined) {
        const value = this.interpret(control, query, outcome.data);
        // An NEC projector may refuse its first code once, and answer the second with a value that is not listed.
        if (value !== null) this.#codes.remember(queries, query.code);
        else this.#codes.forget(queries);
        this.#storeReading(control, value);
        this.#alsoRead = this.#storeSharedReadings(control, query.code, outcome.data, outcome.others);
        return 'done';
      }
      if (outcome.kind !== 'refused' || !AFTER_REFUSAL[outcome.cause].tryNextCode) break;
    }
    if (outcome.kind === 'broken') return outcome.kind;
    if (this.#failedRepeatedly(control)) this.#codes.forget(queries);
    this.#noteFailure(control, outcome);
    return outcome.kind === 'done' ? 'refused' : outcome.kind;
  }

  interpret(control: Control, query: Query, data: string): Value | null {
    const { profile } = this.#recipient;
    const value = decodeValue(control, data, profile.driver.radix, query);
    if (value === null) {
      this.#warnOnce(explainUnlistedReading(profile, control, query, data));
      return null;
    }
    const verdict = this.halfSteps.check(control, data, value, this.#state.get(control.name));
    if (verdict !== 'fine') this.#warnOnce(explainHalfStep(control, data));
    return verdict === 'misread' ? null : value;
  }

  #warnOnce(advice: string | undefined): void {
    if (advice === undefined || this.#loggedUnlisted.has(advice) || this.#loggedUnlisted.size >= MAX_UNLISTED)
      return;
    this.#loggedUnlisted.add(advice);
    this.#log.warn(advice);
  }

  #mayStillBeAnswered(
    control: Control,
    query: Query,
    request: LineRequest,
    outcome: ExchangeOutcome,
  ): UnansweredQuery {
    const hasTimedOut = outcome.kind === 'timedOut' && !outcome.hangUp;
    const until = now() + (hasTimedOut ? 0 : request.timeoutMs) + request.guardMs;
    const { radix } = this.#recipient.profile.driver;
    const meansOn = (data: string): boolean =>
      control === this.power && decodeValue(control, data, radix, query) === 'ON';
    return { request, until, meansOn };
  }

  /**
   * The power query, or the first query of a model that has none for its power. Also a setting that was
   * answered last time, as the poller then checks with the power query at once.
   */
  #mustBeAnswered(control: Control): boolean {
    const { tracker } = this.#state;
    if (control === this.queryable[0]) return tracker.answersQueries !== false && !this.repliesOnlyToSettings;
    const isOn = canQuerySettings(tracker) || this.repliesOnlyToSettings;
    return isOn && this.hasAnswered(control) && !this.#failures.has(control) && tracker.unansweredCount === 0;
  }

  /** Some devices, such as Ex-Link TVs, acknowledge a query but send no value. That counts as a refusal. */
  #treatBareAckAsRefusal({ driverRequest }: DeviceRequest, outcome: ExchangeOutcome): ExchangeOutcome {
    if (outcome.kind !== 'timedOut' || outcome.received.length === 0 || !driverRequest) return outcome;
    const { driver } = this.#recipient.profile;
    if (!driver.acknowledgesQueries || outcome.exception) return outcome;
    const ack = driver.decode(outcome.received, { ...driverRequest, isQuery: false }, NO_BYTES);
    return ack ? refusal('unsupported', 'it gave no value') : outcome;
  }

  /**
   * Stores the values of the other controls that have this query, and returns those controls. The power can be
   * one of them: a JVC projector reports its fault and its power in one reply.
   */
  #storeSharedReadings(
    queried: Control,
    code: string,
    data: string,
    others?: ReadonlyMap<string, string>,
  ): Control[] {
    const stored: Control[] = [];
    // The power comes first, so the settings are judged by the power in this same reply.
    for (const control of this.queryable) {
      if (control === queried || !control.query) continue;
      const [query] = this.#codes.inOrder([control.query, ...control.query.alternatives]);
      const ownData = control.reply || queried.reply ? others?.get(control.name) : data;
      if (query?.code !== code || ownData === undefined) continue;
      // In standby, the fields of a reply may hold anything. A status message counts whenever it comes.
      const isLive =
        control === this.power || control.worksInStandby === true || canQuerySettings(this.#state.tracker);
      if (!isLive && !control.reply) continue;
      const value = this.interpret(control, query, ownData);
      if (isLive) this.#storeReading(control, value);
      else this.#state.set(control, value);
      stored.push(control);
    }
    return stored;
  }

  #storeReading(control: Control, value: Value | null): void {
    this.#failures.delete(control);
    this.unsupported.clear(control);
    this.#lastReadings.set(control, value);
    if (control.name === POWER) {
      const state = findName(String(value), POWER_STATES);
      this.#state.track(
        state ? { type: 'powerReading', state } : { type: 'powerQueryFailed', cause: 'unusable' },
      );
      return;
    }
    this.#state.set(control, value);
    this.#state.noteReported(control, true);
    if (control.worksInStandby) return;
    // Sensors such as hour counters also answer in standby, so they do not show that the device is ready.
    this.#state.track({ type: 'settingReading', showsReadiness: control.type !== 'sensor' });
    this.#skipPowerIfUnsupported();
  }

  /** Failures before a setting's first reading prove nothing: the device may have had no mains until then. */
  #skipPowerIfUnsupported(): void {
    const { power } = this;
    const outcome = this.#lastPowerFailure;
    this.#lastPowerFailure = undefined;
    if (!power || !outcome || this.skipsPower || this.hasAnswered(power)) return;
    this.#readingsAfterPowerFailure++;
    if (this.#readingsAfterPowerFailure > FAILURES_TO_CONCLUDE) this.unsupported.noteFailure(power, outcome);
  }

  #failedRepeatedly(control: Control): boolean {
    return (this.#failures.get(control)?.count ?? 0) >= FAILURES_TO_CONCLUDE;
  }

  #noteFailure(control: Control, outcome: ExchangeOutcome): void {
    const { tracker } = this.#state;
    const count = (this.#failures.get(control)?.count ?? 0) + 1;
    const failure = { count, timedOut: outcome.kind === 'timedOut' };
    if (control.name === POWER) {
      this.#failures.set(control, failure);
      this.#lastPowerFailure = outcome;
      this.#state.track({ type: 'powerQueryFailed', cause: classifyQueryFailure(outcome) });
      return;
    }
    if (isSilenceExpected(tracker)) return;
    if (tracker.power === 'off' && control.name === FAULT) {
      this.#state.set(control, null);
      return;
    }
    const isOnlyBusy = this.hasAnswered(control) && mayBeBusy(tracker, now());
    this.#failures.set(control, isOnlyBusy ? { ...failure, count: 1 } : failure);
    if (count < FAILURES_TO_CONCLUDE || isOnlyBusy) {
      this.markForRefresh(control);
      return;
    }
    if (this.hasAnswered(control)) {
      this.#state.set(control, null);
      return;
    }
    // The device may never report this control, so it keeps the value of its last confirmed command.
    const isOn =
      canQuerySettings(tracker) ||
      control.worksInStandby === true ||
      (this.skipsPower && this.hasAnsweredAny);
    if (tracker.responding !== true || !isOn || control === this.queryable[0]) return;
    this.#state.noteReported(control, false);
    this.unsupported.noteFailure(control, outcome);
  }
}

function classifyQueryFailure(outcome: ExchangeOutcome): QueryFailure {
  if (outcome.kind === 'refused') return AFTER_REFUSAL[outcome.cause].notReadySign ? 'busy' : 'unusable';
  return outcome.kind === 'timedOut' && outcome.received.length === 0 ? 'silence' : 'unusable';
}

function isReply({ kind }: ExchangeOutcome): boolean {
  return kind === 'done' || kind === 'refused';
}
