import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseAssumePayload, parsePowerFeedback, parseSetPayload } from '../../src/mqtt/payload.js';
import { profileOf, SEED } from '../support/helpers.js';

const profile = profileOf('lg-tv', { inputs: { 'HDMI 1': 'Blu-ray', 'HDMI 2': '' } });

function parse(control: string | undefined, payload: string | Buffer) {
  const parsed = parseSetPayload(profile, control, Buffer.from(payload));
  return 'commands' in parsed
    ? parsed.commands.map((command) => `${command.control.name}=${command.value}`).join(' ')
    : parsed.message;
}

test.each([
  ['power', ['ON', 'on', 'true', 'True', '1', ' ON\n', '"ON"', '\uFEFFON'], 'power=ON'],
  ['power', ['OFF', 'false', '0'], 'power=OFF'],
  ['volume', ['50', '50.0', '"50"', '050', '+50'], 'volume=50'],
  ['volume', ['UP'], 'volume=up'],
  ['input', ['HDMI 2', 'hdmi2', 'hdmi_2', 'HDMI-2', 'HDMI\u00A02'], 'input=HDMI 2'],
  ['input', ['Blu-ray', 'bluray', 'HDMI 1'], 'input=Blu-ray'],
  ['Screen-Mute', ['toggle'], 'screen_mute=TOGGLE'],
  ['key', ['menu'], 'key=Menu'],
])('%s takes %j', (control, payloads, command) => {
  expect(payloads.map((payload) => parse(control, payload))).toEqual(payloads.map(() => command));
});

test.each([
  ['volume', '140', 'volume takes 0 to 100, not 140'],
  ...['-1', '5.5', '1e1', '0x10', 'NaN', '5 0'].map((value) => [
    'volume',
    value,
    `volume takes 0 to 100, not ${value}`,
  ]),
  ['volume', '', 'volume takes 0 to 100, not an empty value'],
  ['power', 'yes', 'power takes ON, OFF or TOGGLE, not yes'],
  ['power', '-1', 'power takes ON, OFF or TOGGLE, not -1'],
  ['input', 'HDMI 3', 'input takes Blu-ray or HDMI 2, not HDMI 3'],
  ['volum', '5', 'lg-tv has no control volum. Did you mean volume? Use power, input'],
  ['constructor', '5', 'lg-tv has no control constructor'],
  ['raw', '00', 'Set allow_raw: true'],
  ['key', 'x'.repeat(16 * 1024 + 1), 'over 16 KiB'],
])('%s refuses a payload, and says what is allowed (%#)', (control, payload, message) => {
  expect(parse(control, payload)).toContain(message);
});

// Comparing the spellings of such text took seconds.
test('text far longer than any name is refused as it is', () => {
  expect(parse('key', `${'0'.repeat(10)}1`)).toBe('key=1');
  expect(parse('key', `${'0'.repeat(16_000)}1`)).toContain('key takes');
  expect(parse(`${'0'.repeat(65_000)}x`, 'ON')).toContain('has no control');
  expect(parse('\u0316\u0301'.repeat(16_000), 'ON')).toContain('has no control');
});

test('a minus sign is no hyphen to be ignored', () => {
  expect(parse('key', '-1')).toContain('key takes');
});

describe('a JSON message', () => {
  test.each([
    ['{"input":"hdmi1","key":["menu","down"],"power":"ON"}', 'power=ON input=Blu-ray key=Menu key=Down'],
    ['{"power":false,"volume":5,"mute":1}', 'volume=5 mute=ON power=OFF'],
    ['{"volume":5,"power":"TOGGLE","mute":0}', 'volume=5 power=TOGGLE mute=OFF'],
  ])('%s runs in the order written, but for power', (payload, commands) => {
    expect(parse(undefined, payload)).toBe(commands);
  });

  test.each([
    ['{"power":"ON","volume":140}', 'volume takes 0 to 100'],
    ['{"key":["menu","nope"]}', 'key takes'],
    ['{"volume":[1,2]}', 'Only an action takes a list'],
    ['{"key":[]}', 'is empty'],
    ['{"key":[["menu"]]}', 'takes a text'],
    ['{"volume":null}', 'takes a text'],
    ['{"__proto__":"ON"}', 'has no control __proto__'],
    ['{"id":"only"}', 'names no control'],
    [`{"id":${'['.repeat(8000)}${']'.repeat(8000)},"volume":1}`, 'id takes'],
    ['ON', 'takes a JSON object'],
    ['[]', 'takes a JSON object'],
    ['{"power":', 'takes a JSON object'],
  ])('is refused whole if any part is wrong (%#)', (payload, message) => {
    expect(parse(undefined, payload)).toContain(message);
  });

  test.each([['movie'], [7], [{ room: 1 }]])('keeps the id %j, even when it is refused', (id) => {
    expect(
      parseSetPayload(profile, undefined, Buffer.from(JSON.stringify({ id, volume: 140 }))),
    ).toMatchObject({
      idJson: JSON.stringify(id),
      control: 'volume',
      value: '140',
    });
  });
});

