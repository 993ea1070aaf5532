import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Negotiation } from '../../../src/line/ports/rfc2217-negotiation.js';
import { MAX_SUBNEGOTIATION_BYTES, telnetReader } from '../../../src/line/ports/telnet.js';
import { hex, profileOf, SEED } from '../../support/helpers.js';

/** Set FUZZ_RUNS for a longer search. */
const RUNS = { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const SERIAL = profileOf('samsung-dlp').serial;

const piece = fc.oneof(
  fc.constantFrom(...['FF', 'FF FA', 'FF F0', 'FF FD', 'FF FB', 'FF FE', '2C', '00', 'FF FD 2C'].map(hex)),
  fc.constantFrom(...['65 00 00 4B 00', '65', '66', '67', '68', '69'].map((end) => hex(`FF FA 2C ${end}`))),
  fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
);
const noise = fc.array(piece, { maxLength: 40, size: 'max' });

function readAll(chunks: Buffer[]) {
  const seen = { data: [] as number[], commands: [] as (readonly number[])[], written: [] as string[] };
  const negotiation = new Negotiation(SERIAL, (bytes) => seen.written.push(bytes.toString('hex')));
  const read = telnetReader({
    onData: (chunk) => seen.data.push(...chunk),
    onOption(verb, option) {
      seen.commands.push([verb, option]);
      negotiation.onOption(verb, option);
    },
    onSubnegotiation(bytes) {
      seen.commands.push(bytes);
      negotiation.onSubnegotiation(bytes);
    },
  });
  for (const chunk of chunks) read(chunk);
  return { ...seen, error: negotiation.error, warning: negotiation.warning };
}

test('any stream reads the same however it is split, and nothing is answered twice', () => {
  fc.assert(
    fc.property(noise, (chunks) => {
      const seen = readAll(chunks);
      expect(readAll([Buffer.concat(chunks)])).toEqual(seen);
      expect(new Set(seen.written).size).toBe(seen.written.length);
      expect(seen.error ?? '').not.toMatch(/undefined|NaN/);
    }),
    RUNS,
  );
});

test("after any noise, the device's replies get through again", () => {
  const replies = Buffer.alloc(MAX_SUBNEGOTIATION_BYTES + 5, 'A');
  fc.assert(
    fc.property(noise, (chunks) => {
      expect(readAll([...chunks, replies, hex('03 0C F1')]).data.slice(-3)).toEqual([0x03, 0x0c, 0xf1]);
    }),
    RUNS,
  );
});

test('a command ends a subnegotiation that has lost its end', () => {
  expect(readAll([hex('FF FA 2C 6B FF F1 03 0C F1')]).data).toEqual([0x03, 0x0c, 0xf1]);
});
