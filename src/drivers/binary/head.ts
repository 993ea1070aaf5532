import { CASE_BIT, echoOf, sizeRangeOf, type ExpectedEcho } from './match.js';
import type { Template } from './template.js';

/** The first fixed byte of a frame, and where it is. */
export interface Head {
  readonly offset: number;
  readonly bits: number;
  readonly mask: number;
}

/** Undefined if no fixed byte has a fixed place. */
export function headOf(template: Template, expected: ExpectedEcho): Head | undefined {
  const caseMask = expected.anyCase ? 0xff ^ CASE_BIT : 0xff;
  let offset = 0;
  for (const part of template) {
    if (part.kind === 'mark') continue;
    if (part.kind === 'byte' && part.mask !== 0)
      return { offset, bits: part.bits, mask: part.mask & caseMask };
    const echo = echoOf(part, expected);
    const echoed = echo ? echo[0] : undefined;
    if (echoed !== undefined) return { offset, bits: echoed, mask: caseMask };
    const [minSize, maxSize] = sizeRangeOf(part);
    if (minSize !== maxSize) return undefined;
    offset += minSize;
  }
  return undefined;
}

/** A quick test that rules out nearly all noise, before the much slower `match`. */
export function couldBeginAt(head: Head | undefined, received: Buffer, at: number): boolean {
  if (!head) return true;
  const byte = received[at + head.offset];
  return byte === undefined || ((byte ^ head.bits) & head.mask) === 0;
}
