import { fromHex, toHex } from '../common/bytes.js';
import type { Driver } from '../drivers/driver.js';
import { optionsOf, type Control, type Query, type Value } from './profile.js';

/** Ends a reading that stands for every answer that begins so. */
const ANY = '<any>';
/** The meaning of a reading by which the device says that there is no value. */
export const UNKNOWN = 'unknown';
/** A field of flags with none raised. Home Assistant would read "None" as unknown. */
const NO_FLAG = 'OK';
const UNLISTED_FLAG = 'Other';
/** Home Assistant takes no longer state. */
const MAX_VALUE_LENGTH = 255;

/** The value in a reply's data, or null if the profile does not list it or the user does not offer it. */
export function decodeValue(
  control: Control,
  data: string,
  radix: Driver['radix'],
  query: Query | undefined = control.query,
): Value | null {
  const text = query && pickBytes(data, query);
  if (!query || text === undefined) return null;

  if (query.isAscii) return /[!-~][ -~]*/.exec(fromHex(text)?.toString('latin1') ?? text)?.[0].trim() ?? null;

  const meaning = meaningOf(text, query);
  if (hasNamedValues(query)) {
    if (control.type !== 'select' && meaning === UNKNOWN) return null;
    if (control.type !== 'select') return meaning ?? null;
    return optionsOf(control).find(({ profileName }) => profileName === meaning)?.name ?? null;
  }

  if (meaning === UNKNOWN) return null;
  if (query.flags) return raisedFlags(text, query.flags);

  const number = numberIn(text, radix);
  if (number === undefined) return control.type === 'sensor' && control.unit === undefined ? text : null;
  if (control.type !== 'number') return query.divisor === 1 ? number : Math.floor(number / query.divisor);
  return Number.isInteger(number) && number >= control.min && number <= control.max ? number : null;
}

/** False where the value is a number or text, though some answers may stand for none. */
export function hasNamedValues({ meanings }: Query): boolean {
  return meanings.some(([, meaning]) => meaning !== UNKNOWN);
}

function raisedFlags(text: string, flags: NonNullable<Query['flags']>): string | null {
  const bits = bitsIn(text);
  if (bits === undefined) return null;
  const listed = flags.reduce((all, [mask]) => all | mask, 0n);
  const names = new Set(
    [...flags, [~listed, UNLISTED_FLAG] as const].filter(([mask]) => bits & mask).map(([, name]) => name),
  );
  names.delete(NO_FLAG);
  return [...names].join(', ').slice(0, MAX_VALUE_LENGTH) || NO_FLAG;
}

export function bitsIn(text: string): bigint | undefined {
  const digits = text.replace(/^0x|\s/gi, '');
  return /^[0-9a-f]+$/i.test(digits) ? BigInt(`0x${digits}`) : undefined;
}

/** The value that a line, sent unasked, gives a sensor. */
export function unsolicitedValue(control: Control, line: string): string | undefined {
  const notices = Object.entries(('notices' in control && control.notices) || {});
  return notices.find(([notice]) => bare(notice) === bare(line))?.[1];
}

export function numberIn(text: string, radix: Driver['radix']): number | undefined {
  const digits = radix === 16 ? text.replaceAll(' ', '') : text;
  const isNumber = (radix === 16 ? /^[0-9a-f]{1,12}$/i : /^[+-]?\d{1,12}(\.\d+)?$/).test(digits);
  return isNumber ? (radix === 16 ? parseInt(digits, 16) : Number(digits)) : undefined;
}

/** The listed name that a reading stands for. */
export function meaningOf(text: string, { meanings, usesOptionCodes }: Query): string | undefined {
  const begins = (reading: string): boolean =>
    reading.endsWith(ANY) && bare(text).startsWith(bare(reading.slice(0, -ANY.length)));
  // Of two options with one code, the later is the user's own, and older than the release that added the other.
  const ordered = usesOptionCodes ? meanings.toReversed() : meanings;
  const exact = ordered.find(([reading]) => readingKey(reading) === readingKey(text));
  return (exact ?? meanings.find(([reading]) => begins(reading)))?.[1];
}

export function pickBytes(data: string, { bytes: positions }: Query): string | undefined {
  if (!positions) return data;
  const bytes = fromHex(data);
  if (!bytes || positions.some((position) => position > bytes.length)) return undefined;
  return toHex(Buffer.from(positions.map((position) => bytes.readUInt8(position - 1))));
}

/** Sets differ in letter case and in leading zeros. */
function readingKey(text: string): string {
  return bare(text).replace(/^0+(?=.)/, '');
}

function bare(text: string): string {
  return text.toLowerCase().replaceAll(' ', '');
}
