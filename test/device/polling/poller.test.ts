import { describe, expect, jest, test } from '@jest/globals';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { advanceTime, startDevice, startDevicesOnLine } from '../../support/device-harness.js';
import { ascii, required } from '../../support/helpers.js';

const makeUnresponsive = (simulator: SimulatedDevice) =>
  (simulator.nextFault = () => ({ kind: 'lose-request' }));

test('a change made with the remote shows up, and a poll has no result', async () => {
  const { simulator, state, results } = await startDevice('lg-tv');
  await advanceTime(5000);
  simulator.firmware.values.set('volume', 7);
  await advanceTime(10_000);
  expect([state().volume, results]).toEqual([7, []]);
});

test('an unchanged state is not published again, unless `get` asks', async () => {
  const { device, states } = await startDevice('lg-tv');
  await advanceTime(5000);
  const count = states.length;
  await advanceTime(60_000);
  expect(states).toHaveLength(count);
  device.refresh();
  await advanceTime(5000);
  expect(states).toHaveLength(count + 1);
});

test('with polling off, only `get` sends queries', async () => {
  const { device, codes, state } = await startDevice('lg-an110', { poll_interval: '0' });
  await advanceTime(60_000);
  expect(codes).toEqual([]);
  device.refresh();
  await advanceTime(2000);
  expect(state()).toMatchObject({ power: 'ON', contrast: 50 });
});

test('a device with nothing to poll leaves no timer running', async () => {
  const { send } = await startDevice('samsung-dlp');
  send({ power: 'OFF' });
  await advanceTime(60_000);
  expect(jest.getTimerCount()).toBe(0);
});

test('a device that is silent in standby is off and online, and gets little but power queries', async () => {
  const prepare = (simulator: SimulatedDevice) => (simulator.firmware.isSilentInStandby = true);
  const { codes, state, availability, logs } = await startDevice('lg-tv', { isOn: false, prepare });
  await advanceTime(60_000);
  codes.length = 0;
  await advanceTime(600_000);
  expect(codes.filter((code) => code !== 'ka FF').length).toBeLessThan(codes.length / 6);
  expect(state()).toMatchObject({ power: 'OFF', power_state: 'off', last_error: null });
  expect([availability, logs.problems()]).toEqual([[true], []]);
});

test.each(['sony-bravia', 'lg-tv', 'epson-projector'])(
  'forgets an input that a %s confirms, if it still reports off',
  async (model) => {
    const { simulator, send, statuses, state } = await startDevice(model);
    simulator.firmware.power = 'off';
    await advanceTime(120_000);
    const handle = simulator.firmware.handle.bind(simulator.firmware);
    simulator.firmware.handle = (code) => {
      const parsed = simulator.firmware.parseCode(code);
      const isInput = typeof parsed === 'object' && parsed.value === 'HDMI 2';
      return isInput ? { kind: 'done' } : handle(code);
    };
    send({ input: 'HDMI 2' });
    await advanceTime(60_000);
    expect([statuses(), state()]).toMatchObject([['ok'], { power: 'OFF', input: null }]);
  },
);

test('one lost reply does not turn a device off', async () => {
  const { injectFaults, history } = await startDevice('lg-tv');
  await advanceTime(5000);
  injectFaults('lose-reply');
  await advanceTime(60_000);
  expect(history('power')).toEqual([null, 'ON']);
});

test('silence from a device that answers in standby is unknown, not off', async () => {
  const { simulator, history } = await startDevice('epson-projector');
  await advanceTime(5000);
  makeUnresponsive(simulator);
  await advanceTime(60_000);
  expect(history('power')).toEqual([null, 'ON', null]);
});

test("a polled device's saved state is not trusted", async () => {
  const { history } = await startDevice('lg-tv', { saved: { volume: 99 } });
  await advanceTime(5000);
  expect(history('volume')).toEqual([null, 50]);
});

test('a reading that is not listed is unknown, and logged once', async () => {
  const { simulator, state, logs } = await startDevice('lg-tv');
  await advanceTime(5000);
  const send = simulator.send;
  simulator.send = (bytes) => {
    send(ascii(bytes.toString().replace('b 01 OK90x', 'b 01 OK77x')));
  };
  await advanceTime(60_000);
  expect(state().input).toBeNull();
  expect(logs.problems()).toEqual([expect.stringContaining('input reports 77')]);
});

