import { describe, expect, test } from '@jest/globals';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { ascii } from '../../support/basics.js';
import { oneSet, pass } from '../../support/rig.js';

const takes =
  (on: number, off = 0) =>
  (set: SimulatedDevice) =>
    (set.firmware.powerChangeMs = { on, off });

describe('a set that cannot be asked', () => {
  test('gets nothing more until its warm-up is over, however long that is', async () => {
    const { send, codes, statuses, state } = await oneSet('sim2-ht305e', { isOn: false, warm_up: '2m' });
    send({ aspect: 'Anamorphic', power: 'ON' });
    await pass(119_000);
    expect(codes).toEqual(['key 0152']);
    expect(state()).toMatchObject({ power: 'ON', power_state: 'warming_up' });
    await pass(2000);
    expect(statuses()).toEqual(['ok', 'ok']);
    expect(state()).toMatchObject({ power_state: 'on', aspect: 'Anamorphic' });
  });

  test.each([{ power: 'ON' }, { power: 'TOGGLE' }, { input: 'Input 2' }])(
    'waits out its cool-down before %j',
    async (message) => {
      const { send, codes, state } = await oneSet('sim2-ht305e', { saved: { power: 'ON' } });
      send({ power: 'OFF' });
      send(message);
      await pass(89_000);
      expect([codes, state().power_state]).toEqual([['key 0148'], 'cooling_down']);
      await pass(2000);
      expect([codes.length, state().power_state]).toEqual([2, 'warming_up']);
    },
  );

  test('starts no wait for a power command that changes nothing', async () => {
    const { send, statuses, history } = await oneSet('sim2-ht305e', { saved: { power: 'ON' } });
    send({ power: 'ON', input: 'Input 2', aspect: 'Normal' });
    await pass(200);
    expect([statuses(), history('power_state')]).toEqual([['ok', 'ok', 'ok'], ['on']]);
  });

  test('is given its warm-up after a power command that timed out, and stays unknown', async () => {
    const { send, fail, statuses, history } = await oneSet('samsung-dlp', {
      isOn: false,
      saved: { power: 'OFF' },
    });
    fail('lose-reply');
    send({ power: 'ON', volume: 5 });
    await pass(20_000);
    expect(statuses()).toEqual(['timeout']);
    await pass(1000);
    expect([statuses(), history('power')]).toEqual([
      ['timeout', 'ok'],
      ['OFF', null],
    ]);
  });

  test('has no wait when that is turned off', async () => {
    const { send, statuses, history } = await oneSet('samsung-dlp', { isOn: false, warm_up: '0' });
    send({ power: 'ON', volume: 5 });
    await pass(100);
    expect([statuses(), history('power_state')]).toEqual([
      ['ok', 'ok'],
      [null, 'on'],
    ]);
  });
});

