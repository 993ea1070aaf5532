import { describe, expect, test } from '@jest/globals';
import { binaryDriver } from '../../src/drivers/binary/driver.js';
import type { Driver, Request } from '../../src/drivers/driver.js';
import { findReply, hasEcho, type ReplyContext } from '../../src/drivers/find-reply.js';
import { textDriver } from '../../src/drivers/text.js';
import { compileBinary } from '../../src/profile/compile/binary-protocol.js';
import type { ProtocolFile } from '../../src/profile/compile/file-format.js';
import { controlNamed } from '../../src/profile/profile.js';
import { decodeValue } from '../../src/profile/reading.js';
import { ascii, hex, profileOf, required } from '../support/helpers.js';

type Phase = ReplyContext['phase'];

/** The model, the code sent or `?control` for a query, what comes back, and what is found in which phase. */
type Row = [model: string, asked: string, received: string | Buffer, found: string];

/** Gives the data, `done` or `refused`, and the phase if it had to wait. The bytes come whole, and then singly. */
function outcomes(driver: Driver, request: Request, received: Buffer, given: Partial<ReplyContext> = {}) {
  const context = {
    sent: driver.encode(request),
    previousReply: Buffer.alloc(0),
    expectsEcho: driver.echoes === true,
    ...given,
  };
  const look = (length: number, phase: Phase) => {
    const reply = findReply(driver, request, received.subarray(0, length), { ...context, phase });
    const meaning = reply?.kind === 'done' ? (reply.data ?? 'done') : reply?.kind;
    return meaning === undefined || phase === 'receiving' ? meaning : `${meaning} at ${phase}`;
  };
  const { length } = received;
  const whole = look(length, 'receiving') ?? look(length, 'quiet') ?? look(length, 'timeout') ?? 'nothing';
  const singly = [...received.keys()].map((at) => look(at + 1, 'receiving')).find(Boolean) ?? whole;
  return { whole, singly };
}

function modelOutcomes([model, asked, received]: Row, given: Partial<ReplyContext> = {}) {
  const profile = profileOf(model);
  const { driver } = profile;
  const control = asked.startsWith('?') ? required(controlNamed(profile, asked.slice(1))) : undefined;
  const request = { code: control?.query?.code ?? asked, setId: 1, isQuery: control !== undefined };
  const isFreeText = control?.name === 'model_name';
  const isKnownValue =
    control && ((data: string) => !isFreeText && decodeValue(control, data, driver.radix) !== null);
  const bytes = typeof received === 'string' ? ascii(received) : received;
  return outcomes(driver, request, bytes, { isKnownValue, isFreeText, ...given });
}

const always = (found: string) => ({ whole: found, singly: found });

function testRows(rows: Row[], given: Partial<ReplyContext> = {}) {
  for (const row of rows) {
    const [model, asked, received, found] = row;
    const shown = typeof received === 'string' ? JSON.stringify(received) : received.toString('hex');
    test(`${model}, ${asked}: ${shown} gives ${found}`, () => {
      expect(modelOutcomes(row, given)).toEqual(always(found));
    });
  }
}

describe('a prompt', () => {
  testRows([
    ['optoma-projector', '~0000 1', 'Optoma_PJ> P\r', 'done'],
    ['optoma-projector', '~0000 1', 'Optoma_PJ> F\r', 'refused'],
    ['optoma-projector', '?power', 'Optoma_PJ> Optoma_PJ> OK1\r', '1'],
    ['optoma-projector', '?power', '\x1b[2KOptoma_PJ> OK1\r', '1'],
    ['sharp-aquos', 'POWR1', '$ OK\r', 'done'],
    ['sharp-aquos', '?power', 'root@tv:~# 1\r', '1'],
    ['sharp-aquos', '?model_name', '> LE831E\r> ', 'LE831E at quiet'],
    ['sharp-aquos', '?model_name', 'tv> \r\ntv> ', 'nothing'],
    ['acer-projector', '?power', '> *000\r> Lamp 1\r', '1'],
    ['epson-projector', 'PWR ON', '> :', 'done'],
    ['epson-projector', 'PWR ON', '> ', 'nothing'],
  ]);

  test('does not hide a notice', () => {
    const found = profileOf('optoma-projector').driver.findUnsolicited?.(ascii('Optoma_PJ> INFO1\rINFO2'));
    expect(found?.states).toEqual(['warming_up']);
    expect(found?.lines).toContain('INFO1');
  });
});

describe('log text', () => {
  testRows([
    ['sharp-aquos', 'POWR1', 'mem check: OK\r\ntest -> OK\r\ntest-> OK\r\n<INFO> OK\r\nBOOK\r\n', 'nothing'],
    ['optoma-projector', '~0000 1', 'help\rstop\rgrade: P\rx > P', 'nothing'],
    ['benq-projector', 'pow=on', 'power supply ok\r\n<INFO> power on\r\n* power low\r\n', 'nothing'],
    ['benq-projector', 'up', '>*up#\r\r\nup 3 days\r\n>update ready\r\n', 'nothing'],
    ['benq-projector', 'pow=on', '*pow=on#\r\r\nPOW=ON\r\n', 'done'],
    ['panasonic-projector', 'PON', 'pong\r\nPON\r\n', 'nothing'],
  ]);
});

