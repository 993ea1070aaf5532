import { describe, expect, test } from '@jest/globals';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';
import { ascii } from '../../support/helpers.js';

const withPowerChangeMs =
  (on: number, off = 0) =>
  (simulator: SimulatedDevice) =>
    (simulator.firmware.powerChangeMs = { on, off });

describe('a device with no power query', () => {
  test('gets nothing more until its warm-up is over, however long that is', async () => {
    const { send, codes, statuses, state } = await startDevice('sim2-ht305e', { isOn: false, warm_up: '2m' });
    send({ aspect: 'Anamorphic', power: 'ON' });
    await advanceTime(119_000);
    expect(codes).toEqual(['key 0152']);
    expect(state()).toMatchObject({ power: 'ON', power_state: 'warming_up' });
    await advanceTime(2000);
    expect(statuses()).toEqual(['ok', 'ok']);
    expect(state()).toMatchObject({ power_state: 'on', aspect: 'Anamorphic' });
  });

  test.each([{ power: 'ON' }, { power: 'TOGGLE' }, { input: 'Input 2' }])(
    'waits out its cool-down before %j',
    async (message) => {
      const { send, codes, state } = await startDevice('sim2-ht305e', { saved: { power: 'ON' } });
      send({ power: 'OFF' });
      send(message);
      await advanceTime(89_000);
      expect([codes, state().power_state]).toEqual([['key 0148'], 'cooling_down']);
      await advanceTime(2000);
      expect([codes.length, state().power_state]).toEqual([2, 'warming_up']);
    },
  );

  test('starts no wait for a power command that changes nothing', async () => {
    const { send, statuses, history } = await startDevice('sim2-ht305e', { saved: { power: 'ON' } });
    send({ power: 'ON', input: 'Input 2', aspect: 'Normal' });
    await advanceTime(200);
    expect([statuses(), history('power_state')]).toEqual([['ok', 'ok', 'ok'], ['on']]);
  });

  test('is given its warm-up after a power command that timed out, and stays unknown', async () => {
    const { send, injectFaults, statuses, history } = await startDevice('samsung-dlp', {
      isOn: false,
      saved: { power: 'OFF' },
    });
    injectFaults('lose-reply');
    send({ power: 'ON', volume: 5 });
    await advanceTime(20_000);
    expect(statuses()).toEqual(['timeout']);
    await advanceTime(1000);
    expect([statuses(), history('power')]).toEqual([
      ['timeout', 'ok'],
      ['OFF', null],
    ]);
  });

  test('has no wait when that is turned off', async () => {
    const { send, statuses, history } = await startDevice('samsung-dlp', { isOn: false, warm_up: '0' });
    send({ power: 'ON', volume: 5 });
    await advanceTime(100);
    expect([statuses(), history('power_state')]).toEqual([
      ['ok', 'ok'],
      [null, 'on'],
    ]);
  });
});