describe('an id', () => {
  const idOf = (payload: string) => parseSetPayload(profile, undefined, Buffer.from(payload)).idJson;

  test.each(['1798105810123456789', '1.0', '-0', '1E+2', '1e999', '0.10000000000000000001', 'null'])(
    'keeps the spelling %s',
    (id) => {
      expect(idOf(`{"volume":1,"id":${id}}`)).toBe(id);
    },
  );

  test.each([
    ['{ "id" :\n[ 1.0, {"id": 2.50} ] , "volume": 1 }', '[1.0,{"id":2.50}]'],
    ['{"id":1.0,"\\u0069d":2.0}', '2.0'],
    ['{"key":"id","input":"\\",\\"id\\":3","id":"a, b}"}', '"a, b}"'],
    ['{"volume":{"id":1}}', undefined],
    [`{"id":"${'\\u00e9'.repeat(1000)}"}`, `"${'é'.repeat(1000)}"`],
    [`{"id":${'1'.repeat(1025)}}`, undefined],
  ])('is found as JSON.parse finds it (%#)', (payload, id) => {
    expect(idOf(payload)).toBe(id);
  });

  test('of any shape has the same value after its echo', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.jsonValue(), fc.nat(2), (other, id, indent) => {
        const echo = JSON.stringify(id);
        expect(idOf(JSON.stringify({ other, id, last: other }, null, indent))).toBe(
          echo.length > 1024 ? undefined : echo,
        );
      }),
      { seed: SEED, numRuns: 300 },
    );
  });
});

test.each([
  ['power', 'TOGGLE'],
  ['volume', 'up'],
  ['key', 'menu'],
  [undefined, 'ON'],
])('`assume` cannot take %s %s', (control, value) => {
  expect(parseAssumePayload(profile, control, Buffer.from(value))).toHaveProperty('message');
});

test.each([
  [{}, 'on', 'on'],
  [{}, '0', 'off'],
  [{}, 'TOGGLE', undefined],
  [{ key: 'state' }, '{"state":"OFF"}', 'off'],
  [{ key: 'relays.0.ison' }, '{"relays":[{"ison":true}]}', 'on'],
  [{ key: 'ENERGY.Power', onAbove: 20 }, '{"ENERGY":{"Power":150}}', 'on'],
  [{ key: 'ENERGY.Power', onAbove: 20 }, '{"ENERGY":{"Power":20}}', 'off'],
  [{ key: 'power', onAbove: 20 }, '{"power":null}', undefined],
  [{ onAbove: 20 }, '20.5', 'on'],
  [{ onAbove: 20 }, '', undefined],
  [{ onAbove: 20 }, 'unavailable', undefined],
])('feedback %j reads %s as %s', (feedback, payload, state) => {
  expect(parsePowerFeedback({ topic: 'plug', ...feedback }, Buffer.from(payload))).toBe(state);
});

test('random and mutated payloads never throw, and never grow into a large answer', () => {
  const good = '{"power":"ON","input":"HDMI 1","key":["menu","down"],"id":"movie"}';
  const mutated = fc
    .tuple(fc.nat(good.length), fc.nat(5), fc.string())
    .map(([at, cut, text]) => good.slice(0, at) + text + good.slice(at + cut));
  const object = fc
    .dictionary(fc.constantFrom('power', 'key', 'volume', 'id', '__proto__'), fc.jsonValue())
    .map((value) => JSON.stringify(value));
  const payload = fc
    .oneof(mutated, object, fc.json(), fc.uint8Array({ maxLength: 3000, size: 'max' }))
    .map((bytes) => Buffer.from(bytes));
  const control = fc.oneof(
    fc.constantFrom(undefined, 'power', 'volume', 'key'),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(control, payload, (name, bytes) => {
      const parsed = parseSetPayload(profile, name, bytes);
      if (!('commands' in parsed)) expect(JSON.stringify(parsed).length).toBeLessThan(2500);
      parseAssumePayload(profile, name, bytes);
      parsePowerFeedback({ topic: 'plug', key: name }, bytes);
      expect(parse(undefined, good)).toBe('power=ON input=Blu-ray key=Menu key=Down');
    }),
    // Shrinking thousands of bytes would take minutes.
    { seed: SEED, numRuns: 2000, endOnFailure: true },
  );
});
