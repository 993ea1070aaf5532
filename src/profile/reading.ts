import { fromHex, toHex } from '../common/bytes.js';
import type { Driver } from '../drivers/driver.js';
import {
  deviceNumberIn,
  fromDeviceNumber,
  nearestValue,
  numberIn,
  takesOnlyWholeNumbers,
  toDeviceNumber,
  withModelRange,
  withoutResidue,
} from './numbers.js';
import { optionsOf, type Control, type NumberControl, type Query, type Value } from './profile.js';

/** A reading that ends with this matches by prefix, as in `01 <any>`. */
const ANY = '<any>';
/** What a profile maps a reading to if it means "no value". */
export const UNKNOWN = 'unknown';
/** The value of a bit field with no flag raised. Home Assistant would show "None" as unknown. */
const NO_FLAG = 'OK';
const UNLISTED_FLAG = 'Other';
/** Home Assistant's limit for the length of a state. */
const MAX_VALUE_LENGTH = 255;
const MAX_DECIMALS = 3;
const TIME_UNIT = /^(s|sec|second|min|minute|h|hr|hour|d|day)s?$/i;

/** The value in a reply's data, or null if the profile does not list it or the user does not offer it. */
export function decodeValue(
  control: Control,
  data: string,
  radix: Driver['radix'],
  query: Query | undefined = control.query,
): Value | null {
  const text = query && pickBytes(data, query);
  if (!query || text === undefined) return null;

  if (query.isAscii && query.bytes && query.picksCharacters) return text || null;
  if (query.isAscii) return /[!-~][ -~]*/.exec(fromHex(text)?.toString('latin1') ?? text)?.[0].trim() ?? null;

  const meaning = meaningOf(text, query);
  if (hasNamedValues(query)) {
    if (control.type !== 'select') return meaning === UNKNOWN ? null : (meaning ?? null);
    return optionsOf(control).find(({ profileName }) => profileName === meaning)?.name ?? null;
  }

  if (meaning === UNKNOWN) return null;
  if (query.flags) return raisedFlags(text, query.flags);

  if (control.type === 'number')
    return meaning === undefined ? decodeNumber(withModelRange(control), text, radix) : Number(meaning);
  const number = numberIn(text, radix);
  if (number === undefined) return control.type === 'sensor' && control.unit === undefined ? text : null;
  const quotient = query.divisor === 1 ? number : divide(number, query.divisor, control);
  return query.offset === 0 ? quotient : withoutResidue(quotient + query.offset);
}

function decodeNumber(control: NumberControl, text: string, radix: Driver['radix']): number | null {
  const number = deviceNumberIn(text, control.template, radix);
  if (number === undefined) return null;
  const value = fromDeviceNumber(number, control);
  if (value < control.min || value > control.max) return null;
  const nearest = nearestValue(control, value);
  // With a scale such as 2.55, hardly any of the device's numbers is exactly a value.
  if (control.divisor !== 1)
    return toDeviceNumber(nearest, control) === number || !isShort(value) ? nearest : value;
  return takesOnlyWholeNumbers(control) && nearest !== value ? null : value;
}

function isShort(value: number): boolean {
  return Number(value.toFixed(MAX_DECIMALS)) === value;
}

/** A counter is rounded down: Mitsubishi's hours end in two digits of minutes, which are not a fraction. */
function divide(number: number, divisor: number, sensor: Control): number {
  const quotient = number / divisor;
  return isCounter(sensor) ? Math.floor(quotient) : Number(quotient.toFixed(MAX_DECIMALS));
}

/** True for a sensor that counts time, or has no unit. Any other is a measurement, such as a temperature. */
function isCounter({ name, unit }: Control): boolean {
  return unit === undefined || TIME_UNIT.test(unit) || name.includes('hours');
}

/** True for a sensor whose value is any text. */
export function isFreeText(control: Control, query: Query): boolean {
  return control.type === 'sensor' && control.unit === undefined && !hasNamedValues(query) && !query.flags;
}

/** Whether the profile has a meaning for this data. Of free text, only a number counts. */
export function isKnownValue(control: Control, query: Query, data: string, radix: Driver['radix']): boolean {
  if (meaningOf(pickBytes(data, query) ?? '', query) !== undefined) return true;
  const value = decodeValue(control, data, radix, query);
  return isFreeText(control, query) ? typeof value === 'number' : value !== null;
}

/** False for a number or text, even if some of its readings are listed as `unknown`. */
export function hasNamedValues({ meanings, isNumber }: Query): boolean {
  return isNumber !== true && meanings.some(([, meaning]) => meaning !== UNKNOWN);
}

function raisedFlags(text: string, flags: NonNullable<Query['flags']>): string | null {
  const bits = bitsIn(text);
  if (bits === undefined) return null;
  const listedBits = flags.reduce((all, [mask]) => all | mask, 0n);
  const names = new Set(
    [...flags, [~listedBits, UNLISTED_FLAG] as const].filter(([mask]) => bits & mask).map(([, name]) => name),
  );
  names.delete(NO_FLAG);
  return [...names].join(', ').slice(0, MAX_VALUE_LENGTH) || NO_FLAG;
}

export function bitsIn(text: string): bigint | undefined {
  const digits = text.replace(/^0x|\s/gi, '');
  return /^[0-9a-f]+$/i.test(digits) ? BigInt(`0x${digits}`) : undefined;
}

/** The value that an unsolicited line reports for this sensor, if any. */
export function unsolicitedValue(control: Control, line: string): string | undefined {
  const notices = Object.entries(('notices' in control && control.notices) || {});
  return notices.find(([notice]) => compact(notice) === compact(line))?.[1];
}

/** The listed name that a reading stands for. */
export function meaningOf(text: string, { meanings, usesOptionCodes }: Query): string | undefined {
  const matchesPrefix = (reading: string): boolean =>
    reading.endsWith(ANY) && compact(text).startsWith(compact(reading.slice(0, -ANY.length)));
  // If two options share a code, the later wins. It is the user's own, and a release added the other since.
  const ordered = usesOptionCodes ? meanings.toReversed() : meanings;
  const exact = ordered.find(([reading]) => readingKey(reading) === readingKey(text));
  return (exact ?? meanings.find(([reading]) => matchesPrefix(reading)))?.[1];
}

export function pickBytes(data: string, { bytes: positions, picksCharacters }: Query): string | undefined {
  if (!positions) return data;
  if (picksCharacters) {
    if (positions.some((position) => position > data.length)) return undefined;
    return positions
      .map((position) => data.charAt(position - 1))
      .join('')
      .trim();
  }
  const bytes = fromHex(data);
  if (!bytes || positions.some((position) => position > bytes.length)) return undefined;
  return toHex(Buffer.from(positions.map((position) => bytes.readUInt8(position - 1))));
}

/** Devices differ in letter case and leading zeros, so readings are compared without them. */
function readingKey(text: string): string {
  return compact(text).replace(/^0+(?=.)/, '');
}

function compact(text: string): string {
  return text.toLowerCase().replaceAll(' ', '');
}
