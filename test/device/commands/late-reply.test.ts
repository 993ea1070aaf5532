import { describe, expect, test } from '@jest/globals';
import { controlNamed, optionsOf } from '../../../src/profile/profile.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { catalogue, profileOf, required } from '../../support/helpers.js';

const powerOf = (model: string) => required(controlNamed(profileOf(model), 'power'));
const onCodeOf = (model: string) => optionsOf(powerOf(model)).find(({ name }) => name === 'ON')?.code;
const MODELS = catalogue.ids.filter((model) => powerOf(model).query && onCodeOf(model));

describe.each(MODELS)('a %s that is silent in standby', (model) => {
  test.each([40, 1300, 20_100, 22_700, 25_300])(
    'gets power ON within 0.5 s, %d ms after it fell silent',
    async (ms) => {
      const { send, simulator, codes } = await startDevice(model);
      await advanceTime(2000);
      simulator.firmware.power = 'off';
      simulator.firmware.isSilentInStandby = true;
      await advanceTime(profileOf(model).timing.gapMs + ms);
      send({ power: 'ON' });
      await advanceTime(500);
      expect(codes).toContain(onCodeOf(model));
    },
  );

  test('does not have the late reply to a query taken for its confirmation', async () => {
    const { send, simulator, results } = await startDevice(model, {
      isOn: false,
      poll_interval: '60s',
      prepare: (device) =>
        (device.nextFault = (code) =>
          code === onCodeOf(model) ? { kind: 'lose-request' } : { kind: 'late', delayMs: 600 }),
    });
    send({ power: 'ON' });
    await advanceTime(200_000);
    expect(simulator.firmware.power).toBe('off');
    expect(['timeout', 'sent']).toContain(results[0]?.status);
  });

  test('has its confirmation found behind that late reply', async () => {
    const { send, simulator, results } = await startDevice(model, {
      isOn: false,
      prepare: (device) =>
        (device.nextFault = (code) => ({ kind: 'late', delayMs: code === onCodeOf(model) ? 400 : 600 })),
    });
    // As if it had got its standby enable when it was last on.
    simulator.firmware.power = 'on';
    simulator.firmware.handle(profileOf(model).standbyEnable ?? '');
    simulator.firmware.power = 'off';
    send({ power: 'ON' });
    await advanceTime(30_000);
    expect(['ok', 'sent']).toContain(results[0]?.status);
    if (!profileOf(model).onTwice) expect(results[0]?.attempts).toBe(1);
  });
});
