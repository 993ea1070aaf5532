import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { toHex } from '../../src/common/bytes.js';
import { binaryDriver } from '../../src/drivers/binary/driver.js';
import { compileBinary } from '../../src/profile/compile/binary-protocol.js';
import type { ProtocolFile } from '../../src/profile/compile/file-format.js';
import { binaryProtocol } from '../../src/simulator/protocols/binary.js';
import { ascii, hex, required, SEED } from '../support/helpers.js';
import { BROKER, errorsOf, load } from '../support/config.js';
import { example } from '../support/docs.js';

const NOTHING = Buffer.alloc(0);

function compiled(file: ProtocolFile) {
  const errors: string[] = [];
  const protocol = compileBinary(file, false, (_, message) => errors.push(message));
  return { errors, protocol };
}

function driverFor(file: ProtocolFile) {
  const { errors, protocol } = compiled(file);
  expect(errors).toEqual([]);
  return binaryDriver(required(protocol));
}

const command = (code: string) => ({ code, setId: 1, isQuery: false });
const query = (code: string) => ({ code, setId: 1, isQuery: true });

// The expected packets are from the makers' manuals.
test.each<[ProtocolFile, string, string]>([
  [
    { request: '[BE EF 03 06 00 <check> <command>]', checksum: 'crc16' },
    '01 00 00 60 01 00',
    'BE EF 03 06 00 BA D2 01 00 00 60 01 00',
  ],
  [
    { request: '[BE EF 10 <length:2> <check> {11 11 <command:1-3>] <command:4->}', checksum: 'crc16' },
    '01 00 01',
    'BE EF 10 05 00 C6 FF 11 11 01 00 01',
  ],
  [
    { request: '<command:1> [14 00 <length:2> {34 <command:2->}] <check>', checksum: 'sum' },
    '06 11 00 00',
    '06 14 00 04 00 34 11 00 00 5D',
  ],
  [
    { request: 'A9 [<command:1-2> 00 <command:3-4>] <check> 9A', checksum: 'or' },
    '00 20 00 03',
    'A9 00 20 00 00 03 23 9A',
  ],
  [
    { request: '[08 22 <command:1-4>] <check>', checksum: 'negated_sum' },
    '0B 00 01 5A',
    '08 22 0B 00 01 5A 70',
  ],
  [
    {
      request: '01 ["0" <id+40> "0" <command:1> <length:text> {02 <command:2-> 03}] <check> 0D',
      checksum: 'xor',
      codes: 'text',
      set_ids: {},
    },
    'C0060',
    '01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D',
  ],
])('%j sends %s as %s', (file, code, printed) => {
  expect(toHex(driverFor(file).encode(command(code)))).toBe(printed);
});

describe('replies of bare bytes', () => {
  const driver = driverFor({
    request: '[BE EF 03 06 00 <check> <command>]',
    checksum: 'crc16',
    done: ['06'],
    value: ['1D <value:2>'],
    garbled: { '15': 'not understood' },
    unfit: { '1C ?? ??': 'cannot run' },
    skip: ['1F ?? ??'],
  });
  const on = command('01 00 00 60 01 00');
  const hours = query('02 00 90 10 00 00');

  test.each([
    ['an unfinished value', hours, '1D 15', undefined],
    ['a value that holds a refusal', hours, '1D 15 00', { kind: 'done', data: '15 00' }],
    ['a refusal that holds an acknowledgement', on, '1C 06 00', { cause: 'unfit' }],
    ['a late value', on, '1D 06 00', undefined],
    ['a late acknowledgement', hours, '06 1D 01 00', { data: '01 00' }],
    ['a frame to skip', on, '1F 06 00', undefined],
    ['an unfinished echo', on, 'BE EF 03 06', undefined],
    ['an echo', on, 'BE EF 03 06 00 BA D2 01 00 00 60 01 00', undefined],
    ['an echo, then the answer', on, 'BE EF 03 06 00 BA D2 01 00 00 60 01 00 15', { cause: 'garbled' }],
  ])('are not found in %s', (_, request, received, reply) => {
    expect(driver.decode(hex(received), request, NOTHING)).toEqual(reply && expect.objectContaining(reply));
  });
});

test('text with no line end is read, with or without an echo', () => {
  const driver = driverFor({
    request: '"(" <command> ")"',
    value: ['"(" <any> "," <value> ")"'],
    refused: { '"?"': 'unknown' },
    codes: 'text',
    numbers: 'decimal',
  });
  const answers = ['(0-32766, 42)', '(LMP?)(0-65535,2344)', '(LMP?', '(LMP?)', '(LMP?)?'];
  expect(answers.map((answer) => driver.decode(ascii(answer), query('LMP?'), NOTHING))).toMatchObject([
    { data: '42' },
    { data: '2344' },
    undefined,
    undefined,
    { cause: 'unsupported' },
  ]);
});

