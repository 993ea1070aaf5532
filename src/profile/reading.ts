import { fromHex, toHex } from '../common/bytes.js';
import type { Driver } from '../drivers/driver.js';
import { optionsOf, type Control, type Read, type Value } from './profile.js';

/** Ends a reading that stands for every answer that begins so. */
const ANY = '<any>';
/** The meaning of a reading by which the set says that there is no value. */
export const UNKNOWN = 'unknown';

/** The value in a reply's data, or null if the profile does not list it or the user does not offer it. */
export function readValue(
  control: Control,
  data: string,
  radix: Driver['radix'],
  read: Read | undefined = control.read,
): Value | null {
  const text = read && pickBytes(data, read);
  if (!read || text === undefined) return null;

  if (read.meanings.length > 0) {
    const meaning = meaningOf(text, read);
    if (control.type === 'switch' && meaning === UNKNOWN) return null;
    if (control.type !== 'select') return meaning ?? null;
    return optionsOf(control).find(({ listedName }) => listedName === meaning)?.name ?? null;
  }

  const number = numberIn(text, radix);
  if (number === undefined) return control.type === 'sensor' && control.unit === undefined ? text : null;
  if (control.type !== 'number') return read.divisor === 1 ? number : Math.floor(number / read.divisor);
  return Number.isInteger(number) && number >= control.min && number <= control.max ? number : null;
}

export function numberIn(text: string, radix: Driver['radix']): number | undefined {
  const digits = radix === 16 ? text.replaceAll(' ', '') : text;
  const isNumber = (radix === 16 ? /^[0-9a-f]{1,12}$/i : /^[+-]?\d{1,12}(\.\d+)?$/).test(digits);
  return isNumber ? (radix === 16 ? parseInt(digits, 16) : Number(digits)) : undefined;
}

/** The listed name that a reading stands for. */
export function meaningOf(text: string, { meanings, isByOptions }: Read): string | undefined {
  const begins = (reading: string): boolean =>
    reading.endsWith(ANY) && bare(text).startsWith(bare(reading.slice(0, -ANY.length)));
  // Of two options with one code, the later is the user's own, and older than the release that added the other.
  const ordered = isByOptions ? meanings.toReversed() : meanings;
  const exact = ordered.find(([reading]) => readingKey(reading) === readingKey(text));
  return (exact ?? meanings.find(([reading]) => begins(reading)))?.[1];
}

export function pickBytes(data: string, { bytes: positions }: Read): string | undefined {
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