describe('a banner', () => {
  testRows([
    ['sharp-aquos', '?power', 'Welcome\r\n1\r', '1'],
    ['sharp-aquos', '?power', 'Welcome\r\n7\r', '7 at quiet'],
    ['sharp-aquos', '?power', 'Ready\r\nWelcome to the TV\r\n', 'nothing'],
    ['sharp-aquos', '?power', '\xf8x\x80\xfe\r', 'nothing'],
    ['sharp-aquos', '?model_name', 'Welcome\r\nLC 60\r', 'LC 60 at quiet'],
    ['vivitek-projector', '?power', 'Projector ready\r\nP2\r', '2'],
    ['panasonic-projector', '?input', 'Welcome\r\n\x02HD1\x03', 'HD1'],
    ['panasonic-projector', '?model_name', 'Welcome\r\n', 'nothing'],
    ['optoma-projector', '?power', 'OK77\r', '77'],
    ['epson-projector', '?power', 'Welcome\r\nPWR=01\r:', '01'],
    ['epson-projector', 'PWR ON', 'Welcome\r\n:', 'done'],
    ['epson-projector', 'PWR ON', 'Welcome\r\nERR\r\n:', 'refused'],
    ['epson-projector', 'PWR ON', 'LAMP=20\r\n:', 'nothing'],
    ['epson-projector', 'PWR ON', 'IMEVENT=0001 03\r\n:', 'nothing'],
  ]);
});

describe('a missing line end', () => {
  testRows([
    ['acer-projector', '?power', 'LAMP 1', '1 at quiet'],
    ['acer-projector', '?power', 'OFF', 'OFF at quiet'],
    ['acer-projector', '?power', '*000', 'nothing'],
    ['sharp-aquos', 'POWR1', '\0ok\0', 'done at quiet'],
    ['optoma-projector', '~0000 1', '\xf8P\x80', 'nothing'],
    ['benq-projector', 'pow=on', '>*pow=on#\r\r\n*POW=ON', 'done at quiet'],
    ['lg-tv', 'ka 01', 'a 01 OK01', '01 at quiet'],
    ['lg-tv', '?power', 'a 01 OK0', 'nothing'],
  ]);
});

describe('a cut-off reply', () => {
  const VIEWSONIC_KEY = '02 02 04 0F';
  const HITACHI_ON = '01 00 00 60 01 00';
  testRows([
    ['epson-projector', '?power', 'PWR=0PWR=01\r:', '01'],
    ['sharp-aquos', 'POWR1', 'OOK\r', 'done'],
    ['sharp-aquos', '?power', 'ERERR\r', 'refused'],
    ['sharp-aquos', '?power', '11\r', '11 at quiet'],
    ['vivitek-projector', '?power', 'PP2\r', '2'],
    ['viewsonic-projector', VIEWSONIC_KEY, hex('05 14 00 1C 00 00 00 15 03 14 00 00 00 14'), 'done at quiet'],
    [
      'viewsonic-projector',
      VIEWSONIC_KEY,
      hex('05 14 00 1C 00 00 00 00 00 00 03 14 00 00 00 14'),
      'done at quiet',
    ],
    ['hitachi-projector', '?power', hex('1D 15'), 'nothing'],
    ['hitachi-projector', '?power', hex('1D 1D 01 00'), '01 00'],
    ['hitachi-projector', HITACHI_ON, hex('BE EF 03 06'), 'nothing'],
    ['hitachi-projector', HITACHI_ON, hex('BE EF 03 06 00 BA D2 01 15'), 'refused'],
    ['jvc-projector', '?power', '@\x89\x01PW@\x89\x01PW1\n', '1'],
    ['jvc-projector', 'PW1', '@\x89\x01PW\x06\x89\x01PW\n', 'done'],
    ['infocus-projector', '?power', '(0-1,(0-1,1)', '1'],
    ['casio-projector', '?power', '(PWR?(0-1,1)', '1'],
    // The C3X Link's printed reply, behind its own first bytes.
    [
      'sim2-ht305e',
      'set 09C2 0D',
      hex(`1E BE EF 03 19 1E BE EF 03 19 00 C4 1F 02 C2 09 01 00 00 00 00 00 0D${' 00'.repeat(15)}`),
      'done',
    ],
  ]);

  test("does not end at the x that begins LG's next reply", () => {
    expect(modelOutcomes(['lg-tv', '?picture_mode', 'x 01 OK0x 01 OK02x', '']).whole).toBe('02');
  });
});