test('the most specific refusal wins, and its message can include the error code', () => {
  const driver = driverFor({
    request: '<command>',
    error: ['EE <error> 0D'],
    refused: { '??': 'error <error>', '03': 'either' },
    busy: { '0?': 'wait', '03': 'either' },
    failed: { 'EE <command:1=07> 0D': 'seven' },
  });
  const replies = ['41', '02', '03', '07'].map((error) =>
    driver.decode(hex(`EE ${error} 0D`), command('01'), NOTHING),
  );
  expect(replies).toMatchObject([
    { cause: 'unsupported', reason: 'error 41' },
    { cause: 'busy' },
    { cause: 'busy_or_unsupported' },
    { cause: 'busy' },
  ]);
  expect(driver.decode(hex('EE 07 0D'), command('07'), NOTHING)).toMatchObject({ reason: 'seven' });
});

describe('any protocol with a head, a length and a checksum', () => {
  const bytes = (minLength: number, maxLength: number) =>
    fc.uint8Array({ minLength, maxLength }).map((each) => Buffer.from(each));
  const cases = fc.record({
    checksum: fc.constantFrom('sum', 'negated_sum', 'xor', 'crc16'),
    length: fc.constantFrom('<length>', '<length:2>', '<length:text>'),
    layout: fc.constantFrom(
      '[HEAD ID LENGTH {BODY}] <check>',
      'HEAD [LENGTH ID {BODY}] <check> 0D',
      '[{HEAD LENGTH ID BODY] <check>}',
      '[HEAD <check> ID LENGTH {BODY}]',
    ),
    id: fc.constantFrom('', '<id>', '<id+40>'),
    setId: fc.integer({ min: 1, max: 99 }),
    code: bytes(1, 6),
    data: bytes(1, 8),
    noise: fc.array(fc.integer({ min: 0, max: 0x9f }), { maxLength: 8 }),
    damage: fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })),
  });

  type Case = typeof cases extends fc.Arbitrary<infer Each> ? Each : never;

  function exchange({ checksum, length, layout, id, setId, code, data }: Case) {
    const frame = (head: string, body: string) =>
      layout.replace('HEAD', head).replace('ID', id).replace('LENGTH', length).replace('BODY', body);
    const { errors, protocol } = compiled({
      request: frame('A1', '<command>'),
      value: [frame('A2', '<command:1> <value>')],
      checksum,
      set_ids: id === '' ? undefined : {},
    });
    expect(errors).toEqual([]);
    const driver = binaryDriver(required(protocol));
    const request = { code: toHex(code), setId, isQuery: true };
    const sent = driver.encode(request);
    const taken = required(binaryProtocol(required(protocol)).parseRequest(sent, setId));
    const answer = required(taken.answer({ kind: 'done', data: toHex(data) }));
    return { sent, taken, answer, decode: (received: Buffer) => driver.decode(received, request, NOTHING) };
  }

  const assertProperty = (check: (given: Case) => void) => {
    fc.assert(fc.property(cases, check), { seed: SEED, numRuns: 300 });
  };

  test('has its request understood by its simulated device', () => {
    assertProperty((given) => {
      const { sent, taken } = exchange(given);
      expect(taken).toMatchObject({ length: sent.length, code: toHex(given.code), setId: given.setId });
    });
  });

  test('gives its value at the last byte and no sooner, after noise and an echo', () => {
    assertProperty((given) => {
      const { sent, answer, decode } = exchange(given);
      const received = Buffer.concat([Buffer.from(given.noise), sent, answer]);
      for (let end = 0; end < received.length; end++)
        expect(decode(received.subarray(0, end))).toBeUndefined();
      expect(decode(received)).toEqual({ kind: 'done', data: toHex(given.data) });
    });
  });

  test('gives no other value when one byte is damaged', () => {
    assertProperty((given) => {
      const { answer, decode } = exchange(given);
      const at = given.damage[0] % answer.length;
      const bits = given.damage[1];
      answer.writeUInt8(answer.readUInt8(at) ^ bits, at);
      expect([undefined, { kind: 'done', data: toHex(given.data) }]).toContainEqual(decode(answer));
    });
  });
});