describe('a set that can be asked', () => {
  test('ends the wait as soon as it says so, and is asked only for its power until then', async () => {
    const { send, codes, results } = await oneSet('nec-projector', { isOn: false, prepare: takes(9000) });
    await pass(1000);
    send({ power: 'ON', input: 'HDMI 2' });
    await pass(8900);
    expect(new Set(codes)).toEqual(new Set(['00 85 01', '00 88', '02 00']));
    // The fault was read once in standby, before the command.
    expect(codes.slice(codes.indexOf('02 00'))).not.toContain('00 88');
    expect(codes.filter((code) => code !== '00 88').length).toBeLessThanOrEqual(6);
    await pass(4000);
    expect(results[1]).toMatchObject({ control: 'input', status: 'ok' });
  });

  test('gets more time for as long as it says that it is warming up', async () => {
    const { send, statuses, history } = await oneSet('epson-projector', {
      isOn: false,
      prepare: takes(70_000),
    });
    await pass(1000);
    send({ power: 'ON', input: 'HDMI 2' });
    await pass(75_000);
    expect([statuses(), history('power_state')]).toEqual([
      ['ok', 'ok'],
      [null, 'off', 'warming_up', 'on'],
    ]);
  });

  test('cannot hold commands for ever by saying so', async () => {
    const { send, statuses } = await oneSet('epson-projector', { isOn: false, prepare: takes(3_600_000) });
    send({ power: 'ON', input: 'HDMI 2' });
    await pass(340_000);
    expect(statuses()).toEqual(['ok', 'rejected']);
  });

  test('does not flap while it still reports its old state', async () => {
    const { send, set, history } = await oneSet('lg-tv', { isOn: false });
    await pass(1000);
    send({ power: 'ON' });
    await pass(10);
    set.firmware.stop();
    set.firmware.power = 'off';
    await pass(7000);
    set.firmware.power = 'on';
    await pass(30_000);
    expect(history('power')).toEqual([null, 'OFF', 'ON']);
  });

  test('is believed at the end of the wait if it never came on', async () => {
    const { send, set, history } = await oneSet('lg-tv', { isOn: false });
    send({ power: 'ON' });
    await pass(100);
    set.firmware.stop();
    set.firmware.power = 'off';
    await pass(30_000);
    expect(history('power_state').slice(-2)).toEqual(['warming_up', 'off']);
  });

  test("may take two minutes to answer Epson's power command, and what waits behind does not expire", async () => {
    const { send, fail, results } = await oneSet('epson-projector');
    await pass(1000);
    fail({ kind: 'late', delayMs: 130_000 });
    send({ power: 'OFF' });
    send({ power: 'ON' });
    await pass(140_000);
    expect(results).toMatchObject([
      { status: 'ok', attempts: 1 },
      { status: 'ok', attempts: 1 },
    ]);
  });

  test('is followed when it announces a change made with its remote', async () => {
    const { set, history } = await oneSet('optoma-projector', {
      poll_interval: '0',
      prepare: takes(5000, 5000),
    });
    set.firmware.switchPower('off');
    await pass(6000);
    set.firmware.switchPower('on');
    await pass(6000);
    expect(history('power_state')).toEqual([null, 'cooling_down', 'off', 'warming_up', 'on']);
  });

  test('is not taken for ready by its power read once it has announced a warm-up', async () => {
    const { say, state } = await oneSet('optoma-projector');
    await pass(3000);
    for (const byte of ascii('INFO1\r')) say(Buffer.from([byte]));
    await pass(20_000);
    expect(state().power_state).toBe('warming_up');
    say(ascii('INFO24\r'));
    expect(state().power_state).toBe('on');
  });
});

describe('a smart plug', () => {
  test('corrects the record, so that ON works after the remote turned the TV off', async () => {
    const { device, send, statuses, state } = await oneSet('samsung-dlp', {
      isOn: false,
      saved: { power: 'ON' },
    });
    device.notePowerSensor('off');
    send({ power: 'ON' });
    await pass(100);
    expect([statuses(), state().power]).toEqual([['ok'], 'ON']);
  });

  test('neither ends a wait nor makes the power flap in one', async () => {
    const { device, send, history } = await oneSet('samsung-dlp', { isOn: false, saved: { power: 'OFF' } });
    send({ power: 'ON' });
    await pass(1000);
    device.notePowerSensor('off');
    device.notePowerSensor('on');
    expect(history('power_state')).toEqual(['off', 'warming_up']);
    await pass(20_000);
    send({ power: 'OFF' });
    await pass(1000);
    device.notePowerSensor('on');
    await pass(30_000);
    expect(history('power_state')).toEqual(['off', 'warming_up', 'on', 'cooling_down', 'off']);
  });
});

describe("Sony's standby enable", () => {
  const ENABLE = '8C0001020190';
  const sent = (writes: { bytes: Buffer }[]) =>
    writes.map(({ bytes }) => bytes.toString('hex').toUpperCase());

  test('goes once to a set found on, so that it wakes even after its remote turned it off', async () => {
    const { set, send, writes, statuses } = await oneSet('sony-bravia');
    await pass(60_000);
    expect(sent(writes).filter((bytes) => bytes === ENABLE)).toHaveLength(1);
    set.firmware.switchPower('off');
    await pass(20_000);
    send({ power: 'ON' });
    await pass(1000);
    expect(statuses()).toEqual(['ok']);
  });

  test('goes before OFF to a set whose state is unknown', async () => {
    const { send, writes, statuses } = await oneSet('sony-bravia', { poll_interval: '0' });
    send({ power: 'OFF' });
    await pass(2000);
    expect([sent(writes), statuses()]).toEqual([[ENABLE, '8C000002008E'], ['ok']]);
  });
});