describe('a device with a power query', () => {
  test('ends the warm-up as soon as it reports on, and gets only power queries until then', async () => {
    const { send, codes, results } = await startDevice('nec-projector', {
      isOn: false,
      prepare: withPowerChangeMs(9000),
    });
    await advanceTime(1000);
    send({ power: 'ON', input: 'HDMI 2' });
    await advanceTime(8900);
    expect(new Set(codes)).toEqual(new Set(['00 85 01', '00 88', '02 00']));
    // The fault status was queried once in standby, before the command.
    expect(codes.slice(codes.indexOf('02 00'))).not.toContain('00 88');
    expect(codes.filter((code) => code !== '00 88').length).toBeLessThanOrEqual(6);
    await advanceTime(4000);
    expect(results[1]).toMatchObject({ control: 'input', status: 'ok' });
  });

  test('gets more time for as long as it says that it is warming up', async () => {
    const { send, statuses, history } = await startDevice('epson-projector', {
      isOn: false,
      prepare: withPowerChangeMs(70_000),
    });
    await advanceTime(1000);
    send({ power: 'ON', input: 'HDMI 2' });
    await advanceTime(75_000);
    expect([statuses(), history('power_state')]).toEqual([
      ['ok', 'ok'],
      [null, 'off', 'warming_up', 'on'],
    ]);
  });

  test('cannot hold commands for ever by saying so', async () => {
    const { send, statuses } = await startDevice('epson-projector', {
      isOn: false,
      prepare: withPowerChangeMs(3_600_000),
    });
    send({ power: 'ON', input: 'HDMI 2' });
    await advanceTime(340_000);
    expect(statuses()).toEqual(['ok', 'rejected']);
  });

  test('does not flap while it still reports its old state', async () => {
    const { send, simulator, history } = await startDevice('lg-tv', { isOn: false });
    await advanceTime(1000);
    send({ power: 'ON' });
    await advanceTime(10);
    simulator.firmware.stop();
    simulator.firmware.power = 'off';
    await advanceTime(7000);
    simulator.firmware.power = 'on';
    await advanceTime(30_000);
    expect(history('power')).toEqual([null, 'OFF', 'ON']);
  });

  test('is shown as off after the warm-up if it never came on', async () => {
    const prepare = answering({ 'ka 01': () => ({ kind: 'done' }) });
    const { send, history } = await startDevice('lg-tv', { isOn: false, prepare });
    send({ power: 'ON' });
    await advanceTime(40_000);
    expect(history('power_state').slice(-2)).toEqual(['warming_up', 'off']);
  });

  test("may take two minutes to answer Epson's power command, and what waits behind does not expire", async () => {
    const { send, injectFaults, results } = await startDevice('epson-projector');
    await advanceTime(1000);
    injectFaults({ kind: 'late', delayMs: 130_000 });
    send({ power: 'OFF' });
    send({ power: 'ON' });
    await advanceTime(140_000);
    expect(results).toMatchObject([
      { status: 'ok', attempts: 1 },
      { status: 'ok', attempts: 1 },
    ]);
  });

  test('is followed when it announces a change made with its remote', async () => {
    const { simulator, history } = await startDevice('optoma-projector', {
      poll_interval: '0',
      prepare: withPowerChangeMs(5000, 5000),
    });
    simulator.firmware.switchPower('off');
    await advanceTime(6000);
    simulator.firmware.switchPower('on');
    await advanceTime(6000);
    expect(history('power_state')).toEqual([null, 'cooling_down', 'off', 'warming_up', 'on']);
  });

  test('is not considered ready from its power query once it has announced a warm-up', async () => {
    const { injectBytes, state } = await startDevice('optoma-projector');
    await advanceTime(3000);
    for (const byte of ascii('INFO1\r')) injectBytes(Buffer.from([byte]));
    await advanceTime(20_000);
    expect(state().power_state).toBe('warming_up');
    injectBytes(ascii('INFO24\r'));
    expect(state().power_state).toBe('on');
  });
});

describe('a smart plug', () => {
  test('corrects the assumed state, so that ON works after the remote turned the TV off', async () => {
    const { device, send, statuses, state } = await startDevice('samsung-dlp', {
      isOn: false,
      saved: { power: 'ON' },
    });
    device.notePowerFeedback('off');
    send({ power: 'ON' });
    await advanceTime(100);
    expect([statuses(), state().power]).toEqual([['ok'], 'ON']);
  });

  test('neither ends a warm-up or cool-down nor makes the power flap during one', async () => {
    const { device, send, history } = await startDevice('samsung-dlp', {
      isOn: false,
      saved: { power: 'OFF' },
    });
    send({ power: 'ON' });
    await advanceTime(1000);
    device.notePowerFeedback('off');
    device.notePowerFeedback('on');
    expect(history('power_state')).toEqual(['off', 'warming_up']);
    await advanceTime(20_000);
    send({ power: 'OFF' });
    await advanceTime(1000);
    device.notePowerFeedback('on');
    await advanceTime(30_000);
    expect(history('power_state')).toEqual(['off', 'warming_up', 'on', 'cooling_down', 'off']);
  });
});

describe("Sony's standby enable", () => {
  const ENABLE = '8C0001020190';
  const sent = (writes: { bytes: Buffer }[]) =>
    writes.map(({ bytes }) => bytes.toString('hex').toUpperCase());

  test('goes once to a device found on, so that it wakes even after its remote turned it off', async () => {
    const { simulator, send, writes, statuses } = await startDevice('sony-bravia');
    await advanceTime(60_000);
    expect(sent(writes).filter((bytes) => bytes === ENABLE)).toHaveLength(1);
    simulator.firmware.switchPower('off');
    await advanceTime(20_000);
    send({ power: 'ON' });
    await advanceTime(1000);
    expect(statuses()).toEqual(['ok']);
  });

  test('goes before OFF to a device that is not polled, once it has reported on', async () => {
    const { send, writes, statuses } = await startDevice('sony-bravia', { poll_interval: '0' });
    send({ power: 'OFF' });
    await advanceTime(2000);
    expect([sent(writes), statuses()]).toEqual([['830000FFFF81', ENABLE, '8C000002008E'], ['ok']]);
  });
});
