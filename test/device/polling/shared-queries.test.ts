import { describe, expect, test } from '@jest/globals';
import { controlNamed } from '../../../src/profile/profile.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { catalogue, required } from '../../support/helpers.js';

const SHARING_THE_POWER_QUERY = catalogue.all().flatMap((profile) => {
  const powerCode = controlNamed(profile, 'power')?.query?.code;
  return profile.controls
    .filter(({ name, query }) => name !== 'power' && query && query.code === powerCode)
    .map(({ name }) => [profile.id, name] as const);
});

describe.each(SHARING_THE_POWER_QUERY)('a %s whose %s has the same query as its power', (model, name) => {
  test('shows its power in the reply, so a power ON that the remote then undoes is not sent again', async () => {
    const { device, simulator, send, state } = await startDevice(model, {
      isOn: false,
      warm_up: '0',
      poll_interval: '60s',
    });
    await advanceTime(10_000);
    send({ power: 'ON' });
    void device.queryOnce(required(controlNamed(device.profile, name)));
    await advanceTime(1000);
    simulator.firmware.switchPower('off');
    await advanceTime(120_000);
    expect([simulator.firmware.power, state().power]).toEqual(['off', 'OFF']);
  });

  test('shows in the reply that the remote has turned it off', async () => {
    const { device, simulator, state } = await startDevice(model, { poll_interval: '60s' });
    await advanceTime(10_000);
    simulator.firmware.power = 'off';
    void device.queryOnce(required(controlNamed(device.profile, name)));
    await advanceTime(1000);
    expect(state().power).toBe('OFF');
  });
});
