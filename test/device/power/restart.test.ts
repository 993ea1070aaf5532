import { describe, expect, test } from '@jest/globals';
import { advanceTime, startDevice } from '../../support/device-harness.js';

const PLUG = { power_feedback: { topic: 'plug' } };

test.each(['samsung-dlp', 'sim2-ht305e'])(
  'a %s that was cooling down still is, and power ON waits',
  async (model) => {
    const saved = { power: 'OFF', power_state: 'cooling_down' };
    const { send, codes, statuses, history } = await startDevice(model, {
      isOn: false,
      cool_down: '30s',
      saved,
    });
    send({ power: 'ON' });
    await advanceTime(29_000);
    expect(codes).toEqual([]);
    await advanceTime(2000);
    expect([statuses(), history('power_state')]).toEqual([['ok'], ['cooling_down', 'off', 'warming_up']]);
  },
);

test('a saved cool-down ends as soon as the device reports its power', async () => {
  const { history } = await startDevice('lg-tv', { saved: { power: 'OFF', power_state: 'cooling_down' } });
  await advanceTime(100);
  expect(history('power_state')).toEqual(['cooling_down', 'on']);
});

describe("a plug's replayed reading", () => {
  test('fills in an unknown power state, and undoes no command', async () => {
    const { device, send, statuses, history } = await startDevice('samsung-dlp', { ...PLUG, isOn: false });
    device.notePowerFeedback('off', true);
    send({ power: 'ON' });
    for (const ms of [1000, 60_000]) {
      await advanceTime(ms);
      device.notePowerFeedback('off', true);
    }
    send({ power: 'ON' });
    expect([statuses(), history('power')]).toEqual([
      ['ok', 'unchanged'],
      [null, 'OFF', 'ON'],
    ]);
  });

  test.each([
    [{ power: 'ON', power_commanded: true }, 'on'],
    [{ power: 'ON', power_commanded: false }, 'off'],
    [{ power: 'ON' }, 'off'],
    [{ power: 'ON', power_state: 'warming_up' }, 'warming_up'],
  ])('of off, with %j saved, gives %s', async (saved, expected) => {
    const { state } = await startDevice('samsung-dlp', { ...PLUG, saved, retainedPlugState: 'off' });
    expect(state().power_state).toBe(expected);
    const later = await startDevice('samsung-dlp', { ...PLUG, saved });
    later.device.notePowerFeedback('off', true);
    expect(later.state().power_state).toBe(expected);
  });

  test('is known to be older than a command, until the plug speaks again', async () => {
    const { device, assume, history } = await startDevice('samsung-dlp', PLUG);
    assume('power', 'ON');
    device.notePowerFeedback('on');
    expect(history('power_commanded')).toEqual([false, true, false]);
  });
});

test.each([
  ['counts', false, 'OFF', 'unchanged'],
  ['does not count after a command', true, 'ON', 'ok'],
])('a replayed reading that differs from the last one %s', async (_, isCommanded, power, status) => {
  const { device, assume, send, state, statuses } = await startDevice('samsung-dlp');
  device.notePowerFeedback('on');
  if (isCommanded) assume('power', 'ON');
  device.notePowerFeedback('off', true);
  expect(state().power).toBe(power);
  send({ power: 'OFF' });
  await advanceTime(1000);
  expect(statuses()).toEqual([status]);
});
