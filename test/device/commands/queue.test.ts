import { describe, expect, jest, test } from '@jest/globals';
import { hex, must } from '../../support/basics.js';
import { oneSet, pass } from '../../support/rig.js';

const repeat = <T>(value: T, count: number) => Array<T>(count).fill(value);

describe('a slider', () => {
  test('has its last value on the wire within two exchanges, and a result for each', async () => {
    const { send, codes, statuses, state } = await oneSet('samsung-dlp');
    for (let volume = 1; volume <= 100; volume++) send({ volume });
    await pass(100);
    expect(codes).toEqual(['01 00 00 01', '01 00 00 64']);
    expect(statuses()).toEqual([...repeat('superseded', 98), 'ok', 'ok']);
    expect(state().volume).toBe(100);
  });

  test('is merged only with the last command, and never for a step, a switch or a key', async () => {
    const { send, statuses } = await oneSet('lg-tv', { poll_interval: '0' });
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
    await pass(1000);
    expect(statuses()).toEqual(repeat('ok', 10));
  });
});

test('the command after a hundred waiting ones is refused at once', async () => {
  const { send, statuses } = await oneSet('sim2-ht305e');
  send({ brightness: repeat('up', 102) });
  expect(statuses()).toEqual(['queue_full']);
  await pass(5000);
  expect(statuses()).toEqual(['queue_full', ...repeat('ok', 101)]);
});

test('a command that waited 30 s for the line is dropped, and never sent', async () => {
  const { send, set, statuses, writes } = await oneSet('sim2-ht305e');
  set.nextFault = () => ({ kind: 'lose-request' });
  send({ key: repeat('down', 20) });
  await pass(29_900);
  expect(statuses()).not.toContain('expired');
  await pass(60_000);
  expect(statuses().filter((status) => status === 'expired')).toHaveLength(5);
  expect(writes).toHaveLength(15);
});

describe("SIM2's gap", () => {
  test('is 40 ms from each reply', async () => {
    const { send, writes } = await oneSet('sim2-ht305e');
    send({ brightness: repeat('up', 5) });
    await pass(1000);
    expect(writes.slice(1).map(({ at }, index) => at - must(writes[index]?.heardAt))).toEqual(repeat(40, 4));
  });

  test('also follows a reply that came twice', async () => {
    const { send, fail, writes } = await oneSet('sim2-ht305e');
    fail({ kind: 'duplicate', delayMs: 30 });
    send({ brightness: ['up', 'up'] });
    await pass(1000);
    expect(must(writes[1]).at - must(writes[0]).at).toBe(30 + 40);
  });

  test('cannot be stretched for ever by noise', async () => {
    const { send, say, statuses } = await oneSet('sim2-ht305e');
    setInterval(say, 5, hex('FF'));
    send({ brightness: ['up', 'up'] });
    await pass(1200);
    expect(statuses()).toEqual(['ok', 'ok']);
  });
});

test('a reply is found behind a megabyte of noise', async () => {
  const { send, say, statuses } = await oneSet('samsung-dlp');
  send({ volume: 1 });
  for (let chunk = 0; chunk < 100; chunk++) say(Buffer.alloc(10_000, 0x03));
  await pass(10);
  expect(statuses()).toEqual(['ok']);
});

describe('when the cable is pulled', () => {
  test('the exchange in flight may have run, the rest are offline, and none is sent later', async () => {
    const { send, unplug, plugIn, statuses, writes, availability, state, logs } = await oneSet(
      'samsung-dlp',
      { saved: { volume: 1 } },
    );
    send({ volume: 5, contrast: 6 });
    unplug();
    send({ tint: 7 });
    await pass(600_000);
    plugIn();
    await pass(5000);
    expect(statuses()).toEqual(['timeout', 'offline', 'offline']);
    expect([writes.length, availability, state().volume]).toEqual([1, [true, false, true], null]);
    expect(logs.problems()).toEqual(['the port went away']);
  });

  test('a command between two attempts does not claim that nothing was sent', async () => {
    const { send, fail, unplug, results } = await oneSet('samsung-dlp');
    fail('lose-reply');
    send({ volume: 5 });
    await pass(700);
    unplug();
    expect(results).toMatchObject([{ status: 'timeout', attempts: 1 }]);
  });

  test('polling begins again when it is back', async () => {
    const { set, unplug, plugIn, state } = await oneSet('lg-tv');
    await pass(100);
    unplug();
    set.firmware.values.set('volume', 3);
    plugIn();
    await pass(5000);
    expect(state().volume).toBe(3);
  });
});

describe('stopping', () => {
  test('lets the exchange in flight finish, and sends nothing more', async () => {
    const { send, fail, stop, results, writes } = await oneSet('samsung-dlp', { isOn: false });
    fail({ kind: 'late', delayMs: 300 });
    send({ power: 'ON', volume: 5 });
    const stopped = stop();
    send({ tint: 1 });
    await pass(2500);
    await stopped;
    expect(results.map(({ control, status }) => `${String(control)} ${status}`)).toEqual([
      'volume shutdown',
      'tint shutdown',
      'power ok',
    ]);
    expect([writes.length, jest.getTimerCount()]).toEqual([1, 0]);
  });

  test('does not wait two minutes for an Epson', async () => {
    const { send, fail, stop, statuses } = await oneSet('epson-projector', { poll_interval: '0' });
    fail(undefined, 'lose-reply');
    send({ power: 'OFF' });
    await pass(100);
    const stopped = stop();
    await pass(3000);
    await stopped;
    expect(statuses()).toEqual(['timeout']);
  });
});
