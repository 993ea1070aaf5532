import { describe, expect, jest, test } from '@jest/globals';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { ascii, must } from '../../support/basics.js';
import { lineWith, oneSet, pass } from '../../support/rig.js';

const dead = (set: SimulatedDevice) => (set.nextFault = () => ({ kind: 'lose-request' }));

test('a change made with the remote shows up, and a poll has no result', async () => {
  const { set, state, results } = await oneSet('lg-tv');
  await pass(5000);
  set.firmware.values.set('volume', 7);
  await pass(10_000);
  expect([state().volume, results]).toEqual([7, []]);
});

test('an unchanged state is not published again, unless `get` asks', async () => {
  const { device, states } = await oneSet('lg-tv');
  await pass(5000);
  const count = states.length;
  await pass(60_000);
  expect(states).toHaveLength(count);
  device.refresh();
  await pass(5000);
  expect(states).toHaveLength(count + 1);
});

test('with polling off, only `get` reads', async () => {
  const { device, codes, state } = await oneSet('lg-an110', { poll_interval: '0' });
  await pass(60_000);
  expect(codes).toEqual([]);
  device.refresh();
  await pass(2000);
  expect(state()).toMatchObject({ power: 'ON', contrast: 50 });
});

test('a set with nothing to poll leaves no timer running', async () => {
  const { send } = await oneSet('samsung-dlp');
  send({ power: 'OFF' });
  await pass(60_000);
  expect(jest.getTimerCount()).toBe(0);
});

test('a set that is silent in standby is off and online, and is asked only for its power', async () => {
  const prepare = (set: SimulatedDevice) => (set.firmware.isSilentInStandby = true);
  const { codes, state, availability, logs } = await oneSet('lg-tv', { isOn: false, prepare });
  await pass(60_000);
  expect(new Set(codes)).toEqual(new Set(['ka FF']));
  expect(state()).toMatchObject({ power: 'OFF', power_state: 'off', last_error: null });
  expect([availability, logs.problems()]).toEqual([[true], []]);
});

test('one lost reply does not turn a set off', async () => {
  const { fail, history } = await oneSet('lg-tv');
  await pass(5000);
  fail('lose-reply');
  await pass(60_000);
  expect(history('power')).toEqual([null, 'ON']);
});

test('silence from a set that answers in standby is unknown, not off', async () => {
  const { set, history } = await oneSet('epson-projector');
  await pass(5000);
  dead(set);
  await pass(60_000);
  expect(history('power')).toEqual([null, 'ON', null]);
});

test("a polled set's saved state is not trusted", async () => {
  const { history } = await oneSet('lg-tv', { saved: { volume: 99 } });
  await pass(5000);
  expect(history('volume')).toEqual([null, 50]);
});

test('a reading that is not listed is unknown, and logged once', async () => {
  const { set, state, logs } = await oneSet('lg-tv');
  await pass(5000);
  const send = set.send;
  set.send = (bytes) => {
    send(ascii(bytes.toString().replace('b 01 OK90x', 'b 01 OK77x')));
  };
  await pass(60_000);
  expect(state().input).toBeNull();
  expect(logs.problems()).toEqual([expect.stringContaining('input reports 77')]);
});

describe('Ex-Link', () => {
  test('falls back to confirmed commands on a set that answers no reads', async () => {
    const prepare = (set: SimulatedDevice) => (set.firmware.ignoresQueries = true);
    const { send, state, codes } = await oneSet('samsung-exlink', { prepare, saved: { power: 'ON' } });
    send({ volume: 12 });
    await pass(120_000);
    expect(state()).toMatchObject({ power: 'ON', volume: 12 });
    expect(new Set(codes)).toEqual(new Set(['F0 00 00 00', '01 00 00 0C']));
  });

  test('takes silence for standby once the device has answered a read', async () => {
    const { set, history } = await oneSet('samsung-exlink');
    await pass(5000);
    set.firmware.isSilentInStandby = true;
    set.firmware.switchPower('off');
    await pass(30_000);
    expect(history('power')).toEqual([null, 'ON', 'OFF']);
  });
});

describe("LG's shared line", () => {
  test('gives each set its own commands', async () => {
    const { sets } = await lineWith('lg-tv', { set_id: 1 }, { set_id: 26 });
    must(sets[1]).send({ volume: 9 });
    await pass(5000);
    expect(sets.map(({ set }) => set.firmware.values.get('volume'))).toEqual([50, 9]);
    expect(sets.map(({ state }) => state().volume)).toEqual([50, 9]);
  });

  test('reaches every set with a broadcast, which is sent once and claims nothing', async () => {
    const { sets, writes } = await lineWith('lg-tv', { set_id: 0 }, { set_id: 1 }, { set_id: 2 });
    const all = must(sets[0]);
    all.send({ volume: 9 });
    await pass(20_000);
    expect(all.results).toMatchObject([{ status: 'sent', attempts: 1 }]);
    expect(sets.map(({ state }) => state().volume)).toEqual([null, 9, 9]);
    expect(writes.map(({ bytes }) => bytes.toString()).filter((text) => text.includes(' 00 '))).toEqual([
      'kf 00 09\r',
    ]);
  });

  test("makes a neighbour's commands wait for one dead set's poll at most", async () => {
    const deadSets = [2, 3, 4, 5].map((set_id) => ({ set_id, poll_interval: '100ms', prepare: dead }));
    const { sets } = await lineWith('lg-tv', { set_id: 1 }, ...deadSets);
    const live = must(sets[0]);
    await pass(10_000);
    live.send({ key: Array<string>(20).fill('down') });
    await pass(1520 + 20 * 52);
    expect(live.statuses()).toEqual(Array(20).fill('ok'));
  });

  test.each(['echo', 'noise', 'split', 'duplicate'] as const)(
    'stays in step when every reply has the fault %s',
    async (kind) => {
      const { send, results, state } = await oneSet('lg-tv', {
        prepare: (set) => (set.nextFault = () => ({ kind })),
      });
      send({ input: 'HDMI 2', input_legacy: 'AV 1', contrast: 10, backlight: 20, picture_mode: 'Game' });
      await pass(30_000);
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
    const { send, fail, say, state, statuses } = await oneSet('lg-an110', { poll_interval: '0' });
    fail('lose-reply');
    send({ input: 'RGB DTV' });
    say(ascii('b 01 OK60x'));
    expect([statuses(), state().input]).toEqual([['ok'], 'RGB PC']);
  });
});
