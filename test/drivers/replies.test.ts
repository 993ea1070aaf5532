import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import type { Reply } from '../../src/drivers/driver.js';
import { controlNamed } from '../../src/profile/profile.js';
import { decodeValue } from '../../src/profile/reading.js';
import { ascii, hex, required, profileOf, SEED } from '../support/helpers.js';

const NOTHING = Buffer.alloc(0);
const NOISE = hex('FF 00 FE 80');
const zeros = (count: number) => ' 00'.repeat(count);

/** The C3X Link's printed 33-byte reply, for colour temperature 0D. */
const LONG_REPLY = hex(`1E BE EF 03 19 00 C4 1F 02 C2 09 01 00 00 00 00 00 0D 00${zeros(14)}`);

/** Model, the code sent or `?control` for a query, the device's answer, and what it means. */
const EXCHANGES: [string, string, Buffer, string | number][] = [
  ['samsung-dlp', '0B 00 01 5A', hex('03 0C F1'), 'done'],
  ['samsung-dlp', '0B 00 01 5A', hex('03 0C FF'), 'garbled'],
  ['samsung-exlink', '?power', hex('03 0C F1 03 0C F5 08 F0 00 00 00 F1 05 00 00 0E'), 'ON'],
  ['samsung-exlink', '?volume', hex('03 0C F1 03 0C F5 08 F0 01 00 00 F1 07 00 00 0B'), 7],
  ['samsung-exlink', '?input', hex('03 0C F1 03 0C F5 08 F0 04 00 00 F1 39 00 00 D6'), 'HDMI 1'],
  ['samsung-exlink', '?volume', hex('03 0C F1 03 0C F5 08 F0 01 00 00 FF 00 00 00 04'), 'unsupported'],
  ['sim2-ht305e', 'key 0152', hex('06'), 'done'],
  ['sim2-ht305e', 'key 0152', hex('15'), 'failed'],
  ['sim2-ht305e', 'set 09C2 0D', LONG_REPLY, 'done'],
  ['lg-an110', 'ka 01', ascii('a 01 OK01x'), 'done'],
  ['lg-an110', '?contrast', ascii('g 01 OK5ax'), 90],
  ['lg-an110', 'ka 01', ascii('a 01 NG01x'), 'unsupported'],
  ['lg-an110', 'ka 01', ascii('a 01 NG2x'), 'unfit'],
  ['lg-an110', 'ka 01', ascii('a 01 NG03x'), 'busy'],
  ['lg-tv', 'kf 20', ascii('f 01 NG20x'), 'unfit'],
  ['lg-tv', 'ka 01', ascii('ka 01 01\r\na 01 OK01x'), 'done'],
  ['lg-tv', '?input', ascii('xb 01 FF\r\nb 01 OK90x'), 'HDMI 1'],
  ['lg-tv', '?picture_mode', ascii('x 01 OK02x'), 'Cinema'],
  ['lg-tv', '?power', ascii('mc 01 ea\r\na 02 OK00xf 01 OK00xa 01 OK01x'), 'ON'],
  ['lg-tv', '?mute', ascii('e 01 OK00x'), 'ON'],
  ['epson-projector', 'SOURCE 80', ascii(':'), 'done'],
  ['epson-projector', 'SOURCE 80', ascii('ERR\r:'), 'busy_or_unsupported'],
  ['epson-projector', '?power', ascii('PWR=01\r:'), 'ON'],
  ['epson-projector', '?power', ascii('IMEVENT=0001 02 00000000 00000000 T1 F1\r:PWR=02\r:'), 'warming_up'],
  ['epson-projector', '?input', ascii('SOURCE=ERR\r:'), 'busy'],
  ['epson-projector', '?input', ascii('SOURCE=30\r:'), 'HDMI 1'],
  ['benq-projector', 'pow=on', ascii('>*pow=on#\r\r\n*POW=ON#'), 'done'],
  ['benq-projector', 'pow=on', ascii('*pow=on#\r\r\n*Illegal format#'), 'unsupported'],
  ['benq-projector', 'pow=on', ascii('*pow=on#\r\r\n*pow=on#'), 'done'],
  ['benq-projector', '?power', ascii('*pow=?#\r\r\n*pow=?#\r\r\n*POW=?#\r\n*pow=on#'), 'ON'],
  ['benq-projector', '?power', ascii('*POW=OFF#'), 'OFF'],
  ['benq-projector', '?power', ascii('*pow=?#\r\r\n*Block item#'), 'busy'],
  ['benq-projector', '?power', ascii('>*pow=?#\r\r\n*POW=Block item#'), 'busy'],
  ['benq-projector', 'pow=on', ascii('>*pow=on#\r\r\n*POW=Block item#'), 'busy'],
  ['benq-projector', '?lamp_hours', ascii('*ltim=?#\r\r\n*ltim= 1383\r'), 1383],
  ['benq-projector', '?input', ascii('>\0SOUR=HDMI2\r'), 'HDMI 2'],
  ['optoma-projector', '~0012 1', ascii('INFO1\rP\r'), 'done'],
  ['optoma-projector', '~0012 1', ascii('F\r'), 'unfit'],
  ['optoma-projector', '?power', ascii('P\rOk1\r'), 'ON'],
  ['optoma-projector', '?input', ascii('OK7\r'), 'HDMI 1'],
  ['optoma-projector', '?lamp_hours', ascii('OK0400\r'), 400],
  ['panasonic-projector', 'PON', hex('02 50 4F 4E 03'), 'done'],
  ['panasonic-projector', 'AVL:047', ascii('\x02AVL\x03'), 'done'],
  ['panasonic-projector', 'PON', hex('02 45 52 34 30 31 03'), 'busy_or_unsupported'],
  ['panasonic-projector', '?volume', hex('02 45 52 34 30 32 03'), 'unsupported'],
  ['panasonic-projector', 'IIS:HD1', ascii('\x02IIS:ER401\x03'), 'busy_or_unsupported'],
  ['panasonic-projector', 'IIS:HD1', ascii('\x02IIS:ER402\x03'), 'unsupported'],
  ['panasonic-projector', '?input', ascii('\x02QIN\x03\x02HD1\x03'), 'HDMI 1'],
  ['panasonic-projector', '?power', ascii('\x023\x03'), 'cooling_down'],
  // NEC prints layouts, with the model code and the sum left open. These are filled in by hand.
  ['nec-projector', '02 00', hex('22 00 01 60 00 83'), 'done'],
  ['nec-projector', '02 00', hex('A2 00 01 60 02 02 0D 14'), 'unfit'],
  ['nec-projector', '02 03 01 A1', hex('22 03 01 60 01 FF 86'), 'failed'],
  ['nec-projector', '?power', hex(`20 85 01 60 10 00 00 00 01 00 05${zeros(10)} 1C`), 'cooling_down'],
  ['nec-projector', '?lamp_hours', hex('23 96 01 60 06 00 01 50 46 00 00 B7'), 5],
  ['sony-bravia', '00 01', hex('70 00 70'), 'done'],
  ['sony-bravia', '05 01 1E', hex('70 00 03 01 1E 92'), 'done'],
  ['sony-bravia', '00 01', hex('70 00 01 71'), 'done'],
  ['sony-bravia', '?power', hex('70 03 02 00 75'), 'unfit'],
  ['sony-bravia', '00 01', hex('70 03 73'), 'unfit'],
  ['sony-bravia', '00 01', hex('70 04 74'), 'garbled'],
  ['sony-bravia', '?power', hex('70 00 02 01 73'), 'ON'],
  ['samsung-mdc', '11 01', hex('AA FF 01 03 41 11 01 56'), 'done'],
  ['samsung-mdc', '?power', hex('AA FF 00 03 41 11 00 54 AA FF 01 03 41 11 01 56'), 'ON'],
  ['samsung-mdc', '11 01', hex('AA FF 01 03 4E 11 01 63'), 'failed'],
];

