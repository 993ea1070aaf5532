import { hexByte } from '../../common/bytes.js';
import type { Checksum } from '../checksums.js';
import type { Bracket, CodeSlice, LengthForm, Template, TemplatePart } from './template.js';

export interface TemplateValues {
  readonly code: Buffer;
  readonly setId: number;
  /** The bytes for `<value>`. `size` is undefined if the template gives none. */
  readonly value?: (size: number | undefined) => Buffer;
}

/** The offset in a frame of each of its template's brackets. */
export type BracketPositions = Partial<Record<Bracket, number>>;

/** Returns undefined if the template does not apply to this code. Wildcards (`??`) are written as 0. */
export function buildFrame(template: Template, values: TemplateValues): Buffer | undefined {
  const bytes: number[] = [];
  const marks: BracketPositions = {};
  const starts = new Map<TemplatePart, number>();
  for (const part of template) {
    if (part.kind === 'mark') marks[part.mark] = bytes.length;
    const partBytes = bytesOf(part, values);
    if (!partBytes) return undefined;
    starts.set(part, bytes.length);
    bytes.push(...partBytes);
  }

  const frame = Buffer.from(bytes);
  // Fill in the length first, because the checksum may cover it.
  for (const [part, at] of starts)
    if (part.kind === 'length') frame.set(lengthBytes(part.form, (marks['}'] ?? 0) - (marks['{'] ?? 0)), at);
  for (const [part, at] of starts)
    if (part.kind === 'check') frame.set(checkBytes(part.checksum, frame, marks, at), at);
  return frame;
}

function bytesOf(part: TemplatePart, { code, setId, value }: TemplateValues): Iterable<number> | undefined {
  switch (part.kind) {
    case 'byte':
      return [part.bits];
    case 'command':
      return sliceOf(part, code);
    case 'id':
      return [setId + part.add];
    case 'length':
      return lengthBytes(part.form, 0);
    case 'check':
      return Buffer.alloc(part.checksum.size);
    case 'value':
      return value?.(part.size);
    default:
      return [];
  }
}

/** Undefined if the code has no such part. */
export function sliceOf({ from, to, add, only }: CodeSlice, code: Buffer): Uint8Array | undefined {
  if ((to ?? from) > code.length || (only !== undefined && code[from] !== only)) return undefined;
  const bytes = code.subarray(from, to);
  return add === 0 ? bytes : bytes.map((byte) => byte + add);
}

function lengthBytes(form: LengthForm, length: number): Buffer {
  if (form === 'text') return Buffer.from(hexByte(length & 0xff), 'latin1');
  return form === 'byte' ? Buffer.of(length) : Buffer.of(length, length >> 8);
}

/** Computes the checksum for offset `at`. Its own bytes count as zero. */
export function checkBytes(
  { size, compute: of }: Checksum,
  frame: Buffer,
  marks: BracketPositions,
  at: number,
): Buffer {
  const zeroed = Buffer.from(frame).fill(0, at, at + size);
  const check = Buffer.alloc(size);
  check.writeUIntBE(of(zeroed.subarray(marks['['], marks[']'])), 0, size);
  return check;
}