describe('an echo', () => {
  const STRAY = '\r\n*Illegal format#\r\n>';
  testRows([
    ['benq-projector', 'pow=on', `${STRAY}*pow=on#\r\r\n*POW=ON#\r\n`, 'done'],
    ['benq-projector', 'pow=on', `${STRAY}*pow=on#\r\r\n*Block item#\r\n`, 'refused'],
    ['benq-projector', 'pow=on', `${STRAY}*pow=on#\r\r\n`, 'nothing'],
    ['benq-projector', 'pow=on', `${STRAY}*POW=ON#\r\n`, 'done'],
    ['benq-projector', 'pow=on', STRAY, 'refused at timeout'],
    ['benq-projector', 'pow=on', '>*pow=on#\r\r\n*pow=on#\r\n', 'done'],
    ['benq-projector', 'pow=on', '>*pow=o', 'nothing'],
    ['epson-projector', 'PWR ON', 'PWR ON\r:', 'done'],
    ['epson-projector', 'PWR ON', 'PWR ON\rERR\r:', 'refused'],
    ['acer-projector', '?model_name', '* 0 IR 035\r', 'nothing'],
  ]);

  describe('that is not expected', () => {
    testRows(
      [
        ['mitsubishi-projector', '!', '00!\r', 'done'],
        ['panasonic-projector', 'PON', '\x02PON\x03', 'done'],
        ['benq-projector', 'pow=on', '>*pow=on#\r\r\n', 'nothing'],
        ['benq-projector', 'pow=on', `${STRAY}*pow=on#\r\r\n*POW=ON#\r\n`, 'done'],
        ['benq-projector', 'pow=on', STRAY, 'refused at quiet'],
      ],
      { expectsEcho: false },
    );
  });

  describe('that is expected', () => {
    testRows(
      [
        ['mitsubishi-projector', '!', '00!\r', 'nothing'],
        ['mitsubishi-projector', '!', '00!\r00!:N\r', 'refused'],
        ['mitsubishi-projector', '!', '00!\r00!\r', 'done'],
        ['panasonic-projector', 'PON', '\x02PON\x03\x02ER401\x03', 'refused'],
        ['panasonic-projector', 'IIS:HD1', '\x02IIS:H', 'nothing'],
        ['lg-tv', 'ka 01', 'a 01 NG01xka 01 01\ra 01 OK01x', '01'],
        ['sony-bravia', '00 01', hex('70 04 74 8C 00 00 02 01 8F 70 00 70'), 'done'],
      ],
      { expectsEcho: true },
    );
  });

  test.each([
    ['00!\r', false],
    ['00!:N\r', false],
    ['00!\r00!\r', true],
    ['> 00!\r\n00!:N', true],
  ])('is seen in %j: %s', (received, isEchoed) => {
    const request = { code: '!', setId: 1, isQuery: false };
    expect(hasEcho(profileOf('mitsubishi-projector').driver, request, ascii(received), ascii('00!\r'))).toBe(
      isEchoed,
    );
  });
});

describe("a user's own protocol", () => {
  const command = { code: 'ON', setId: 1, isQuery: false };
  const query = { ...command, isQuery: true };
  const binary = (file: ProtocolFile) =>
    binaryDriver(
      required(
        compileBinary({ codes: 'text', ...file }, false, (_, message) => {
          throw new Error(message);
        }),
      ),
    );

  test.each([
    ['>OK', '>OK\r'],
    ['OK <command>', 'OK ON\r'],
    ['OK', 'OK\rON\r'],
  ])('is confirmed by %j in %j', (done, received) => {
    const driver = textDriver({ request: '<command>\r', done });
    expect(outcomes(driver, command, ascii(received))).toEqual(always('done'));
  });

  test.each<[string, ProtocolFile, Request, string, string]>([
    ['another letter case', { done: ['"OK" <command> 0D'] }, command, 'okon\r', 'done'],
    [
      'a refusal that differs only in case',
      { done: ['"A" 0D'], refused: { '"a" 0D': 'no' } },
      command,
      'a\r',
      'refused',
    ],
    ['an echo that differs only in case', { done: ['"P" <command> 0D'] }, command, 'pON\r', 'nothing'],
    [
      'a checksum of the bytes as received',
      { done: ['["OK"] <check>'], checksum: 'sum' },
      command,
      'ok\xda',
      'done',
    ],
    [
      'a checksum of the other case',
      { done: ['["OK"] <check>'], checksum: 'sum' },
      command,
      'ok\x9a',
      'nothing',
    ],
    ['a value that holds the head of its frame', { value: ['"V" <value> 0D'] }, query, 'VVGA\r', 'VGA'],
    [
      'a request inside its reply',
      { value: ['02 "p" <command> 0D <value:1> 03'], refused: { '"N"': 'no' } },
      query,
      '\x02pON\rN\x03',
      'N',
    ],
  ])('in frames handles %s', (_, file, request, received, found) => {
    const driver = binary({ request: '"p" <command> 0D', ...file });
    expect(outcomes(driver, request, ascii(received))).toEqual(always(found));
  });
});
