import { toHex } from '../common/bytes.js';
import { normaliseName } from '../common/text.js';
import type { PowerState } from '../drivers/driver.js';
import { compactCode, numberSetBy } from '../profile/codes.js';
import {
  formatNumber,
  nearestValue,
  toDeviceNumber,
  VALUE_SLOT,
  valueAfterStep,
  withModelRange,
} from '../profile/numbers.js';
import {
  asStepDirection,
  controlNamed,
  optionsOf,
  POWER,
  STEP_DIRECTIONS,
  type Control,
  type Profile,
  type Query,
  type Value,
} from '../profile/profile.js';
import { hasNamedValues, UNKNOWN } from '../profile/reading.js';
import { dataBytes, type FirmwareResponse } from './protocol.js';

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
  readonly values = new Map<string, Value>();
  /** How long it warms up or cools down. */
  powerChangeMs: Readonly<Record<'on' | 'off', number>>;
  ignoresQueries = false;
  isSilentInStandby = false;
  /** It has received the profile's `standby_enable` code. */
  isStandbyEnabled = false;
  readonly #profile: Profile;
  readonly #onPower: (state: PowerState) => void;
  readonly #parsedCodes = new Map<string, ParsedCode>();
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
    if (this.power !== 'on' && !(isPowerCommand && canWake)) return { kind: 'standby' };

    if (isQuery) return this.#answerQuery(control);
    if (control && value !== undefined) this.#apply(control, value);
    else this.isStandbyEnabled = true;
    return { kind: 'done' };
  }

  /** Returns undefined for a code that the profile does not have. */
  parseCode(code: string): ParsedCode | undefined {
    const wanted = compactCode(code);
    const parsed = this.#parsedCodes.get(wanted) ?? this.#searchProfile(wanted);
    if (parsed) this.#parsedCodes.set(wanted, parsed);
    return parsed;
  }

  /** Turns the device on or off as its power button would, with the warm-up or cool-down. */
  switchPower(target: 'on' | 'off'): void {
    if (this.power === target) return;
    const enter = (state: PowerState): void => {
      this.power = state;
      this.#onPower(state);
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
      if (control.type !== 'number') continue;
      const { stepCodes } = control;
      const step =
        stepCodes && STEP_DIRECTIONS.find((direction) => compactCode(stepCodes[direction]) === wanted);
      if (step) return { control, value: step };
      const value = numberSetBy(wanted, withModelRange(control), driver);
      if (value !== undefined) return { control, value };
    }
    return undefined;
  }

  /** Controls can share a query, as on NEC projectors. Each then has its own bytes in the reply. */
  #answerQuery(queried: Control): FirmwareResponse {
    const data = this.#dataOf(queried, queried.query);
    // A device with no reading for warming up or cooling down refuses the query.
    if (data === undefined) return { kind: 'busy' };
    if (!queried.query?.bytes) return { kind: 'done', data };

    const replyBytes: number[] = [];
    for (const control of this.#profile.controls) {
      const queries = control.query ? [control.query, ...control.query.alternatives] : [];
      const query = queries.find(({ code }) => code === queried.query?.code);
      const ownData = this.#dataOf(control, query) ?? '';
      const bytes = query?.picksCharacters ? Buffer.from(ownData, 'latin1') : dataBytes(ownData);
      const positions = query?.bytes ?? [];
      for (const [index, position] of positions.entries()) replyBytes[position - 1] ??= bytes[index] ?? 0;
    }
    if (queried.query.picksCharacters) {
      const characters = Buffer.from(replyBytes).toString('latin1').replaceAll('\0', '0');
      return { kind: 'done', data: characters, isLeftAligned: true };
    }
    const text = toHex(Buffer.from(replyBytes));
    const { protocol } = this.#profile;
    const isText = protocol.driver === 'text' || (protocol.driver === 'binary' && protocol.isText);
    return { kind: 'done', data: isText ? text.replaceAll(' ', '') : text, isLeftAligned: true };
  }

  #dataOf(control: Control, query: Query | undefined): string | undefined {
    const { name } = control;
    if (!query) return undefined;
    const value = String(name === POWER ? this.power : this.values.get(name));
    if (query.isAscii && query.bytes && query.picksCharacters) return value;
    if (query.isAscii) return toHex(Buffer.from(value, 'latin1'));
    if (hasNamedValues(query))
      return query.meanings
        .find(([, meaning]) => normaliseName(meaning) === normaliseName(value))?.[0]
        .replace('<any>', '00');
    const { radix } = this.#profile.driver;
    const number = toDeviceNumber(Number(value), query);
    const [slot, , decimalMark] = (control.type === 'number' && VALUE_SLOT.exec(control.template)) || [];
    if (slot !== undefined && decimalMark !== undefined) return formatNumber(number, slot, radix);
    const digits = number.toString(radix).toUpperCase();
    if (radix === 16) return digits.padStart(2 * (query.bytes?.length ?? Math.ceil(digits.length / 2)), '0');
    const width = query.bytes?.length ?? 0;
    return digits.startsWith('-')
      ? `-${digits.slice(1).padStart(width - 1, '0')}`
      : digits.padStart(width, '0');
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