describe('Ex-Link', () => {
  test('falls back to confirmed commands on a device that answers no queries', async () => {
    const prepare = (simulator: SimulatedDevice) => (simulator.firmware.ignoresQueries = true);
    const { send, state, codes } = await startDevice('samsung-exlink', { prepare, saved: { power: 'ON' } });
    send({ volume: 12 });
    await advanceTime(120_000);
    expect(state()).toMatchObject({ power: 'ON', volume: 12 });
    expect(codes.filter((code) => !code.startsWith('F0'))).toEqual(['01 00 00 0C']);
    expect(codes.length).toBeLessThan(8);
  });

  test('treats silence as standby once the device has answered a query', async () => {
    const { simulator, history } = await startDevice('samsung-exlink');
    await advanceTime(5000);
    simulator.firmware.isSilentInStandby = true;
    simulator.firmware.switchPower('off');
    await advanceTime(30_000);
    expect(history('power')).toEqual([null, 'ON', 'OFF']);
  });
});

describe("LG's shared line", () => {
  test('gives each device its own commands', async () => {
    const { devices } = await startDevicesOnLine('lg-tv', { set_id: 1 }, { set_id: 26 });
    required(devices[1]).send({ volume: 9 });
    await advanceTime(5000);
    expect(devices.map(({ simulator }) => simulator.firmware.values.get('volume'))).toEqual([50, 9]);
    expect(devices.map(({ state }) => state().volume)).toEqual([50, 9]);
  });

  test('reaches every device with a broadcast, which is sent once and claims nothing', async () => {
    const { devices, writes } = await startDevicesOnLine(
      'lg-tv',
      { set_id: 0 },
      { set_id: 1 },
      { set_id: 2 },
    );
    const all = required(devices[0]);
    all.send({ volume: 9 });
    await advanceTime(20_000);
    expect(all.results).toMatchObject([{ status: 'sent', attempts: 1 }]);
    expect(devices.map(({ state }) => state().volume)).toEqual([null, 9, 9]);
    expect(writes.map(({ bytes }) => bytes.toString()).filter((text) => text.includes(' 00 '))).toEqual([
      'kf 00 09\r',
    ]);
  });

  test("makes a neighbour's commands wait for one dead device's poll at most", async () => {
    const unresponsiveDevices = [2, 3, 4, 5].map((set_id) => ({
      set_id,
      poll_interval: '100ms',
      prepare: makeUnresponsive,
    }));
    const { devices } = await startDevicesOnLine('lg-tv', { set_id: 1 }, ...unresponsiveDevices);
    const live = required(devices[0]);
    await advanceTime(10_000);
    live.send({ key: Array<string>(20).fill('down') });
    await advanceTime(1520 + 20 * 52);
    expect(live.statuses()).toEqual(Array(20).fill('ok'));
  });

  test.each(['echo', 'noise', 'split', 'duplicate'] as const)(
    'stays in step when every reply has the fault %s',
    async (kind) => {
      const { send, results, state } = await startDevice('lg-tv', {
        prepare: (simulator) => (simulator.nextFault = () => ({ kind })),
      });
      send({ input: 'HDMI 2', input_legacy: 'AV 1', contrast: 10, backlight: 20, picture_mode: 'Game' });
      await advanceTime(30_000);
      expect(results).toMatchObject(Array(5).fill({ status: 'ok', attempts: 1 }));
      expect(state()).toMatchObject({
        input: 'HDMI 2',
        input_legacy: 'AV 1',
        contrast: 10,
        backlight: 20,
        picture_mode: 'Game',
      });
    },
  );

  test('takes the state from the reply, which need not echo the command', async () => {
    const { send, injectFaults, injectBytes, state, statuses } = await startDevice('lg-an110', {
      poll_interval: '0',
    });
    injectFaults('lose-reply');
    send({ input: 'RGB DTV' });
    injectBytes(ascii('b 01 OK60x'));
    expect([statuses(), state().input]).toEqual([['ok'], 'RGB PC']);
  });
});
