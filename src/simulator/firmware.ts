import type { PowerState } from '../drivers/driver.js';
import { compactCode } from '../profile/codes.js';
import { nearestValue, valueAfterStep, withModelRange } from '../profile/numbers.js';
import { queriesOf, valueSetBy } from '../profile/parse-code.js';
import {
  asStepDirection,
  controlNamed,
  optionsOf,
  POWER,
  type Control,
  type Profile,
  type Query,
  type Value,
} from '../profile/profile.js';
import { UNKNOWN } from '../profile/reading.js';
import type { FirmwareResponse, Status } from './protocol.js';
import { replyData } from './reply-data.js';

/** The longest simulated warm-up or cool-down: long enough to see in Home Assistant. */
const LONGEST_CHANGE_MS = 2000;
const SENSOR_READING = 1234;
const TEMPERATURE = 35;

/** A query has no `value`. */
export type ParsedCode = { readonly control: Control; readonly value?: Value } | 'standbyEnable';

/** A simulated device's power state and settings, and how it handles each code of its profile. */
export class Firmware {
  power: PowerState;
  /** Values by control name, with options under their profile names. Write here to simulate the remote. */
  readonly values = new ObservedMap();
  /** Called when a control that has a `reply` changes, other than by its own command. */
  onStatus: (status: Status) => void = () => undefined;
  /** How long it warms up or cools down. */
  powerChangeMs: Readonly<Record<'on' | 'off', number>>;
  ignoresQueries = false;
  isSilentInStandby = false;
  /** It has received the profile's `standby_enable` code. */
  isStandbyEnabled = false;
  readonly #profile: Profile;
  readonly #onPower: (state: PowerState) => void;
  readonly #parsedCodes = new Map<string, ParsedCode>();
  #commanded: Control | undefined;
  #powerTimer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, onPower: (state: PowerState) => void) {
    this.#profile = profile;
    this.#onPower = onPower;
    // If power cannot be queried, as on Samsung DLP TVs, start off, because the bridge first assumes that.
    const power = controlNamed(profile, POWER);
    this.power = power && !power.query ? 'off' : 'on';
    const powerChangeMs = (waitMs: number): number => Math.min(waitMs / 2, LONGEST_CHANGE_MS);
    this.powerChangeMs = {
      on: powerChangeMs(profile.timing.warmUpMs),
      off: powerChangeMs(profile.timing.coolDownMs),
    };
    for (const control of profile.controls) this.values.set(control.name, initialValue(control));
    this.values.onChange = this.#announce.bind(this);
  }

  /** Returns undefined if the device does not answer. */
  handle(code: string): FirmwareResponse | undefined {
    const parsed = this.parseCode(code);
    if (!parsed) return { kind: 'unknown' };
    const { control, value } = parsed === 'standbyEnable' ? {} : parsed;
    const isQuery = control !== undefined && value === undefined;
    if (isQuery && this.ignoresQueries) return undefined;

    const isChanging = this.power === 'warming_up' || this.power === 'cooling_down';
    const isPowerCommand = !isQuery && (control?.name === POWER || control?.turnsOn === true);
    const isSilentInWarmUp = this.#profile.silentInStandby && this.power === 'warming_up';
    const isAsleep = this.isSilentInStandby && this.power !== 'on' && (isChanging || !isPowerCommand);
    if (isSilentInWarmUp || isAsleep) return undefined;

    if (isQuery && control.name === POWER) return this.#answerQuery(control);
    if (isQuery && control.isPolledInStandby && this.power === 'off') return this.#answerQuery(control);

    const isBusy = this.power === 'warming_up' || (isChanging && isPowerCommand);
    if (isBusy) return { kind: 'busy' };
    const canWake = this.#profile.standbyEnable === undefined || this.isStandbyEnabled;
    const runsInStandby = control?.worksInStandby === true || (isPowerCommand && canWake);
    if (this.power !== 'on' && !runsInStandby) return { kind: 'standby' };

    if (isQuery) return this.#answerQuery(control);
    this.#commanded = control;
    if (control && value !== undefined) this.#apply(control, value);
    else this.isStandbyEnabled = true;
    this.#commanded = undefined;
    return { kind: 'done' };
  }

  /** Returns undefined for a code that the profile does not have. */
  parseCode(code: string): ParsedCode | undefined {
    const wanted = compactCode(code);
    const parsed = this.#parsedCodes.get(wanted) ?? this.#searchProfile(wanted);
    if (parsed) this.#parsedCodes.set(wanted, parsed);
    return parsed;
  }

  /** The status message for a control that has a `reply`. `value` takes the place of its present one. */
  statusOf(reported: Control, value?: Value): Status | undefined {
    const template = reported.reply?.template;
    if (template === undefined) return undefined;
    const readingOf = ({ reply }: Control): Query | undefined =>
      reply?.template === template ? reply.reading : undefined;
    const valueOf = (control: Control): Value | undefined =>
      (control === reported ? value : undefined) ?? this.#valueOf(control);
    const found = replyData(this.#profile, reported, readingOf, valueOf);
    return found && { template, data: found.data, isLeftAligned: found.isLeftAligned };
  }

  /** Turns the device on or off as its power button would, with the warm-up or cool-down. */
  switchPower(target: 'on' | 'off'): void {
    if (this.power === target) return;
    const enter = (state: PowerState): void => {
      this.power = state;
      this.#onPower(state);
      this.#announce(POWER);
    };
    this.stop();
    if (this.powerChangeMs[target] === 0) enter(target);
    else {
      enter(target === 'on' ? 'warming_up' : 'cooling_down');
      this.#powerTimer = setTimeout(enter, this.powerChangeMs[target], target);
    }
  }

  stop(): void {
    clearTimeout(this.#powerTimer);
  }

  #apply(control: Control, value: Value): void {
    const { name, turnsOn } = control;
    const direction = asStepDirection(value);
    const isOn = name === POWER ? this.power === 'on' : this.values.get(name) === 'ON';
    const toggled = isOn ? 'OFF' : 'ON';
    const result = value === 'TOGGLE' ? toggled : value;
    if (name === POWER) this.switchPower(result === 'ON' ? 'on' : 'off');
    else if (control.type === 'number' && direction)
      this.values.set(
        name,
        valueAfterStep(withModelRange(control), Number(this.values.get(name)), direction),
      );
    else this.values.set(name, result);
    if (turnsOn) this.switchPower('on');
  }

  #searchProfile(wanted: string): ParsedCode | undefined {
    const { controls, driver, standbyEnable } = this.#profile;
    if (standbyEnable !== undefined && compactCode(standbyEnable) === wanted) return 'standbyEnable';
    for (const control of controls) {
      if (control.query && compactCode(control.query.code) === wanted) return { control };
      const option = optionsOf(control).find((candidate) => compactCode(candidate.code) === wanted);
      if (option) return { control, value: option.profileName };
      const value = control.type === 'number' ? valueSetBy(wanted, control, driver) : undefined;
      if (value !== undefined) return { control, value };
    }
    return undefined;
  }

  /** Controls can share a query, as on NEC projectors. Each then has its own bytes in the reply. */
  #answerQuery(queried: Control): FirmwareResponse {
    const queryOf = (control: Control): Query | undefined =>
      queriesOf(control).find(({ code }) => code === queried.query?.code);
    // A device with no reading for warming up or cooling down refuses the query.
    return replyData(this.#profile, queried, queryOf, this.#valueOf.bind(this)) ?? { kind: 'busy' };
  }

  #valueOf({ name }: Control): Value | undefined {
    return name === POWER ? this.power : this.values.get(name);
  }

  #announce(name: string): void {
    const control = controlNamed(this.#profile, name);
    const status = control && this.statusOf(control);
    // A command's own change is in its reply.
    if (status && control !== this.#commanded) this.onStatus(status);
  }
}

/** A map that tells of each change. */
class ObservedMap extends Map<string, Value> {
  onChange: ((name: string) => void) | undefined;

  override set(name: string, value: Value): this {
    const isChange = this.get(name) !== value;
    super.set(name, value);
    if (isChange) this.onChange?.(name);
    return this;
  }
}

function initialValue(control: Control): Value {
  if (control.type === 'switch') return 'OFF';
  if (control.type === 'number') return nearestValue(control, Math.round((control.min + control.max) / 2));
  if (control.query?.flags) return 0;
  if (control.unit === '°C') return TEMPERATURE;
  const meaning = control.query?.meanings.find(([, name]) => name !== UNKNOWN);
  return meaning?.[1] ?? optionsOf(control)[0]?.profileName ?? SENSOR_READING;
}
