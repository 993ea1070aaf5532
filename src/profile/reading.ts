import { fromHex, toHex } from '../common/bytes.js';
import type { Driver } from '../drivers/driver.js';
import { optionsOf, type Control, type Read, type Value } from './profile.js';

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
export function meaningOf(text: string, { meanings }: Read): string | undefined {
  return meanings.find(([reading]) => readingKey(reading) === readingKey(text))?.[1];
}

export function pickBytes(data: string, { bytes: positions }: Read): string | undefined {
  if (!positions) return data;
  const bytes = fromHex(data);
  if (!bytes || positions.some((position) => position > bytes.length)) return undefined;
  return toHex(Buffer.from(positions.map((position) => bytes.readUInt8(position - 1))));
}

/** Sets differ in letter case and in leading zeros. */
function readingKey(text: string): string {
  return text
    .toLowerCase()
    .replaceAll(' ', '')
    .replace(/^0+(?=.)/, '');
}
