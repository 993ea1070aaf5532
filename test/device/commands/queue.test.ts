import { describe, expect, jest, test } from '@jest/globals';
import { hex, required } from '../../support/helpers.js';
import { startDevice, advanceTime } from '../../support/device-harness.js';

const repeat = <T>(value: T, count: number) => Array<T>(count).fill(value);

describe('a slider', () => {
  test('has its last value on the wire within two exchanges, and a result for each', async () => {
    const { send, codes, statuses, state } = await startDevice('samsung-dlp');
    for (let volume = 1; volume <= 100; volume++) send({ volume });
    await advanceTime(100);
    expect(codes).toEqual(['01 00 00 01', '01 00 00 64']);
    expect(statuses()).toEqual([...repeat('superseded', 98), 'ok', 'ok']);
    expect(state().volume).toBe(100);
  });

  test('is merged only with the last command, and never for a step, a switch or a key', async () => {
    const { send, statuses } = await startDevice('lg-tv', { poll_interval: '0' });
    const messages = [
      { tint: 1 },
      { volume: 1 },
      { tint: 2 },
      { volume: 2 },
      { volume: 'up' },
      { volume: 'up' },
      { mute: 'ON' },
      { mute: 'OFF' },
      { key: ['up', 'up'] },
    ];
    for (const message of messages) send(message);
    await advanceTime(1000);
    expect(statuses()).toEqual(repeat('ok', 10));
  });
});

test('the command after a hundred waiting ones is refused at once', async () => {
  const { send, statuses } = await startDevice('sim2-ht305e');
  send({ brightness: repeat('up', 102) });
  expect(statuses()).toEqual(['queue_full']);
  await advanceTime(5000);
  expect(statuses()).toEqual(['queue_full', ...repeat('ok', 101)]);
});

test('a command that waited 30 s for the line is dropped, and never sent', async () => {
  const { send, simulator, statuses, writes } = await startDevice('sim2-ht305e');
  simulator.nextFault = () => ({ kind: 'lose-request' });
  send({ key: repeat('down', 20) });
  await advanceTime(29_900);
  expect(statuses()).not.toContain('expired');
  await advanceTime(60_000);
  expect(statuses().filter((status) => status === 'expired')).toHaveLength(5);
  expect(writes).toHaveLength(15);
});

describe("SIM2's gap", () => {
  test('is 40 ms from each reply', async () => {
    const { send, writes } = await startDevice('sim2-ht305e');
    send({ brightness: repeat('up', 5) });
    await advanceTime(1000);
    expect(writes.slice(1).map(({ at }, index) => at - required(writes[index]?.lastReplyAt))).toEqual(
      repeat(40, 4),
    );
  });

  test('also follows a reply that came twice', async () => {
    const { send, injectFaults, writes } = await startDevice('sim2-ht305e');
    injectFaults({ kind: 'duplicate', delayMs: 30 });
    send({ brightness: ['up', 'up'] });
    await advanceTime(1000);
    expect(required(writes[1]).at - required(writes[0]).at).toBe(30 + 40);
  });

  test('cannot be stretched for ever by noise', async () => {
    const { send, injectBytes, statuses } = await startDevice('sim2-ht305e');
    setInterval(injectBytes, 5, hex('FF'));
    send({ brightness: ['up', 'up'] });
    await advanceTime(1200);
    expect(statuses()).toEqual(['ok', 'ok']);
  });
});

test('a reply is found behind a megabyte of noise', async () => {
  const { send, injectBytes, statuses } = await startDevice('samsung-dlp');
  send({ volume: 1 });
  for (let chunk = 0; chunk < 100; chunk++) injectBytes(Buffer.alloc(10_000, 0x03));
  await advanceTime(10);
  expect(statuses()).toEqual(['ok']);
});

describe('when the cable is pulled', () => {
  test('the exchange in flight may have run, the rest are offline, and none is sent later', async () => {
    const { send, unplug, plugIn, statuses, writes, availability, state, logs } = await startDevice(
      'samsung-dlp',
      { saved: { volume: 1 } },
    );
    send({ volume: 5, contrast: 6 });
    unplug();
    send({ tint: 7 });
    await advanceTime(600_000);
    plugIn();
    await advanceTime(5000);
    expect(statuses()).toEqual(['timeout', 'offline', 'offline']);
    expect([writes.length, availability, state().volume]).toEqual([1, [true, false, true], null]);
    expect(logs.problems()).toEqual(['the port went away']);
  });

  test('a command between two attempts does not claim that nothing was sent', async () => {
    const { send, injectFaults, unplug, results } = await startDevice('samsung-dlp');
    injectFaults('lose-reply');
    send({ volume: 5 });
    await advanceTime(700);
    unplug();
    expect(results).toMatchObject([{ status: 'timeout', attempts: 1 }]);
  });

  test('polling begins again when it is back', async () => {
    const { simulator, unplug, plugIn, state } = await startDevice('lg-tv');
    await advanceTime(100);
    unplug();
    simulator.firmware.values.set('volume', 3);
    plugIn();
    await advanceTime(5000);
    expect(state().volume).toBe(3);
  });
});

describe('stopping', () => {
  test('lets the exchange in flight finish, and sends nothing more', async () => {
    const { send, injectFaults, stop, results, writes } = await startDevice('samsung-dlp', { isOn: false });
    injectFaults({ kind: 'late', delayMs: 300 });
    send({ power: 'ON', volume: 5 });
    const stopped = stop();
    send({ tint: 1 });
    await advanceTime(2500);
    await stopped;
    expect(results.map(({ control, status }) => `${String(control)} ${status}`)).toEqual([
      'volume shutdown',
      'tint shutdown',
      'power ok',
    ]);
    expect([writes.length, jest.getTimerCount()]).toEqual([1, 0]);
  });

  test('does not wait two minutes for an Epson', async () => {
    const { send, injectFaults, stop, statuses } = await startDevice('epson-projector', {
      poll_interval: '0',
    });
    injectFaults(undefined, 'lose-reply');
    send({ power: 'OFF' });
    await advanceTime(100);
    const stopped = stop();
    await advanceTime(3000);
    await stopped;
    expect(statuses()).toEqual(['timeout']);
  });
});
