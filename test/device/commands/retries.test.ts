import { describe, expect, test } from '@jest/globals';
import { controlNamed, optionsOf } from '../../../src/profile/profile.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { catalogue, hex, required } from '../../support/helpers.js';
import { canRefuse } from '../../support/quirks.js';

const UNPOLLED = { poll_interval: '0' };

describe('after silence', () => {
  test('an absolute value is sent again, and the state changes only when the device confirms', async () => {
    const { send, injectFaults, results, history } = await startDevice('samsung-dlp');
    injectFaults('lose-reply', 'lose-request');
    send({ volume: 20 });
    await advanceTime(1500);
    expect(history('volume')).toEqual([null]);
    await advanceTime(1500);
    expect(results).toMatchObject([{ status: 'ok', attempts: 3 }]);
    expect(history('volume')).toEqual([null, 20]);
  });

  test('three attempts are all, and the value becomes unknown', async () => {
    const { send, injectFaults, results, codes, state } = await startDevice('samsung-dlp', {
      saved: { volume: 5 },
    });
    injectFaults('lose-reply', 'lose-reply', 'lose-reply');
    send({ volume: 20 });
    await advanceTime(60_000);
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
    const { send, injectFaults, results, writes } = await startDevice(model, {
      ...UNPOLLED,
      saved,
      allow_raw: true,
    });
    injectFaults('lose-reply');
    send(message);
    await advanceTime(60_000);
    expect(writes).toHaveLength(1);
    expect(results).toMatchObject([{ status: 'timeout', attempts: 1 }]);
  });

  test('a reply within the guard time is not credited to the next command', async () => {
    const { send, injectFaults, statuses } = await startDevice('samsung-dlp');
    injectFaults({ kind: 'late', delayMs: 990 }, 'lose-request');
    send({ mute: 'TOGGLE', pip_swap: 'swap' });
    await advanceTime(5000);
    expect(statuses()).toEqual(['timeout', 'timeout']);
  });

  test.each([
    ['lose-reply', /silence.*cable.*port mode.*standby/],
    ['wrong-baud', /garbage \(F8 80 E0 00 FC\).*baud rate is 19200/],
  ] as const)('the message describes the symptom of %s', async (fault, message) => {
    const { send, injectFaults, results } = await startDevice('samsung-dlp');
    injectFaults(fault);
    send({ mute: 'TOGGLE' });
    await advanceTime(1000);
    expect(results[0]?.message).toMatch(message);
  });

  test('an echo alone points at the cable', async () => {
    const { send, injectFaults, results, injectBytes } = await startDevice('samsung-dlp');
    injectFaults('lose-request');
    send({ mute: 'TOGGLE' });
    injectBytes(hex('08 22 02 00 00 00 D4'));
    await advanceTime(1000);
    expect(results[0]?.message).toMatch(/only an echo/);
  });
});

describe('after a refusal', () => {
  test('"garbled" proves that nothing ran, so even a toggle is sent again', async () => {
    const { send, injectFaults, results, simulator } = await startDevice('samsung-dlp');
    injectFaults('garble');
    send({ mute: 'ON' });
    await advanceTime(100);
    expect(results).toMatchObject([{ status: 'ok', attempts: 2 }]);
    expect(simulator.firmware.values.get('mute')).toBe('ON');
  });

  test('"busy" is retried after a pause, and the last refusal is the result', async () => {
    const { send, injectFaults, results, writes, state } = await startDevice('lg-tv', {
      ...UNPOLLED,
      saved: { volume: 5 },
    });
    injectFaults('busy', 'busy', 'busy', 'busy');
    send({ volume: 9 });
    await advanceTime(900);
    expect(writes).toHaveLength(1);
    await advanceTime(5000);
    expect(results).toMatchObject([
      { status: 'rejected', attempts: 3, message: expect.stringMatching(/try again later/) },
    ]);
    expect(state().volume).toBe(5);
  });

  test('"unsupported" is final', async () => {
    const { send, results } = await startDevice('lg-tv', { ...UNPOLLED, isOn: false });
    send({ volume: 9 });
    await advanceTime(5000);
    expect(results).toMatchObject([{ status: 'rejected', attempts: 1 }]);
  });

  test("SIM2's bare error proves nothing, so only what is safe to repeat is repeated", async () => {
    const { send, injectFaults, results } = await startDevice('sim2-ht305e');
    injectFaults('garble', 'garble');
    send({ brightness: 'up', gamma: 3 });
    await advanceTime(1000);
    expect(results).toMatchObject([
      { status: 'rejected', attempts: 1 },
      { status: 'ok', attempts: 2 },
    ]);
  });

  test('the value is unknown if an earlier attempt met silence', async () => {
    const { send, injectFaults, statuses, state } = await startDevice('samsung-dlp', {
      saved: { volume: 5 },
    });
    injectFaults('lose-reply', 'garble', 'garble');
    send({ volume: 9 });
    await advanceTime(5000);
    expect([statuses(), state().volume]).toEqual([['rejected'], null]);
  });
});

