import type { Checksum } from '../checksums.js';
import { checkBytes, sliceOf, type MarkPositions } from './build.js';
import {
  MAX_CODE_BYTES,
  MAX_VALUE_BYTES,
  type LengthForm,
  type TemplatePart,
  type Template,
} from './template.js';

/** A length above this is noise, and is not waited for. */
const MAX_FRAME_BYTES = 300;

/** What a frame must echo. What is not given is taken from the frame. */
export interface ExpectedEcho {
  readonly code?: Buffer;
  readonly setId?: number;
  /** For a simulated set, which answers a damaged packet too. */
  readonly anyChecksum?: boolean;
}

export interface Match {
  readonly frame: Buffer;
  readonly marks: MarkPositions;
  /** The bytes that each part took. */
  readonly partBytes: ReadonlyMap<TemplatePart, Buffer>;
  /** How many bits of the frame the template spelled out. */
  readonly fixedBits: number;
}

/** All that has come fits, and more must come. */
export const UNFINISHED = 'unfinished';

/** Fits a template to the beginning of `bytes`. A part of no given size takes as little as it can. */
export function match(
  template: Template,
  bytes: Buffer,
  expected: ExpectedEcho,
): Match | typeof UNFINISHED | undefined {
  const starts: number[] = [];

  function from(
    index: number,
    at: number,
    marks: MarkPositions,
    length?: number,
  ): Match | typeof UNFINISHED | undefined {
    starts[index] = at;
    const part = template[index];
    if (!part) return finish(template, bytes.subarray(0, at), starts, marks, length, expected);
    if (part.kind === 'mark') return from(index + 1, at, { ...marks, [part.mark]: at }, length);

    const wanted = wantedBytes(part, expected);
    if (wanted === false) return undefined;
    const [least, most] = wanted ? [wanted.length, wanted.length] : sizesOf(part);
    const isCounting = length !== undefined && marks['{'] !== undefined && marks['}'] === undefined;
    const room = isCounting ? (marks['{'] ?? 0) + length - at : Infinity;
    let result: typeof UNFINISHED | undefined;
    for (let size = least; size <= Math.min(most, room); size++) {
      const given = bytes.subarray(at, at + size);
      if (!fits(part, given, wanted)) break;
      if (given.length < size) return UNFINISHED;
      const declaredLength = part.kind === 'length' ? lengthIn(part.form, given) : length;
      if (declaredLength !== undefined && !(declaredLength <= MAX_FRAME_BYTES)) break;
      const rest = from(index + 1, at + size, marks, declaredLength);
      if (typeof rest === 'object') return rest;
      result ??= rest;
    }
    return result;
  }

  return from(0, 0, {});
}

/** The echo that a part must be, if it is one. False if the template is not for this code. */
function wantedBytes(part: TemplatePart, { code, setId }: ExpectedEcho): Uint8Array | false | undefined {
  if (part.kind === 'command' && code) return sliceOf(part, code) ?? false;
  return part.kind === 'id' && setId !== undefined ? Uint8Array.of(setId + part.add) : undefined;
}

function sizesOf(part: TemplatePart): readonly [least: number, most: number] {
  const exactly = (size: number): readonly [number, number] => [size, size];
  switch (part.kind) {
    case 'command':
      return part.to === undefined ? [part.from === 0 ? 1 : 0, MAX_CODE_BYTES] : exactly(part.to - part.from);
    case 'value':
    case 'any':
      return part.size === undefined ? [part.kind === 'value' ? 1 : 0, MAX_VALUE_BYTES] : exactly(part.size);
    case 'length':
      return exactly(part.form === 'byte' ? 1 : 2);
    case 'check':
      return exactly(part.checksum.size);
    default:
      return exactly(1);
  }
}

function fits(part: TemplatePart, given: Buffer, wanted: Uint8Array | undefined): boolean {
  if (wanted) return given.every((byte, at) => byte === wanted[at]);
  return part.kind !== 'byte' || given.every((byte) => (byte & part.mask) === part.bits);
}

/** NaN for text that is no number. */
function lengthIn(form: LengthForm, given: Buffer): number {
  return form === 'text' ? Number(`0x${given.toString('latin1')}`) : given.readUIntLE(0, given.length);
}

function finish(
  template: Template,
  frame: Buffer,
  starts: readonly number[],
  marks: MarkPositions,
  length: number | undefined,
  { anyChecksum = false }: ExpectedEcho,
): Match | undefined {
  if (frame.length === 0) return undefined;
  if (length !== undefined && length !== (marks['}'] ?? 0) - (marks['{'] ?? 0)) return undefined;
  const isChecksumValid = (checksum: Checksum, at: number): boolean =>
    anyChecksum || checkBytes(checksum, frame, marks, at).equals(frame.subarray(at, at + checksum.size));

  const taken = new Map<TemplatePart, Buffer>();
  let fixedBits = 0;
  for (const [index, part] of template.entries()) {
    const own = frame.subarray(starts[index], starts[index + 1]);
    if (part.kind === 'check' && !isChecksumValid(part.checksum, starts[index] ?? 0)) return undefined;
    taken.set(part, own);
    if (part.kind === 'byte') fixedBits += part.mask.toString(2).replaceAll('0', '').length;
    else if (part.kind !== 'value' && part.kind !== 'any') fixedBits += 8 * own.length;
  }
  return { frame, marks, partBytes: taken, fixedBits };
}

/** What the first part of this kind took. */
export function bytesMatchedBy({ partBytes: taken }: Match, kind: TemplatePart['kind']): Buffer | undefined {
  return [...taken].find(([part]) => part.kind === kind)?.[1];
}
