import { toHex } from '../common/bytes.js';
import { normaliseName } from '../common/text.js';
import type { Driver } from '../drivers/driver.js';
import { formatNumber, toDeviceNumber, VALUE_SLOT } from '../profile/numbers.js';
import type { Control, Profile, Query, Value } from '../profile/profile.js';
import { hasNamedValues } from '../profile/reading.js';
import { dataBytes } from './protocol.js';

/**
 * The data with which a device reports a control, or undefined if its value has no reading. `queryOf` gives the
 * place of each control that is in the same reply.
 */
export function replyData(
  { controls, protocol, driver }: Profile,
  reported: Control,
  queryOf: (control: Control) => Query | undefined,
  valueOf: (control: Control) => Value | undefined,
): { kind: 'done'; data: string; isLeftAligned?: boolean } | undefined {
  const dataOf = (control: Control): string | undefined => {
    const query = queryOf(control);
    return query && readingOf(control, query, String(valueOf(control)), driver.radix);
  };
  const data = dataOf(reported);
  if (data === undefined) return undefined;
  const { bytes: hasFields, picksCharacters } = queryOf(reported) ?? {};
  if (!hasFields) return { kind: 'done', data };

  const replyBytes: number[] = [];
  for (const control of controls) {
    const ownData = dataOf(control) ?? '';
    const bytes = picksCharacters ? Buffer.from(ownData, 'latin1') : dataBytes(ownData);
    const positions = queryOf(control)?.bytes ?? [];
    for (const [index, position] of positions.entries()) replyBytes[position - 1] ??= bytes[index] ?? 0;
  }
  if (picksCharacters) {
    const characters = Buffer.from(replyBytes).toString('latin1').replaceAll('\0', '0');
    return { kind: 'done', data: characters, isLeftAligned: true };
  }
  const text = toHex(Buffer.from(replyBytes));
  const isText = protocol.driver === 'text' || (protocol.driver === 'binary' && protocol.isText);
  return { kind: 'done', data: isText ? text.replaceAll(' ', '') : text, isLeftAligned: true };
}

function readingOf(
  control: Control,
  query: Query,
  value: string,
  radix: Driver['radix'],
): string | undefined {
  if (query.isAscii && query.bytes && query.picksCharacters) return value;
  if (query.isAscii) return toHex(Buffer.from(value, 'latin1'));
  if (hasNamedValues(query))
    return query.meanings
      .find(([, meaning]) => normaliseName(meaning) === normaliseName(value))?.[0]
      .replace('<any>', '00');

  const number = toDeviceNumber(Number(value), query);
  const [slot, slotWidth, decimalMark] =
    (control.type === 'number' && VALUE_SLOT.exec(control.template)) || [];
  const isWrittenAsSent =
    decimalMark !== undefined || (slotWidth !== undefined && control.reply && !query.bytes);
  if (slot !== undefined && isWrittenAsSent) return formatNumber(number, slot, radix);
  const digits = number.toString(radix).toUpperCase();
  if (radix === 16) return digits.padStart(2 * (query.bytes?.length ?? Math.ceil(digits.length / 2)), '0');
  const width = query.bytes?.length ?? 0;
  return digits.startsWith('-')
    ? `-${digits.slice(1).padStart(width - 1, '0')}`
    : digits.padStart(width, '0');
}
