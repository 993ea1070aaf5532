import { describe, expect, test } from '@jest/globals';
import { controlNamed, optionsOf } from '../../../src/profile/profile.js';
import { catalogue, hex, must } from '../../support/basics.js';
import { canRefuse } from '../../support/quirks.js';
import { oneSet, pass } from '../../support/rig.js';

const UNPOLLED = { poll_interval: '0' };

describe('after silence', () => {
  test('an absolute value is sent again, and the state changes only when the device confirms', async () => {
    const { send, fail, results, history } = await oneSet('samsung-dlp');
    fail('lose-reply', 'lose-request');
    send({ volume: 20 });
    await pass(1500);
    expect(history('volume')).toEqual([null]);
    await pass(1500);
    expect(results).toMatchObject([{ status: 'ok', attempts: 3 }]);
    expect(history('volume')).toEqual([null, 20]);
  });

  test('three attempts are all, and the value becomes unknown', async () => {
    const { send, fail, results, codes, state } = await oneSet('samsung-dlp', { saved: { volume: 5 } });
    fail('lose-reply', 'lose-reply', 'lose-reply');
    send({ volume: 20 });
    await pass(60_000);
    expect(codes).toHaveLength(3);
    expect(results).toMatchObject([{ status: 'timeout', attempts: 3 }]);
    expect(state()).toMatchObject({ volume: null, last_error: `volume 20: ${String(results[0]?.message)}` });
  });

  test.each([
    ['samsung-dlp', { power: 'OFF' }],
    ['samsung-dlp', { mute: 'ON' }],
    ['samsung-dlp', { volume: 'up' }],
    ['sim2-ht305e', { brightness: 'up' }],
    ['sim2-ht305e', { key: 'menu' }],
    ['lg-tv', { mute: 'TOGGLE' }],
    ['lg-tv', { raw: '6B 61 20 30 31 20 46 46 0D' }],
  ])('%s never gets %j twice', async (model, message) => {
    const saved = { power: 'ON', volume: 5, mute: 'OFF' };
    const { send, fail, results, writes } = await oneSet(model, { ...UNPOLLED, saved, allow_raw: true });
    fail('lose-reply');
    send(message);
    await pass(60_000);
    expect(writes).toHaveLength(1);
    expect(results).toMatchObject([{ status: 'timeout', attempts: 1 }]);
  });

  test('a reply within the guard time is not credited to the next command', async () => {
    const { send, fail, statuses } = await oneSet('samsung-dlp');
    fail({ kind: 'late', delayMs: 990 }, 'lose-request');
    send({ mute: 'TOGGLE', pip_swap: 'swap' });
    await pass(5000);
    expect(statuses()).toEqual(['timeout', 'timeout']);
  });

  test.each([
    ['lose-reply', /silence.*cable.*port mode.*standby/],
    ['wrong-baud', /garbage \(F8 80 E0 00 FC\).*baud rate is 19200/],
  ] as const)('the message tells what %s sounds like', async (fault, message) => {
    const { send, fail, results } = await oneSet('samsung-dlp');
    fail(fault);
    send({ mute: 'TOGGLE' });
    await pass(1000);
    expect(results[0]?.message).toMatch(message);
  });

  test('an echo alone points at the cable', async () => {
    const { send, fail, results, say } = await oneSet('samsung-dlp');
    fail('lose-request');
    send({ mute: 'TOGGLE' });
    say(hex('08 22 02 00 00 00 D4'));
    await pass(1000);
    expect(results[0]?.message).toMatch(/only an echo/);
  });
});

describe('after a refusal', () => {
  test('"garbled" proves that nothing ran, so even a toggle is sent again', async () => {
    const { send, fail, results, set } = await oneSet('samsung-dlp');
    fail('garble');
    send({ mute: 'ON' });
    await pass(100);
    expect(results).toMatchObject([{ status: 'ok', attempts: 2 }]);
    expect(set.firmware.values.get('mute')).toBe('ON');
  });

  test('"busy" is asked again after a pause, and the last refusal is the result', async () => {
    const { send, fail, results, writes, state } = await oneSet('lg-tv', {
      ...UNPOLLED,
      saved: { volume: 5 },
    });
    fail('busy', 'busy', 'busy');
    send({ volume: 9 });
    await pass(900);
    expect(writes).toHaveLength(1);
    await pass(5000);
    expect(results).toMatchObject([
      { status: 'rejected', attempts: 3, message: expect.stringMatching(/try again later/) },
    ]);
    expect(state().volume).toBe(5);
  });

  test('"unsupported" is final', async () => {
    const { send, results } = await oneSet('lg-tv', { ...UNPOLLED, isOn: false });
    send({ volume: 9 });
    await pass(5000);
    expect(results).toMatchObject([{ status: 'rejected', attempts: 1 }]);
  });

  test("SIM2's bare error proves nothing, so only what is safe to repeat is repeated", async () => {
    const { send, fail, results } = await oneSet('sim2-ht305e');
    fail('garble', 'garble');
    send({ brightness: 'up', gamma: 3 });
    await pass(1000);
    expect(results).toMatchObject([
      { status: 'rejected', attempts: 1 },
      { status: 'ok', attempts: 2 },
    ]);
  });

  test('the value is unknown if an earlier attempt met silence', async () => {
    const { send, fail, statuses, state } = await oneSet('samsung-dlp', { saved: { volume: 5 } });
    fail('lose-reply', 'garble', 'garble');
    send({ volume: 9 });
    await pass(5000);
    expect([statuses(), state().volume]).toEqual([['rejected'], null]);
  });
});

