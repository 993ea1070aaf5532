import { expect, test } from '@jest/globals';
import { advanceTime, startDevice } from '../support/device-harness.js';

async function pollWithNoBroker(model: string, options: Parameters<typeof startDevice>[1] = {}) {
  const tv = await startDevice(model, { ...options, awaitsSavedState: true });
  tv.device.pollBeforeSavedState();
  await advanceTime(120_000);
  expect(tv.writes).not.toEqual([]);
  expect(tv.states).toEqual([]);
  return tv;
}

test.each([
  ['lg-tv', { power: 'OFF', power_state: 'off' }],
  ['lg-tv', { power: 'OFF', power_state: 'cooling_down' }],
  ['lg-tv', { power: null, waiting_for: 'cool_down' }],
  ['samsung-exlink', { power: 'OFF', power_state: 'off', answers_reads: false }],
])('what %s has reported wins over the late saved state %j', async (model, saved) => {
  const tv = await pollWithNoBroker(model);
  const reported = tv.device.state;
  tv.device.start({ ...saved, volume: 77 });
  expect(tv.state()).toMatchObject({ power: 'ON', power_state: 'on', volume: reported.volume });
  expect(tv.state().answers_reads).toBe(reported.answers_reads);
});

test('a late saved state still gives the assumed state of a device that answers no query', async () => {
  const tv = await pollWithNoBroker('samsung-exlink', {
    prepare: (simulator) => (simulator.send = () => undefined),
  });
  tv.device.start({ power: 'ON', volume: 77, answers_reads: false });
  expect(tv.state()).toMatchObject({ power: 'ON', volume: 77, answers_reads: false });
});

test('a late saved cool-down still protects a lamp that reads as off', async () => {
  const projector = await pollWithNoBroker('benq-projector', { isOn: false });
  projector.device.start({ power: 'OFF', power_state: 'cooling_down' });
  expect(projector.state()).toMatchObject({ power_state: 'cooling_down' });
});

test('a device that has stopped is not polled', async () => {
  const tv = await pollWithNoBroker('lg-tv');
  tv.device.stop();
  tv.device.onPortChange();
  const count = tv.writes.length;
  await advanceTime(60_000);
  expect(tv.writes).toHaveLength(count);
});