describe('a toggle-only control', () => {
  test('is sent unless its assumed state is already the requested one', async () => {
    const { send, statuses, codes, history } = await startDevice('samsung-dlp');
    for (const mute of ['ON', 'ON', 'OFF', 'OFF', 'TOGGLE']) send({ mute });
    await advanceTime(100);
    expect(statuses()).toEqual(['ok', 'unchanged', 'ok', 'unchanged', 'ok']);
    expect(codes).toHaveLength(3);
    expect(history('mute')).toEqual([null, 'ON', 'OFF', 'ON']);
  });

  test('stays unknown after a TOGGLE from unknown', async () => {
    const { send, statuses, state } = await startDevice('samsung-dlp');
    send({ mute: 'TOGGLE' });
    await advanceTime(100);
    expect([statuses(), state().mute]).toEqual([['ok'], null]);
  });

  test('follows `assume`, which sends nothing', async () => {
    const { send, assume, statuses, writes, state } = await startDevice('samsung-dlp');
    assume('power', 'on');
    send({ power: 'ON' });
    await advanceTime(100);
    expect([statuses(), writes]).toEqual([['unchanged'], []]);
    expect(state()).toMatchObject({ power: 'ON', power_state: 'on' });
  });
});

test('the assumed state never suppresses a command for any other control', async () => {
  const { send, statuses } = await startDevice('sim2-ht305e', { saved: { power: 'ON', aspect: 'Normal' } });
  send({ power: 'ON', aspect: 'Normal' });
  await advanceTime(100);
  expect(statuses()).toEqual(['ok', 'ok']);
});

test('up, down and TOGGLE need a known value, and stop at the ends of the range', async () => {
  const { send, results, history, state } = await startDevice('lg-tv', UNPOLLED);
  for (const message of [
    { contrast: 'up' },
    { mute: 'TOGGLE' },
    { contrast: 99 },
    { contrast: 'up' },
    { contrast: 'up' },
    { contrast: 'down' },
  ]) {
    send(message);
    await advanceTime(100);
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
  const { state } = await startDevice('samsung-dlp', { saved });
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
  const { send, injectFaults, injectBytes, results } = await startDevice('samsung-dlp', { allow_raw: true });
  injectFaults('lose-request');
  send({ raw: '08220b00015a70' });
  injectBytes(Buffer.alloc(100_000, 0xaa));
  injectBytes(Buffer.alloc(1024, 0x55));
  await advanceTime(1000);
  expect(hex(results[0]?.reply ?? '')).toEqual(Buffer.alloc(1024, 0x55));
});

test('raw bytes go as given, and the reply comes back as hex', async () => {
  const { send, results } = await startDevice('samsung-dlp', { allow_raw: true });
  send({ raw: '08220b00015a70' });
  await advanceTime(200);
  expect(results).toMatchObject([{ value: '08 22 0B 00 01 5A 70', status: 'ok', reply: '03 0C F1' }]);
});

test.each(catalogue.ids.filter(canRefuse))(
  'a refusal by %s names the command, the reason and what to do',
  async (model) => {
    const { simulator, send, state } = await startDevice(model, { ...UNPOLLED, saved: { power: 'ON' } });
    const profile = required(catalogue.load(model));
    const input = required(optionsOf(required(controlNamed(profile, 'input')))[0]).name;
    simulator.firmware.handle = () => ({ kind: 'unknown' });
    // Samsung TVs acknowledge even unsupported codes, so only a garbled request is refused.
    if (profile.protocol.driver === 'samsung') simulator.nextFault = () => ({ kind: 'garble' });
    send({ input });
    await advanceTime(120_000);
    expect(state().last_error).toMatch(
      new RegExp(`^input ${input}: the device refused it: .+\\. (Check|Send) `),
    );
  },
);