test('a template of random parts is either refused with a message or decodes any bytes', () => {
  const parts =
    '06 ?? 2? "a" " 5 < > { } [ ] <id> <check> <length> <length:text> <value> <value:2> <any> <error> <command> <command:2-> <command:0> <command:1+20>';
  const template = fc
    .array(fc.constantFrom(...parts.split(' ')), { maxLength: 5 })
    .map((each) => each.join(' '));
  const seen = new Set<boolean>();
  fc.assert(
    fc.property(template, fc.uint8Array({ maxLength: 30 }), (done, received) => {
      const { errors, protocol } = compiled({ request: 'A1 <command>', done: [done], checksum: 'sum' });
      seen.add(errors.length === 0);
      for (const error of errors) expect(error).toMatch(/\. [A-Z]/);
      const reply = binaryDriver(required(protocol)).decode(Buffer.from(received), command('01 02'), NOTHING);
      expect([undefined, 'done']).toContain(reply?.kind);
    }),
    { seed: SEED, numRuns: 2000 },
  );
  expect(seen.size).toBe(2);
});

describe('`check`', () => {
  const config = `${BROKER}profiles_dir: mine\ndevices: { tv: { model: my-tv, port: simulator } }`;
  const controls = 'controls: { key: { type: action, options: { Menu: 01 02 } } }\n';
  const errorsIn = (protocol: string) =>
    errorsOf(config, { 'mine/my-tv.yaml': `driver: binary\n${controls}protocol:\n  ${protocol}\n` });
  const then = (line: string) => `request: 'A1 <command>'\n  ${line}`;

  test.each<[string, RegExp]>([
    ["done: '06'", /:3: .*Add request/],
    ["request: 'A1 02'", /:4: a request has no <command>/],
    ["request: 'A1 <comand>'", /:4: .*Did you mean <command>/],
    ["request: 'A1 <command'", /:4: .*Close it with >/],
    ["request: 'A1 <command:0>'", /:4: .*Write <command>, <command:1>/],
    ["request: 'A1 <command:2->'", /:4: byte 1 of the code is not sent. Add <command:1>/],
    ["request: 'A <command>'", /:4: A is not a byte. Write two hex digits/],
    ["request: 'A1 ?? <command>'", /:4: a request is sent as it stands/],
    ["request: '[A1 <command>] <checksum>'", /:4: .*Did you mean <check>/],
    ["request: '[A1 <command>] <check>'", /:4: .*Add checksum: sum/],
    ["request: 'A1 <command> <check>'\n  checksum: xor", /:4: <check> needs one \[ \]/],
    ["request: 'A1 <length> {<command>'", /:4: <length> needs one \{ \}/],
    ["request: 'A1 {<command>}'", /:4: \{ \} has no <length>/],
    ["request: 'A1 <id> <command>'", /:4: .*Add set_ids/],
    ['request: \'"PW\\r" <command>\'', /:4: .*Write other bytes in hex/],
    ["request: 'A1 <command:1>'", /:2: 01 02 is not a code of this driver. Write it as 1 byte/],
    ['request: [A1 <command>]', /:4: .*put it in 'single quotes'/],
    [then('done: [A1 <command>] <check>'), /:5: .*quotes/],
    [then('checksum: crc'), /:5: .*Did you mean crc16/],
    [then("value: '1D ??'"), /:5: this has no <value>/],
    [
      then("value:\n    - '1D <value:1>'\n    - '1E <value>'"),
      /:7: nothing shows where <value> or <any> ends/,
    ],
    [then("error: 'EE ??'"), /:5: this has no <error>/],
    [then('refused:\n    15: no\n    ERR: no'), /:7: ERR is not a byte.*"double quotes"/],
    [then('set_ids: { max: 9 }'), /:5: the request has no <id>/],
    [then('end: "\\r"'), /:5: end is for the text driver/],
    [then('unanswered: [1]'), /:5: 1 cannot begin a code/],
  ])('gives the line and the fix for %j', (protocol, error) => {
    expect(errorsIn(protocol)).toEqual([expect.stringMatching(error)]);
  });

  test("accepts the reference's example", () => {
    const files = {
      'mine/my-tv.yaml': `driver: binary\n${controls}${example('docs/binary.md', 'a binary protocol')}`,
    };
    const { driver } = required(load(config, files).config.devices[0]).profile;
    expect(toHex(driver.encode(command('18 01')))).toBe('06 01 00 18 01 1E');
  });

  test.each(['driver: nec', 'extends: nec-projector\ndriver: NEC'])('takes %j for NEC frames', (head) => {
    const { driver } = required(
      load(config, { 'mine/my-tv.yaml': `${head}\n${controls.replace('key', 'my_key')}` }).config.devices[0],
    ).profile;
    expect(toHex(driver.encode(command('02 00')))).toBe('02 00 00 00 00 02');
  });
});