function decoderFor(model: string, asked: string) {
  const profile = profileOf(model);
  const control = asked.startsWith('?') ? controlNamed(profile, asked.slice(1)) : undefined;
  const request = { code: control?.query?.code ?? asked, setId: 1, isQuery: control !== undefined };
  const meaning = (reply: Reply | undefined) => {
    if (reply?.kind !== 'done') return reply?.cause;
    return control ? decodeValue(control, reply.data ?? '', profile.driver.radix) : 'done';
  };
  return (received: Buffer, earlier: Buffer = NOTHING) =>
    meaning(profile.driver.decode(received, request, earlier));
}

describe.each(EXCHANGES.map(([model, asked, answer, meaning]) => ({ model, asked, answer, meaning })))(
  '$model answers $asked with $meaning',
  ({ model, asked, answer, meaning }) => {
    const decode = decoderFor(model, asked);

    test('at its last byte and no sooner, led by noise or not', () => {
      for (const received of [answer, Buffer.concat([NOISE, answer])]) {
        for (let length = 0; length < received.length; length++)
          expect(decode(received.subarray(0, length))).toBeUndefined();
        expect(decode(received)).toBe(meaning);
      }
    });

    test('and random or damaged input never throws, nor spoils the next reply', () => {
      const damaged = fc
        .tuple(fc.nat(answer.length - 1), fc.nat(255), fc.nat(answer.length))
        .map(([at, byte, length]) => {
          const copy = Buffer.from(answer);
          copy[at] = byte;
          return copy.subarray(0, length);
        });
      const junk = fc
        .array(fc.oneof(damaged, fc.uint8Array({ maxLength: 40 })), { maxLength: 6 })
        .map((parts) => Buffer.concat(parts));
      const { driver } = profileOf(model);
      fc.assert(
        fc.property(junk, (bytes) => {
          decode(bytes);
          expect(driver.findUnsolicited?.(bytes).rest.length ?? 0).toBeLessThanOrEqual(256);
          expect(decode(answer)).toBe(meaning);
        }),
        { seed: SEED, numRuns: 100 },
      );
    });
  },
);

