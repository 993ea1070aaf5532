import { afterEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { TRANSITIONS } from '../../src/device/power/transitions.js';
import { DeviceState } from '../../src/device/state.js';
import type { Driver } from '../../src/drivers/driver.js';
import { advanceTime, startDevice, startDevicesOnLine } from '../support/device-harness.js';
import { controlOfCode } from '../support/firmware.js';
import { profileOf, required, SEED, type createMemoryLog } from '../support/helpers.js';

afterEach(() => jest.restoreAllMocks());

function fail(): never {
  throw new Error('boom');
}

/** Makes the driver throw for these codes. */
function breakDriver(driver: Driver, method: 'encode' | 'decode', codes: RegExp) {
  const original = { ...driver };
  if (method === 'encode')
    jest
      .spyOn(driver, method)
      .mockImplementation((request) => (codes.test(request.code) ? fail() : original.encode(request)));
  else
    jest
      .spyOn(driver, method)
      .mockImplementation((received, request, ...rest) =>
        codes.test(request.code) ? fail() : original.decode(received, request, ...rest),
      );
}

function expectOneStack({ entries }: ReturnType<typeof createMemoryLog>) {
  expect(entries.filter(({ level }) => level === 'error')).toMatchObject([
    { msg: expect.stringContaining('boom'), stack: expect.stringContaining('exceptions.test.ts') },
  ]);
}

test.each([
  ['encode', 'invalid', 0],
  ['decode', 'timeout', 1],
] as const)('an exception in %s ends its command as %s, and no other', async (method, status, attempts) => {
  const { devices, logs } = await startDevicesOnLine('lg-tv', { set_id: 1 }, { set_id: 2 });
  const [tv, other] = [required(devices[0]), required(devices[1])];
  await advanceTime(60_000);
  breakDriver(tv.device.profile.driver, method, /^kf 0[56]/i);
  for (const message of [{ volume: 5 }, { mute: 'ON' }, { volume: 6 }, { mute: 'OFF' }]) tv.send(message);
  other.send({ volume: 7 });
  await advanceTime(30_000);
  const failed = { status, attempts, message: expect.stringContaining('unexpected error (boom)') };
  expect(tv.results).toMatchObject([failed, { status: 'ok' }, failed, { status: 'ok' }]);
  expect(tv.codes.filter((code) => /^kf 05/i.test(code))).toHaveLength(attempts);
  expect([other.statuses(), tv.state().responding]).toEqual([['ok'], true]);
  expectOneStack(logs);
});

test.each(['encode', 'decode'] as const)('an exception in %s of one query stops no other', async (method) => {
  const { device, simulator, state, logs, send, statuses } = await startDevice('epson-projector');
  await advanceTime(60_000);
  breakDriver(device.profile.driver, method, /^SOURCE\?/);
  simulator.firmware.handle('MUTE ON');
  await advanceTime(90_000);
  expect(state()).toMatchObject({ input: null, screen_mute: 'ON', power: 'ON', responding: true });
  send({ screen_mute: 'OFF' });
  jest.restoreAllMocks();
  await advanceTime(90_000);
  expect([statuses(), state().input]).toEqual([['ok'], expect.any(String)]);
  expectOneStack(logs);
});

test('a set-up command that cannot be encoded blocks neither polls nor power OFF', async () => {
  const { device, send, statuses, logs, state } = await startDevice('sharp-aquos');
  breakDriver(device.profile.driver, 'encode', /^RSPW/);
  await advanceTime(60_000);
  expect(state().power).toBe('ON');
  send({ power: 'OFF' });
  await advanceTime(10_000);
  expect(statuses()).toEqual(['ok']);
  expectOneStack(logs);
});

test("an exception in the warm-up's timer ends the wait", async () => {
  const { send, statuses, logs } = await startDevice('samsung-hl-t', { isOn: false });
  jest
    .spyOn(required(TRANSITIONS.deadline as { changing: () => unknown }), 'changing')
    .mockImplementation(fail);
  send({ power: 'ON', volume: 5 });
  await advanceTime(profileOf('samsung-hl-t').timing.warmUpMs + 5000);
  expect(statuses()).toEqual(['ok', 'ok']);
  expectOneStack(logs);
});

test('an exception in writing, or in passing on a result, leaves later commands running', async () => {
  const { send, statuses, simulator, logs } = await startDevice('samsung-dlp');
  jest.spyOn(simulator, 'receive').mockImplementationOnce(fail);
  send({ mute: 'TOGGLE' });
  send({ contrast: 1 }, fail);
  send({ volume: 5 });
  await advanceTime(10_000);
  expect(statuses()).toEqual(['timeout', 'ok']);
  expectOneStack(logs);
});

test('wherever exceptions come, each command gets one result, no toggle runs twice, and the device recovers', async () => {
  const { track } = DeviceState.prototype as { track: (...parameters: unknown[]) => void };
  const models = fc.constantFrom('samsung-hl-t', 'lg-tv', 'sharp-aquos', 'optoma-projector');
  const failingCalls = fc.array(fc.nat(150), { minLength: 1, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(models, failingCalls, async (model, failing) => {
      const { device, send, results, simulator, stop } = await startDevice(model, { isOn: false });
      const { driver } = device.profile;
      const original = { ...driver };
      let calls = 0;
      const sometimesFail = () => {
        if (failing.includes(calls++)) fail();
      };
      jest.spyOn(driver, 'encode').mockImplementation((request) => {
        sometimesFail();
        return original.encode(request);
      });
      jest.spyOn(driver, 'decode').mockImplementation((...all) => {
        sometimesFail();
        return original.decode(...all);
      });
      jest.spyOn(DeviceState.prototype, 'track').mockImplementation(function (this: DeviceState, event) {
        sometimesFail();
        track.call(this, event);
      });
      const codes: unknown[] = [];
      simulator.onRequest = (code, response) => response?.kind === 'done' && codes.push(code);
      const messages = [{ power: 'ON' }, { mute: 'TOGGLE' }, { volume: 5 }, { volume: 'up' }];
      for (const message of messages) send(message);
      await advanceTime(200_000);
      expect(results).toHaveLength(messages.length);
      expect(
        codes.filter((code) => controlOfCode(device.profile, String(code)) === 'mute').length,
      ).toBeLessThan(2);

      jest.restoreAllMocks();
      simulator.firmware.power = 'on';
      await advanceTime(60_000);
      send({ volume: 9 });
      await advanceTime(10_000);
      expect(results.slice(messages.length)).toMatchObject([{ status: 'ok' }]);
      await Promise.all([stop(), advanceTime(3000)]);
    }),
    { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 10) },
  );
});
