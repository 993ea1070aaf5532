import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { match } from '../../src/drivers/binary/match.js';
import { checkTemplate } from '../../src/drivers/binary/rules.js';
import { InvalidTemplateError, parseTemplate } from '../../src/drivers/binary/template.js';
import { CHECKSUMS } from '../../src/drivers/checksums.js';
import type { Request } from '../../src/drivers/driver.js';
import { findReply } from '../../src/drivers/find-reply.js';
import { compileTemplate } from '../../src/drivers/text/templates.js';
import { protocolOf } from '../../src/simulator/protocols/index.js';
import { catalogue, hex, profileOf, required, SEED } from '../support/helpers.js';

const textOf = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 7 }).map((chosen) => chosen.join(''));

test('a text template matches what the same regular expression matches', () => {
  fc.assert(
    fc.property(textOf('<any>', '<value>', 'a', 'B', '='), textOf('a', 'A', 'b', '='), (template, line) => {
      const source = template.replaceAll('<any>', '.*').replaceAll('<value>', '(.+)');
      const found = new RegExp(`^${source}$`, 'i').exec(line);
      expect(compileTemplate(template, '').valueIn(line)).toBe(found ? (found[1] ?? '') : undefined);
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

// With a regular expression, this would not end.
test('a text template with many wildcards ends on a long line', () => {
  const pattern = compileTemplate(`${'<any>,'.repeat(20)}<value>;`, '');
  expect(pattern.test(','.repeat(256))).toBe(false);
  expect(pattern.valueIn(`${','.repeat(250)}7;`)).toBe('7');
});

test('a binary template is valid, or gets a message', () => {
  const text = textOf(
    'AA',
    '?',
    ' ',
    '"',
    '<',
    '>',
    '<command',
    '<value',
    '<any>',
    '<check>',
    ':',
    '1',
    '-',
    '+',
    '{',
    '}',
    '[',
    ']',
  );
  fc.assert(
    fc.property(text, (template) => {
      try {
        return checkTemplate(parseTemplate(template, CHECKSUMS.sum), 'other').length > 0;
      } catch (error) {
        return error instanceof InvalidTemplateError;
      }
    }),
    { seed: SEED, numRuns: 1000 },
  );
});

const ONE_MODEL_OF_EACH_KIND = [
  'lg-tv',
  'samsung-exlink',
  'sim2-ht305e',
  'benq-projector',
  'epson-projector',
];
const BINARY_MODELS = catalogue.ids.filter((model) => profileOf(model).protocol.driver === 'binary');

test.each([...ONE_MODEL_OF_EACH_KIND, ...BINARY_MODELS])(
  '%s decodes broken frames the same way, whether or not it saw the earlier chunks',
  (model) => {
    const profile = profileOf(model);
    const { driver } = profile;
    const control = required(profile.controls.find((each) => each.type === 'switch'));
    const code = control.query?.code ?? required('options' in control ? control.options[0] : undefined).code;
    const request: Request = { code, setId: 1, isQuery: control.query !== undefined };
    const sent = driver.encode(request);
    const { answer } = required(protocolOf(profile).parseRequest(sent, 1, (each) => each === code));
    const replies = [
      answer({ kind: 'done' }),
      answer({ kind: 'done', data: '01' }),
      answer({ kind: 'unknown' }),
    ];
    const frame = fc.constantFrom(sent, ...replies.filter((reply) => reply !== undefined));
    const piece = fc.oneof(
      frame,
      fc.tuple(frame, fc.nat(8)).map(([bytes, length]) => bytes.subarray(0, length)),
      fc.uint8Array({ maxLength: 8 }),
    );

    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 8 }),
        fc.constantFrom('receiving' as const, 'quiet' as const),
        (chunks, phase) => {
          const context = { sent, previousReply: Buffer.alloc(0), phase, expectsEcho: false };
          const sameRequest = { ...request };
          let received = Buffer.alloc(0);
          for (const chunk of chunks) {
            // The limit is small here, so that old bytes are dropped too.
            received = Buffer.concat([received, chunk]).subarray(-32);
            expect(findReply(driver, sameRequest, received, context)).toEqual(
              findReply(driver, { ...request }, received, context),
            );
          }
        },
      ),
      { seed: SEED, numRuns: 15 },
    );
  },
);

test('a length fixes the size of the last part that it counts', () => {
  const template = parseTemplate('{ <any> <length> <value> } AA', undefined);
  expect(match(template, hex('00 04 01 02 AA'), {})).toMatchObject({ frame: hex('00 04 01 02 AA') });
  // No value is as long as this length says, so the driver need not wait for more.
  expect(match(parseTemplate('<length:2> { <value> }', undefined), hex('20 01 00'), {})).toBeUndefined();
});
