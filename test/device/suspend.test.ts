import { expect, test } from '@jest/globals';
import { PendingRequests } from '../../src/mqtt/pending-requests.js';
import { advanceTime, startDevice } from '../support/device-harness.js';
import { fakeSystemClocks } from '../support/suspend.js';

const YEAR_MS = 365 * 86_400_000;

async function setUp(...parameters: Parameters<typeof startDevice>) {
  return { ...(await startDevice(...parameters)), ...fakeSystemClocks() };
}

test('steps and toggles that wait for the serial line expire in a suspend, and a new command runs', async () => {
  const { send, suspend, statuses, codes, results } = await setUp('samsung-hl-t', { saved: { power: 'ON' } });
  for (const message of [{ volume: 5 }, { mute: 'TOGGLE' }, { volume: 'up' }, { power: 'TOGGLE' }])
    send(message);
  suspend(65_000);
  await advanceTime(1000);
  send({ volume: 6 });
  await advanceTime(1000);
  expect([statuses(), codes.length]).toEqual([['ok', 'expired', 'expired', 'expired', 'ok'], 2]);
  expect(results[1]).toMatchObject({ message: expect.stringContaining('suspended'), attempts: 0 });
});

test('a toggle expires in a suspend that comes while its value is queried', async () => {
  const { send, suspend, statuses, codes } = await setUp('epson-projector');
  await advanceTime(63_000);
  send({ screen_mute: 'TOGGLE' });
  suspend(65_000);
  await advanceTime(10_000);
  expect(statuses()).toEqual(['expired']);
  expect(codes).not.toContain('MUTE ON');
});

test.each([
  [10_000, 'ok'],
  [65_000, 'expired'],
])('a suspend of %i ms counts as a part of a warm-up, and leaves a waiting toggle %s', async (ms, status) => {
  const { send, suspend, statuses } = await setUp('samsung-hl-t', { isOn: false, warm_up: '60s' });
  send({ power: 'ON', mute: 'TOGGLE' });
  await advanceTime(45_000);
  suspend(ms);
  await advanceTime(6000);
  expect(statuses()).toEqual(['ok', status]);
});

test.each([YEAR_MS, 65_000, -65_000, -YEAR_MS])(
  'setting the wall clock by %i ms changes nothing',
  async (ms) => {
    const { send, setWallClockBy, statuses, uptime } = await setUp('samsung-hl-t', {
      isOn: false,
      warm_up: '60s',
    });
    send({ power: 'ON', mute: 'TOGGLE' });
    await advanceTime(1000);
    uptime.mockClear();
    setWallClockBy(ms);
    await advanceTime(58_000);
    expect(statuses()).toEqual(['ok']);
    await advanceTime(2000);
    expect(statuses()).toEqual(['ok', 'ok']);
    expect(uptime).toHaveBeenCalledTimes(1);
  },
);

test('power ON is not sent again to a device that is found off after a suspend', async () => {
  const { send, suspend, simulator, codes, logs } = await setUp('lg-tv', { isOn: false });
  await advanceTime(30_000);
  send({ power: 'ON' });
  await advanceTime(500);
  simulator.firmware.stop();
  simulator.firmware.power = 'off';
  suspend(3_600_000);
  await advanceTime(120_000);
  expect([codes.filter((code) => code === 'ka 01').length, logs.problems()]).toEqual([1, []]);
});

test('what waited in the connection to the broker is too old after a suspend, but not after NTP', async () => {
  const { suspend, setWallClockBy } = await setUp('samsung-hl-t');
  const requests = new PendingRequests();
  const onAnswer = requests.add(() => undefined);
  setWallClockBy(YEAR_MS);
  expect(requests.isStalled).toBe(false);
  suspend(65_000);
  onAnswer();
  expect(requests.isStalled).toBe(true);
});