describe('a toggle-only control', () => {
  test('is sent unless it is recorded in the state asked for', async () => {
    const { send, statuses, codes, history } = await oneSet('samsung-dlp');
    for (const mute of ['ON', 'ON', 'OFF', 'OFF', 'TOGGLE']) send({ mute });
    await pass(100);
    expect(statuses()).toEqual(['ok', 'unchanged', 'ok', 'unchanged', 'ok']);
    expect(codes).toHaveLength(3);
    expect(history('mute')).toEqual([null, 'ON', 'OFF', 'ON']);
  });

  test('stays unknown after a TOGGLE from unknown', async () => {
    const { send, statuses, state } = await oneSet('samsung-dlp');
    send({ mute: 'TOGGLE' });
    await pass(100);
    expect([statuses(), state().mute]).toEqual([['ok'], null]);
  });

  test('follows `assume`, which sends nothing', async () => {
    const { send, assume, statuses, writes, state } = await oneSet('samsung-dlp');
    assume('power', 'on');
    send({ power: 'ON' });
    await pass(100);
    expect([statuses(), writes]).toEqual([['unchanged'], []]);
    expect(state()).toMatchObject({ power: 'ON', power_state: 'on' });
  });
});

test('for no other control does the record hold a command back', async () => {
  const { send, statuses } = await oneSet('sim2-ht305e', { saved: { power: 'ON', aspect: 'Normal' } });
  send({ power: 'ON', aspect: 'Normal' });
  await pass(100);
  expect(statuses()).toEqual(['ok', 'ok']);
});

test('up, down and TOGGLE need a known value, and stop at the ends of the range', async () => {
  const { send, results, history, state } = await oneSet('lg-tv', UNPOLLED);
  for (const message of [
    { contrast: 'up' },
    { mute: 'TOGGLE' },
    { contrast: 99 },
    { contrast: 'up' },
    { contrast: 'up' },
    { contrast: 'down' },
  ]) {
    send(message);
    await pass(100);
  }
  expect(results.map(({ status }) => status)).toEqual([
    'state_unknown',
    'state_unknown',
    'ok',
    'ok',
    'ok',
    'ok',
  ]);
  expect(history('contrast')).toEqual([null, 99, 100, 99]);
  expect(state().last_error).toBeNull();
});

test('a saved state gives back only values that the model still has', async () => {
  const saved = {
    power: 'ON',
    input: 'Old name',
    volume: 140,
    mute: 'TOGGLE',
    contrast: 90,
    tint: { a: 1 },
    last_error: 'old',
  };
  const { state } = await oneSet('samsung-dlp', { saved });
  expect(state()).toMatchObject({
    power: 'ON',
    input: null,
    volume: null,
    mute: null,
    contrast: 90,
    tint: null,
    last_error: null,
  });
});

test('of all that comes in one exchange, only the last 1,024 bytes are kept', async () => {
  const { send, fail, say, results } = await oneSet('samsung-dlp', { allow_raw: true });
  fail('lose-request');
  send({ raw: '08220b00015a70' });
  say(Buffer.alloc(100_000, 0xaa));
  say(Buffer.alloc(1024, 0x55));
  await pass(1000);
  expect(hex(results[0]?.reply ?? '')).toEqual(Buffer.alloc(1024, 0x55));
});

test('raw bytes go as given, and the reply comes back as hex', async () => {
  const { send, results } = await oneSet('samsung-dlp', { allow_raw: true });
  send({ raw: '08220b00015a70' });
  await pass(200);
  expect(results).toMatchObject([{ value: '08 22 0B 00 01 5A 70', status: 'ok', reply: '03 0C F1' }]);
});

test.each(catalogue.ids.filter(canRefuse))(
  'a refusal by %s names the command, the reason and what to do',
  async (model) => {
    const { set, send, state } = await oneSet(model, { ...UNPOLLED, saved: { power: 'ON' } });
    const profile = must(catalogue.load(model));
    const input = must(optionsOf(must(controlNamed(profile, 'input')))[0]).name;
    set.firmware.handle = () => ({ kind: 'unknown' });
    // Samsung's TVs confirm a code that they lack.
    if (profile.protocol.driver === 'samsung') set.nextFault = () => ({ kind: 'garble' });
    send({ input });
    await pass(120_000);
    expect(state().last_error).toMatch(
      new RegExp(`^input ${input}: the device refused it: .+\\. (Check|Send) `),
    );
  },
);
