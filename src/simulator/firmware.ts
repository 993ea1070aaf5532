import { toHex } from '../common/bytes.js';
import { normaliseName } from '../common/text.js';
import type { PowerState } from '../drivers/driver.js';
import { fillCode } from '../profile/codes.js';
import {
  controlNamed,
  optionsOf,
  POWER,
  asStepDirection,
  valueAfterStep,
  STEP_DIRECTIONS,
  type Control,
  type Profile,
  type Value,
} from '../profile/profile.js';
import { hasNamedValues, UNKNOWN } from '../profile/reading.js';
import { dataBytes, type Response } from './protocol.js';

/** Long enough to see, and always over before the bridge's wait. */
const LONGEST_CHANGE_MS = 2000;
const SENSOR_READING = 1234;
const TEMPERATURE = 35;

type ParsedCode = { readonly control: Control; readonly value?: Value } | 'standbyEnable';

/** The inside of a simulated set: its power, its settings, and what it does with each of its profile's codes. */
export class Firmware {
  power: PowerState;
  /** Settings by control, with options under their listed names. Writing here is using the remote. */
  readonly values = new Map<string, Value>();
  /** How long it warms up or cools down. */
  powerChangeMs: Readonly<Record<'on' | 'off', number>>;
  ignoresQueries = false;
  isSilentInStandby = false;
  readonly #profile: Profile;
  readonly #onPower: (state: PowerState) => void;
  #isStandbyEnabled = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(profile: Profile, onPower: (state: PowerState) => void) {
    this.#profile = profile;
    this.#onPower = onPower;
    // The bridge takes a set that it cannot read to be off until told otherwise, so such a one starts off.
    const power = controlNamed(profile, POWER);
    this.power = power && !power.query ? 'off' : 'on';
    const powerChangeMs = (waitMs: number): number => Math.min(waitMs / 2, LONGEST_CHANGE_MS);
    this.powerChangeMs = {
      on: powerChangeMs(profile.timing.warmUpMs),
      off: powerChangeMs(profile.timing.coolDownMs),
    };
    for (const control of profile.controls) this.values.set(control.name, firstValue(control));
  }

  /** Undefined where the device stays silent. */
  handle(code: string): Response | undefined {
    const meaning = this.#lookUp(code);
    if (!meaning) return { kind: 'unknown' };
    const { control, value } = meaning === 'standbyEnable' ? {} : meaning;
    const isQuery = control !== undefined && value === undefined;
    if (isQuery && this.ignoresQueries) return undefined;

    const isChanging = this.power === 'warming_up' || this.power === 'cooling_down';
    const wakes = !isQuery && (control?.name === POWER || control?.turnsOn === true);
    if (this.#profile.silentInStandby && this.power === 'warming_up') return undefined;
    if (this.isSilentInStandby && this.power !== 'on' && (isChanging || !wakes)) return undefined;
    if (isQuery && (control.name === POWER || (control.isPolledInStandby && this.power === 'off')))
      return this.#answerQuery(control);
    if (this.power === 'warming_up' || (isChanging && wakes)) return { kind: 'busy' };
    const canWake = this.#profile.standbyEnable === undefined || this.#isStandbyEnabled;
    if (this.power !== 'on' && !(wakes && canWake)) return { kind: 'standby' };

    if (isQuery) return this.#answerQuery(control);
    if (control && value !== undefined) this.#apply(control, value);
    else this.#isStandbyEnabled = true;
    return { kind: 'done' };
  }

  /** As the power button does. */
  switchPower(destination: 'on' | 'off'): void {
    if (this.power === destination) return;
    const enter = (state: PowerState): void => {
      this.power = state;
      this.#onPower(state);
    };
    this.stop();
    if (this.powerChangeMs[destination] === 0) enter(destination);
    else {
      enter(destination === 'on' ? 'warming_up' : 'cooling_down');
      this.#timer = setTimeout(enter, this.powerChangeMs[destination], destination);
    }
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #apply(control: Control, value: Value): void {
    const { name, turnsOn } = control;
    const step = asStepDirection(value);
    const isOn = name === POWER ? this.power === 'on' : this.values.get(name) === 'ON';
    const result = value === 'TOGGLE' ? (isOn ? 'OFF' : 'ON') : value;
    if (name === POWER) this.switchPower(result === 'ON' ? 'on' : 'off');
    else if (control.type === 'number' && step)
      this.values.set(name, valueAfterStep(control, Number(this.values.get(name)), step));
    else this.values.set(name, result);
    if (turnsOn) this.switchPower('on');
  }

  #lookUp(code: string): ParsedCode | undefined {
    const { controls, driver, standbyEnable } = this.#profile;
    const bare = (text: string): string => text.replaceAll(' ', '').toLowerCase();
    const wanted = bare(code);
    if (standbyEnable !== undefined && bare(standbyEnable) === wanted) return 'standbyEnable';
    for (const control of controls) {
      if (control.query && bare(control.query.code) === wanted) return { control };
      const option = optionsOf(control).find((candidate) => bare(candidate.code) === wanted);
      if (option) return { control, value: option.profileName };
      if (control.type !== 'number') continue;
      const { stepCodes } = control;
      const step = stepCodes && STEP_DIRECTIONS.find((direction) => bare(stepCodes[direction]) === wanted);
      if (step) return { control, value: step };
      if (!wanted.startsWith(bare(control.template.split('<value')[0] ?? ''))) continue;
      for (let value = control.min; value <= control.max; value++) {
        if (bare(fillCode(control.template, value, driver.radix)) === wanted) return { control, value };
      }
    }
    return undefined;
  }

  /** Controls that share a read each have their own bytes in its answer. */
  #answerQuery(asked: Control): Response {
    const data = this.#dataOf(asked);
    // A set with no word for warming up or cooling down refuses to say.
    if (data === undefined) return { kind: 'busy' };
    if (!asked.query?.bytes) return { kind: 'done', data };

    const placed: number[] = [];
    for (const control of this.#profile.controls.filter(
      ({ query: read }) => read?.code === asked.query?.code,
    )) {
      const bytes = dataBytes(this.#dataOf(control));
      control.query?.bytes?.forEach((position, index) => (placed[position - 1] ??= bytes[index] ?? 0));
    }
    const text = toHex(Buffer.from(placed));
    const { protocol } = this.#profile;
    const isText = protocol.driver === 'text' || (protocol.driver === 'binary' && protocol.isText);
    return { kind: 'done', data: isText ? text.replaceAll(' ', '') : text, isLeftAligned: true };
  }

  #dataOf({ name, query: read }: Control): string | undefined {
    if (!read) return undefined;
    const value = String(name === POWER ? this.power : this.values.get(name));
    if (read.isAscii) return toHex(Buffer.from(value, 'latin1'));
    if (hasNamedValues(read))
      return read.meanings
        .find(([, meaning]) => normaliseName(meaning) === normaliseName(value))?.[0]
        .replace('<any>', '00');
    const { radix } = this.#profile.driver;
    const digits = (Number(value) * read.divisor).toString(radix).toUpperCase();
    return radix === 10
      ? digits
      : digits.padStart(2 * (read.bytes?.length ?? Math.ceil(digits.length / 2)), '0');
  }
}

function firstValue(control: Control): Value {
  if (control.type === 'switch') return 'OFF';
  if (control.type === 'number') return Math.round((control.min + control.max) / 2);
  if (control.query?.flags) return 0;
  if (control.unit === '°C') return TEMPERATURE;
  const meaning = control.query?.meanings.find(([, name]) => name !== UNKNOWN);
  return meaning?.[1] ?? optionsOf(control)[0]?.profileName ?? SENSOR_READING;
}
