import { describe, expect, test } from '@jest/globals';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';

/** Makes the device busy for `ms` after each time that it gets `trigger`, to all but `exception`. */
const busyAfter = (trigger: string, ms: number, exception?: string) => (simulator: SimulatedDevice) => {
  let until = -Infinity;
  simulator.nextFault = (code) => {
    if (performance.now() < until && code !== exception) return { kind: 'busy' };
    if (code?.startsWith(trigger)) until = performance.now() + ms;
    return undefined;
  };
};

describe.each([
  ['nec-display', 'E0060', 'A01D6'],
  ['lg-tv', 'xb 9', 'ka FF'],
  ['epson-projector', 'SOURCE ', 'PWR?'],
])('a %s that is busy for 8 s after a change of input', (model, trigger, powerQuery) => {
  test.each([undefined, powerQuery])(
    'runs the next command, and stays on (it still answers %s)',
    async (exception) => {
      const { send, statuses, history, state } = await startDevice(model, {
        prepare: busyAfter(trigger, 8000, exception),
      });
      await advanceTime(60_000);
      send({ input: 'HDMI 2' });
      send({ volume: 3 });
      await advanceTime(30_000);
      expect([statuses(), history('power'), state().volume]).toEqual([['ok', 'ok'], [null, 'ON'], 3]);
      expect(history('input').slice(1)).not.toContain(null);
    },
  );
});

test.each([
  ['ON', false, 6000],
  ['OFF', true, 8000],
])('an LG is sent nothing after power %s, also across a restart', async (power, isOn, restMs) => {
  const { send, writes, state, stop } = await startDevice('lg-tv', { isOn });
  await advanceTime(62_000);
  send({ power });
  send({ volume: 3 });
  await advanceTime(100);
  const [saved, count] = [state(), writes.length];
  await advanceTime(restMs - 200);
  expect(writes).toHaveLength(count);
  await advanceTime(2500);
  expect([writes.length > count, 'busy_for_ms' in state()]).toEqual([true, false]);
  await Promise.all([stop(), advanceTime(3000)]);

  const restarted = await startDevice('lg-tv', { saved });
  await advanceTime(restMs - 100);
  expect(restarted.writes).toEqual([]);
});

test('power ON adds no rest for an LG that is on', async () => {
  const { send, statuses } = await startDevice('lg-tv');
  await advanceTime(62_000);
  send({ power: 'ON', volume: 3 });
  await advanceTime(300);
  expect(statuses()).toEqual(['ok', 'ok']);
});

test('a restart does not end the wait for a JVC that reports on too early', async () => {
  const prepare = (simulator: SimulatedDevice) => {
    const readyAt = performance.now() + 48_000;
    simulator.firmware.powerChangeMs = { on: 0, off: 0 };
    simulator.nextFault = (code) =>
      performance.now() < readyAt && !code?.startsWith('PW') ? { kind: 'lose-request' } : undefined;
  };
  const first = await startDevice('jvc-projector', { isOn: false, prepare });
  first.send({ power: 'ON' });
  await advanceTime(7000);
  await Promise.all([first.stop(), advanceTime(3000)]);

  const { send, statuses } = await startDevice('jvc-projector', { saved: first.state(), prepare });
  send({ input: 'HDMI 2' });
  await advanceTime(70_000);
  expect(statuses()).toEqual(['ok']);
});

test('a restart does not end the cool-down after an OFF that timed out', async () => {
  const first = await startDevice('sim2-ht305e', { saved: { power: 'ON' } });
  first.injectFaults('lose-reply', 'lose-reply', 'lose-reply');
  first.send({ power: 'OFF' });
  await advanceTime(10_000);
  expect(first.statuses()).toEqual(['timeout']);
  await first.stop();

  const { send, codes } = await startDevice('sim2-ht305e', { isOn: false, saved: first.state() });
  send({ power: 'ON' });
  await advanceTime(89_000);
  expect(codes).toEqual([]);
  await advanceTime(2000);
  expect(codes).toEqual(['key 0152']);
});
