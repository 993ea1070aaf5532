import { now } from '../../common/clock.js';
import type { LineRequest } from '../../line/exchange.js';
import type { Control } from '../../profile/profile.js';
import { mayBeBusy } from '../power/rest.js';
import { FAILURES_TO_CONCLUDE, isSilenceExpected, onOffOf, stageOf, type OnOff } from '../power/tracker.js';
import type { Sequence } from '../sequence.js';
import type { DeviceState } from '../state.js';
import type { QueryResult, QueryRunner } from './query-runner.js';

/** A device that seems to be in standby is asked for a setting only in one poll cycle of this many. */
const CYCLES_BETWEEN_TRIES = 6;

/**
 * Each query stands alone, the power query included. Some Sharp TVs refuse it whether they are on or off. So
 * while it fails, one setting is queried in its place. If that is answered, the other settings are polled too.
 */
export class FallbackQuery {
  readonly #state: DeviceState;
  readonly #queries: QueryRunner;
  /** Without sensors, as hour counters are also reported in standby. */
  readonly #settings: readonly Control[];
  #index = 0;
  #cyclesWithoutValue = 0;
  #failures = 0;
  #powerAtLastResult: OnOff | null = null;
  #lastResult: QueryResult | undefined;

  constructor(state: DeviceState, queries: QueryRunner) {
    this.#state = state;
    this.#queries = queries;
    this.#settings = queries.queryable.filter(
      (control) => control !== queries.power && control.type !== 'sensor' && !control.worksInStandby,
    );
  }

  /** The device reports its settings, although its power query fails. */
  get isAnswered(): boolean {
    const { tracker } = this.#state;
    const isCurrent = stageOf(tracker) !== 'changing' && onOffOf(tracker) === this.#powerAtLastResult;
    return this.#lastResult === 'done' && isCurrent && this.#isNeeded();
  }

  /** Called once in each poll cycle. Returns the setting that it queried, if any. */
  *sendIfDue(): Sequence<Control | undefined, LineRequest> {
    if (!this.#isNeeded()) {
      this.#cyclesWithoutValue = 0;
      this.#lastResult = undefined;
      return undefined;
    }
    const cycles = this.#cyclesWithoutValue++;
    // Where the power query is known to fail, the poll cycles are already far apart.
    const isDue =
      cycles < FAILURES_TO_CONCLUDE ||
      cycles % CYCLES_BETWEEN_TRIES === 0 ||
      this.#state.tracker.answersQueries === false;
    return isDue || this.#queries.repliesOnlyToSettings || this.#lastResult === 'done'
      ? yield* this.send()
      : undefined;
  }

  /** Keeps to a setting while it is answered, and moves on to the next one when it is not. */
  *send(): Sequence<Control | undefined, LineRequest> {
    const answered = this.#settings.filter((control) => this.#queries.hasAnswered(control));
    const candidates = answered.length > 0 ? answered : this.#settings;
    const control = candidates[this.#index % candidates.length];
    if (!control) return undefined;
    this.#lastResult = yield* this.#queries.query(control, this.#queries.repliesOnlyToSettings);
    if (this.#lastResult === 'done') this.#cyclesWithoutValue = 0;
    else this.#index++;
    if (answered.length > 0) this.#noteResult(this.#lastResult);
    this.#powerAtLastResult = onOffOf(this.#state.tracker);
    return control;
  }

  /** Without a power query, only the settings show that the device went off, or came back. */
  #noteResult(result: QueryResult): void {
    const state = this.#state;
    if (result === 'done') {
      if (this.#failures >= FAILURES_TO_CONCLUDE) state.track({ type: 'settingsChanged', response: 'value' });
      this.#failures = 0;
      return;
    }
    if (result === 'broken' || mayBeBusy(state.tracker, now())) return;
    this.#failures++;
    if (this.#failures >= FAILURES_TO_CONCLUDE)
      state.track({ type: 'settingsChanged', response: result === 'timedOut' ? 'silence' : 'refusal' });
  }

  #isNeeded(): boolean {
    const { tracker } = this.#state;
    const { failedQueries, answersQueries, power } = tracker;
    // After a power command with no confirmation, silence counts, so the device gets its chance to answer.
    if (stageOf(tracker) === 'changing' && (isSilenceExpected(tracker) || answersQueries === true))
      return false;
    if (this.#queries.skipsPower) return true;
    if (!failedQueries) return false;
    // If the power query has worked before, silence or a state of off means what it says.
    return answersQueries !== true || (power === null && failedQueries.cause !== 'silence');
  }
}
