import type { Log } from '../../common/log.js';
import { findName } from '../../common/text.js';
import { POWER_STATES, refusal } from '../../drivers/driver.js';
import type { ExchangeOutcome, LineRequest } from '../../line/exchange.js';
import { explainUnlistedReading } from '../../profile/unlisted-reading.js';
import { FAULT, isBroadcast, POWER, type Control, type Query, type Value } from '../../profile/profile.js';
import { decodeValue } from '../../profile/reading.js';
import { AFTER_REFUSAL } from '../commands/retry-rules.js';
import { isExcused, mayIgnoreReads, MISSES_TO_BELIEVE, type Miss } from '../power/tracker.js';
import { isAwake } from '../power/decisions.js';
import { CodeMemory } from '../working-codes.js';
import { Lacks } from './unsupported-queries.js';
import { wireFor, type Address, type Asking } from '../requests.js';
import type { DeviceState } from '../state.js';
import { exchange, type Steps } from '../sequence.js';

/** How many unlisted readings are remembered, so that each is logged once. */
const MAX_UNLISTED = 100;
const NOTHING = Buffer.alloc(0);

export type ReadEnd = ExchangeOutcome['kind'];

/** Reads one control at a time, for polls and for commands, and puts what comes of it in the state. */
export class Reader {
  /** The power first, where it can be read. */
  readonly readable: readonly Control[];
  readonly lacks: Lacks;
  readonly #address: Address;
  readonly #state: DeviceState;
  readonly #log: Log;
  readonly #codes = new CodeMemory();
  /** Misses in a row, and whether the last was silence. */
  readonly #misses = new Map<Control, { readonly count: number; readonly wasSilent: boolean }>();
  readonly #inDoubt = new Set<Control>();
  readonly #everAnswered = new Set<Control>();
  readonly #unlisted = new Set<string>();

  constructor(address: Address, state: DeviceState, log: Log) {
    const { profile, setId } = address;
    this.readable = profile.controls
      .filter((control) => control.query && !isBroadcast(profile, setId))
      .sort((a, b) => Number(b.name === POWER) - Number(a.name === POWER));
    this.lacks = new Lacks(log);
    this.#address = address;
    this.#state = state;
    this.#log = log;
  }

  hasAnswered(control: Control): boolean {
    return this.#everAnswered.has(control);
  }

  /** The set has passed over this read often enough that no command should wait for it. */
  seemsIgnored(control: Control): boolean {
    const { belief, traits } = this.#state;
    if (mayIgnoreReads(belief, traits) && belief.unread) return true;
    return (this.#misses.get(control)?.count ?? 0) >= MISSES_TO_BELIEVE;
  }

  /** Each try at this read costs a timeout. */
  holdsUpTheLine(control: Control): boolean {
    return this.seemsIgnored(control) && this.#misses.get(control)?.wasSilent === true;
  }

  /** Its last read failed once, or a command has left it unknown. */
  isInDoubt(control: Control): boolean {
    return this.#inDoubt.has(control);
  }

  doubt(control: Control): void {
    this.#inDoubt.add(control);
  }

  /** Tries the control's codes in turn, for as long as the set says that it lacks them. */
  *read(control: Control): Steps<ReadEnd, LineRequest> {
    if (!control.query) throw new Error(`${control.name} has no read`);
    this.#inDoubt.delete(control);
    const reads = [control.query, ...control.query.alternatives] as const;
    let outcome: ExchangeOutcome = { kind: 'unanswered', received: NOTHING };
    for (const read of this.#codes.inTurn(reads)) {
      const wire = wireFor(this.#address, read.code, true);
      outcome = this.#withBareAnswer(wire, yield* exchange(wire));
      this.#state.hear(control === this.readable[0] ? 'lead' : 'setting', wire, outcome);
      if (outcome.kind === 'done' && outcome.data !== undefined) {
        this.#codes.remember(reads, read.code);
        this.#record(control, this.interpret(control, read, outcome.data));
        return 'done';
      }
      if (outcome.kind !== 'refused' || !AFTER_REFUSAL[outcome.cause].mayLack) break;
    }
    if (outcome.kind !== 'broken') this.#miss(control, outcome);
    return outcome.kind === 'done' ? 'refused' : outcome.kind;
  }

  interpret(control: Control, read: Query, data: string): Value | null {
    const { profile } = this.#address;
    const value = decodeValue(control, data, profile.driver.radix, read);
    if (value !== null) return value;
    const advice = explainUnlistedReading(profile, control, read, data);
    if (advice !== undefined && !this.#unlisted.has(advice) && this.#unlisted.size < MAX_UNLISTED) {
      this.#unlisted.add(advice);
      this.#log.warn(advice);
    }
    return null;
  }

  /** A set that confirms a read as it would a command, and gives no value, has answered all the same. */
  #withBareAnswer({ request }: Asking, outcome: ExchangeOutcome): ExchangeOutcome {
    if (outcome.kind !== 'unanswered' || outcome.received.length === 0 || !request) return outcome;
    const { driver } = this.#address.profile;
    return driver.acknowledgesQueries &&
      driver.decode(outcome.received, { ...request, isQuery: false }, NOTHING)
      ? refusal('unsupported', 'it gave no value')
      : outcome;
  }

  #record(control: Control, value: Value | null): void {
    this.#misses.delete(control);
    this.lacks.clear(control);
    this.#everAnswered.add(control);
    if (control.name === POWER) {
      const state = findName(String(value), POWER_STATES);
      this.#state.tell(state ? { type: 'reading', state } : { type: 'unread', why: 'unusable' });
      return;
    }
    this.#state.set(control, value);
    // Counters can be read in standby too.
    this.#state.tell({ type: 'settingRead', showsReadiness: control.type !== 'sensor' });
  }

  #miss(control: Control, outcome: ExchangeOutcome): void {
    if (control.name === POWER) {
      this.#state.tell({ type: 'unread', why: missOf(outcome) });
      return;
    }
    const { belief } = this.#state;
    if (isExcused(belief)) return;
    if (belief.power === 'off' && control.name === FAULT) {
      this.#state.set(control, null);
      return;
    }
    const count = (this.#misses.get(control)?.count ?? 0) + 1;
    this.#misses.set(control, { count, wasSilent: outcome.kind === 'unanswered' });
    if (count < MISSES_TO_BELIEVE) {
      this.doubt(control);
      return;
    }
    const isThere = belief.responding === true && isAwake(belief) && control !== this.readable[0];
    if (isThere && !this.hasAnswered(control)) this.lacks.note(control, outcome);
    // Of a setting that this set may never tell, the record of confirmed commands is all that we have.
    const isRecord = this.#address.profile.optionalQueries && !this.hasAnswered(control);
    if (!isRecord) this.#state.set(control, null);
  }
}

function missOf(outcome: ExchangeOutcome): Miss {
  if (outcome.kind === 'refused') return AFTER_REFUSAL[outcome.cause].putOff ? 'busy' : 'unusable';
  return outcome.kind === 'unanswered' && outcome.received.length === 0 ? 'silence' : 'unusable';
}
