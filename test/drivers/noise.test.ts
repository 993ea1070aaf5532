import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { findReply } from '../../src/drivers/find-reply.js';
import { optionsOf } from '../../src/profile/profile.js';
import { ascii, catalogue, deviceOf, SEED } from '../support/helpers.js';

const PHASES = ['receiving', 'quiet', 'timeout'] as const;
const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

const randomBytes = fc.uint8Array({ maxLength: 200, size: 'max' }).map((bytes) => Buffer.from(bytes));

/** At a wrong baud rate, most bytes are runs of equal bits. */
const wrongBaudBytes = fc
  .array(
    fc.constantFrom(0x00, 0x06, 0x18, 0x1e, 0x60, 0x66, 0x78, 0x7e, 0x80, 0x86, 0x98, 0xe0, 0xf8, 0xfe, 0xff),
    {
      maxLength: 60,
      size: 'max',
    },
  )
  .map((bytes) => Buffer.from(bytes));

const logLine = fc
  .tuple(
    fc.constantFrom('', '[  12.345] ', '<INFO> ', '* ', '# ', 'kernel: '),
    fc.constantFrom(
      'mem check',
      'power supply',
      'update',
      'menu task',
      'mute pin',
      'pong',
      'Lamp fan',
      'volume',
    ),
    fc.constantFrom(': ', ' -> ', ' ', ' = ', ' ... ', ' > '),
    fc.constantFrom('OK', 'ok', 'P', 'PASS', 'done', 'on', '0', '000', '(1, 2)'),
    fc.constantFrom('\r', '\n', '\r\n'),
  )
  .map((parts) => parts.join(''));
const logText = fc
  .tuple(fc.array(logLine, { minLength: 1, maxLength: 5 }), fc.boolean())
  .map(([lines, hasEnd]) => ascii(hasEnd ? lines.join('') : lines.join('').trimEnd()));

test.each([...catalogue.ids, 'test-binary-receiver'])('noise alone confirms no command of %s', (model) => {
  const { profile, setId } = deviceOf(model);
  const { driver, controls } = profile;
  const codes = controls.flatMap(optionsOf).map(({ code }) => code);

  function isConfirmed(code: string, received: Buffer, expectsEcho = false) {
    const request = { code, setId, isQuery: false };
    const context = { sent: driver.encode(request), previousReply: Buffer.alloc(0), expectsEcho };
    return PHASES.some(
      (phase) => findReply(driver, request, received, { ...context, phase })?.kind === 'done',
    );
  }

  // Nothing can tell an acknowledgement of one bare byte from noise, so random bytes go without that byte.
  const bareAcks = ALL_BYTES.filter((byte) => isConfirmed(codes[0] ?? '', Buffer.of(byte)));
  expect(bareAcks.length).toBeLessThanOrEqual('Pp'.length);
  const garbage = fc
    .oneof(randomBytes, wrongBaudBytes)
    .map((bytes) => Buffer.from(bytes.filter((byte) => !bareAcks.includes(byte))));

  fc.assert(
    fc.property(
      fc.constantFrom(...codes),
      fc.oneof(garbage, logText),
      fc.boolean(),
      (code, noise, expectsEcho) => {
        expect(isConfirmed(code, noise, expectsEcho)).toBe(false);
      },
    ),
    { seed: SEED, numRuns: 300 },
  );
});