describe("SIM2's long reply", () => {
  // The manual's packet for gamma 1, whose value is 06, and for colour temperature 22, whose value is 15.
  const holds06 = `BE EF 03 19 00 FA 59 01 27 08${zeros(6)} 06${zeros(15)}`;
  const holds15 = `BE EF 03 19 00 49 3A 01 C2 09${zeros(6)} 15${zeros(15)}`;

  test('is one acknowledgement, whatever its body holds', () => {
    expect(decoderFor('sim2-ht305e', 'set 0827 06')(hex(`1E ${holds06}`).subarray(0, 32))).toBeUndefined();
    expect(decoderFor('sim2-ht305e', 'set 09C2 15')(hex(`1E ${holds15}`))).toBe('done');
  });

  test('counts for nothing if it is damaged, or answers another operation', () => {
    expect(
      decoderFor('sim2-ht305e', 'set 0827 06')(hex(`1E ${holds06.replace('FA', 'FB')}`)),
    ).toBeUndefined();
    expect(decoderFor('sim2-ht305e', 'set 09C2 15')(hex(`1E ${holds06}`))).toBeUndefined();
  });

  test('is not confused with the echo of a key packet, whose length byte is 06', () => {
    expect(
      decoderFor('sim2-ht305e', 'key 0152')(hex('BE EF 02 06 00 6B E6 52 01 00 00 00 00')),
    ).toBeUndefined();
  });
});

test.each([
  ['samsung-exlink', '?volume', '03 0C F1 03 0C F5 08 F0 01 00 00 F1 07 00 00 0C'],
  ['samsung-exlink', '?mute', '03 0C F1 03 0C F5 08 F0 01 00 00 F1 07 00 00 0B'],
  ['nec-projector', '02 00', '22 00 01 60 00 84'],
  ['nec-projector', '02 01', '22 00 01 60 00 83'],
  ['sony-bravia', '?power', '70 00 02 01 74'],
  ['sony-bravia', '00 01', '70 00 02 01 74'],
  ['sony-bravia', '?power', '70 00 70'],
  ['samsung-mdc', '11 01', 'AA FF 01 03 41 11 01 57'],
  ['samsung-mdc', '12 01', 'AA FF 01 03 41 11 01 56'],
])('%s ignores a wrong checksum or the answer to another request than %s', (model, asked, answer) => {
  expect(decoderFor(model, asked)(hex(answer))).toBeUndefined();
});

test("Sony's last answer over again confirms only a command for that same value", () => {
  const on = hex('70 00 02 01 73');
  const decode = decoderFor('sony-bravia', '00 00');
  expect(decode(on, on)).toBeUndefined();
  expect(decode(hex('70 00 02 01 73 70 03 73'), on)).toBe('unfit');
  expect(decode(hex('70 00 02 01 73 70 00 02 00 72'), on)).toBe('done');
  expect(decoderFor('sony-bravia', '00 01')(on, on)).toBe('done');
  expect(decoderFor('sony-bravia', '05 00 00')(hex('70 00 03 01 1E 92'), on)).toBe('done');
});

test("LG's last reply over again does not answer the next command", () => {
  const standby = ascii('a 01 OK00x');
  const decode = decoderFor('lg-tv', 'ka 01');
  expect(decode(standby, standby)).toBeUndefined();
  expect(decode(ascii('a 01 OK00xa 01 OK01x'), standby)).toBe('done');
});

test.each([
  ['01', /illegal code/],
  ['02', /not supported/],
  ['03', /try again/],
])("LG's NG%s has a readable reason", (code, words) => {
  const reply = profileOf('lg-an110').driver.decode(
    ascii(`a 01 NG${code}x`),
    { code: 'ka 01', setId: 1, isQuery: false },
    NOTHING,
  );
  expect(required(reply)).toMatchObject({ reason: expect.stringMatching(words) });
});
