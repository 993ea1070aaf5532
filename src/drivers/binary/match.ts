import type { Checksum } from '../checksums.js';
import { checkBytes, sliceOf, type BracketPositions } from './build.js';
import {
  MAX_CODE_BYTES,
  MAX_VALUE_BYTES,
  type LengthForm,
  type Template,
  type TemplatePart,
} from './template.js';

/** A larger length field is taken for noise, so the driver does not wait for that many bytes. */
export const MAX_FRAME_BYTES = 300;

/** The bit in which a capital and a small letter differ. */
export const CASE_BIT = 0x20;

/** The code and Set ID that a frame must repeat. If one is left out, any value matches. */
export interface ExpectedEcho {
  readonly code?: Buffer;
  readonly setId?: number;
  /** Accept a wrong checksum. The simulator needs this to refuse a damaged packet. */
  readonly anyChecksum?: boolean;
  /** Letters match in either case, except in the Set ID. */
  readonly anyCase?: boolean;
}

export interface Match {
  readonly frame: Buffer;
  readonly marks: BracketPositions;
  /** The bytes that each part of the template matched. */
  readonly partBytes: ReadonlyMap<TemplatePart, Buffer>;
  /** How many of the frame's bits the template fixes. The more, the more specific the match. */
  readonly fixedBits: number;
  /** True if a letter matched only because its case was ignored. */
  readonly hasOtherCase: boolean;
}

/** The bytes so far match, but the frame is not complete yet. */
export const UNFINISHED = 'unfinished';

/** Matches a template against the start of `bytes`. A part with no size takes as few bytes as it can. */
export function match(
  template: Template,
  bytes: Buffer,
  expected: ExpectedEcho,
): Match | typeof UNFINISHED | undefined {
  const starts: number[] = [];

  function matchFrom(
    index: number,
    at: number,
    marks: BracketPositions,
    length?: number,
  ): Match | typeof UNFINISHED | undefined {
    starts[index] = at;
    const part = template[index];
    if (!part) return verifyFrame(template, bytes.subarray(0, at), starts, marks, length, expected);
    if (part.kind === 'mark') return matchFrom(index + 1, at, { ...marks, [part.mark]: at }, length);

    const echo = echoOf(part, expected);
    if (echo === false) return undefined;
    const [minSize, maxSize] = echo ? [echo.length, echo.length] : sizeRangeOf(part);
    const isInsideLength = length !== undefined && marks['{'] !== undefined && marks['}'] === undefined;
    const bytesLeft = isInsideLength ? (marks['{'] ?? 0) + length - at : Infinity;
    let result: typeof UNFINISHED | undefined;
    // What the length leaves over, if the parts behind this one are as long as they can be.
    const firstSize = isInsideLength
      ? Math.max(minSize, bytesLeft - maxSizeUpToBrace(template, index + 1))
      : minSize;
    for (let size = firstSize; size <= Math.min(maxSize, bytesLeft); size++) {
      if (minSize < maxSize && !couldFollow(template[index + 1], bytes[at + size])) continue;
      const candidate = bytes.subarray(at, at + size);
      if (!fits(part, candidate, echo, expected.anyCase)) break;
      if (candidate.length < size) return UNFINISHED;
      const declaredLength = part.kind === 'length' ? lengthIn(part.form, candidate) : length;
      const isNoise =
        declaredLength !== undefined && (Number.isNaN(declaredLength) || declaredLength > MAX_FRAME_BYTES);
      if (isNoise) break;
      const rest = matchFrom(index + 1, at + size, marks, declaredLength);
      if (typeof rest === 'object') return rest;
      result ??= rest;
    }
    return result;
  }

  return matchFrom(0, 0, {});
}

function maxSizeUpToBrace(template: Template, from: number): number {
  let size = 0;
  for (const part of template.slice(from)) {
    if (part.kind !== 'mark') size += sizeRangeOf(part)[1];
    else if (part.mark === '}') break;
  }
  return size;
}

/** A quick test that rules out most sizes of a part with no given size. */
function couldFollow(next: TemplatePart | undefined, byte: number | undefined): boolean {
  if (next?.kind !== 'byte' || byte === undefined) return true;
  return ((byte ^ next.bits) & next.mask & ~CASE_BIT) === 0;
}

/**
 * The bytes that a `<command>` or `<id>` part must repeat, if known. False if the template does not apply to
 * this code.
 */
export function echoOf(part: TemplatePart, { code, setId }: ExpectedEcho): Uint8Array | false | undefined {
  if (part.kind === 'command' && code) return sliceOf(part, code) ?? false;
  return part.kind === 'id' && setId !== undefined ? Uint8Array.of(setId + part.add) : undefined;
}

export function sizeRangeOf(part: TemplatePart): readonly [minSize: number, maxSize: number] {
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

function fits(part: TemplatePart, candidate: Buffer, echo: Uint8Array | undefined, anyCase = false): boolean {
  const isOtherCase = (byte: number, wanted: number | undefined): boolean =>
    anyCase && part.kind !== 'id' && (byte ^ CASE_BIT) === wanted && /[a-z]/i.test(String.fromCharCode(byte));
  if (echo) return candidate.every((byte, at) => byte === echo[at] || isOtherCase(byte, echo[at]));
  if (part.kind !== 'byte') return true;
  return candidate.every((byte) => (byte & part.mask) === part.bits || isOtherCase(byte, part.bits));
}

/** Returns NaN if a text length is not a hex number. */
function lengthIn(form: LengthForm, candidate: Buffer): number {
  return form === 'text'
    ? Number(`0x${candidate.toString('latin1')}`)
    : candidate.readUIntLE(0, candidate.length);
}

function verifyFrame(
  template: Template,
  frame: Buffer,
  starts: readonly number[],
  marks: BracketPositions,
  length: number | undefined,
  expected: ExpectedEcho,
): Match | undefined {
  if (frame.length === 0) return undefined;
  if (length !== undefined && length !== (marks['}'] ?? 0) - (marks['{'] ?? 0)) return undefined;
  const isChecksumValid = (checksum: Checksum, at: number): boolean =>
    expected.anyChecksum === true ||
    checkBytes(checksum, frame, marks, at).equals(frame.subarray(at, at + checksum.size));

  const partBytes = new Map<TemplatePart, Buffer>();
  let fixedBits = 0;
  let hasOtherCase = false;
  for (const [index, part] of template.entries()) {
    const matched = frame.subarray(starts[index], starts[index + 1]);
    if (part.kind === 'check' && !isChecksumValid(part.checksum, starts[index] ?? 0)) return undefined;
    partBytes.set(part, matched);
    const echo = echoOf(part, expected);
    if (echo !== false && !fits(part, matched, echo)) hasOtherCase = true;
    if (part.kind === 'byte') fixedBits += part.mask.toString(2).replaceAll('0', '').length;
    else if (part.kind !== 'value' && part.kind !== 'any') fixedBits += 8 * matched.length;
  }
  // Of two templates that differ only in letter case, the exact one must win.
  if (hasOtherCase) fixedBits -= 1;
  return { frame, marks, partBytes, fixedBits, hasOtherCase };
}

/** The bytes matched by the first part of this kind. */
export function bytesMatchedBy({ partBytes }: Match, kind: TemplatePart['kind']): Buffer | undefined {
  return [...partBytes].find(([part]) => part.kind === kind)?.[1];
}
