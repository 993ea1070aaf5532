import { describe, expect, test } from '@jest/globals';
import { advanceTime, startDevice } from '../../support/device-harness.js';

// The quirk suite sends a scene to every model. These are the cases beside it.

async function inStandby(model: string, options: Parameters<typeof startDevice>[1] = {}) {
  const harness = await startDevice(model, { isOn: false, ...options });
  await advanceTime(200_000);
  return harness;
}

describe.each([
  ['epson-projector', 'HDMI 2'],
  ['jvc-projector', 'HDMI 2'],
  ['samsung-dlp', 'PC'],
])('a %s in standby', (model, input) => {
  test.each([0, 500, 1000])('takes an input that comes %d ms before power ON', async (ms) => {
    const { send, simulator, statuses } = await inStandby(model);
    send({ input });
    await advanceTime(ms);
    send({ power: 'ON' });
    await advanceTime(90_000);
    expect([statuses(), simulator.firmware.power, simulator.firmware.values.get('input')]).toEqual([
      ['ok', 'ok'],
      'on',
      input,
    ]);
  });
});

test.each([
  ['jvc-projector', 'timeout'],
  ['epson-projector', 'rejected'],
])('an input alone tells quickly that a %s is off', async (model, status) => {
  const { send, results, history } = await inStandby(model);
  send({ input: 'HDMI 2' });
  await advanceTime(5000);
  expect(results).toMatchObject([
    { status, attempts: 1, message: 'the device is off. Turn it on, and send this again' },
  ]);
  expect(history('responding')).toEqual([null, true]);
});

test('power ON does not expire behind settings that a device ignores', async () => {
  const { send, results } = await inStandby('jvc-projector');
  send({ key: Array<string>(40).fill('Menu') });
  await advanceTime(8000);
  send({ power: 'ON' });
  await advanceTime(4000);
  expect(results.filter(({ control }) => control === 'power')).toMatchObject([{ status: 'ok' }]);
});

test('a scene works just after the remote has turned the device off', async () => {
  const { send, simulator, statuses } = await startDevice('jvc-projector');
  await advanceTime(101_000);
  simulator.firmware.power = 'off';
  send({ input: 'HDMI 2' });
  await advanceTime(500);
  send({ power: 'ON' });
  await advanceTime(90_000);
  expect([statuses(), simulator.firmware.values.get('input')]).toEqual([['ok', 'ok'], 'HDMI 2']);
});

test.each([
  ['is on', 'epson-projector', undefined],
  ['has an unknown power', 'samsung-dlp', undefined],
  ['is only assumed to be off', 'samsung-dlp', { power: 'OFF' }],
])('a device that %s gets its setting at once', async (_, model, saved) => {
  const { send, statuses } = await startDevice(model, { saved });
  await advanceTime(12_000);
  send({ volume: 5 });
  await advanceTime(20);
  expect(statuses()).toEqual(['ok']);
});

test('a key or a toggle is not sent again after power ON', async () => {
  const { send, codes } = await inStandby('samsung-dlp');
  send({ mute: 'TOGGLE', pip_swap: 'swap' });
  await advanceTime(500);
  send({ power: 'ON' });
  await advanceTime(60_000);
  expect([codes.length, new Set(codes).size]).toEqual([3, 3]);
});
