import { describe, expect, test } from '@jest/globals';
import { ascii, hex, must } from '../support/basics.js';
import { lineWith, oneSet, pass } from '../support/rig.js';

const UNPOLLED = { poll_interval: '0' };

describe('an answer with another Set ID', () => {
  test.each([
    ['c 00 OK0ax', /Set ID 0, not 1.*a port of its own/],
    ['c 07 OK0ax', /Set ID 7, not 1.*give set_id: 7/],
  ])('such as %s is not taken on a shared line, and the id is named', async (answer, message) => {
    const { sets, say } = await lineWith('lg-tv', { ...UNPOLLED, set_id: 1 }, { ...UNPOLLED, set_id: 2 });
    const { send, fail, results } = must(sets[0]);
    fail('lose-request');
    send({ key: 'up' });
    say(ascii(answer));
    await pass(2000);
    expect(results).toMatchObject([{ status: 'timeout', message: expect.stringMatching(message) }]);
  });

  test('of 0 is taken from any set that is alone', async () => {
    const { send, fail, say, statuses } = await oneSet('samsung-mdc', UNPOLLED);
    fail('lose-request');
    send({ volume: 24 });
    say(hex('AA FF 00 03 41 12 18 6D'));
    expect(statuses()).toEqual(['ok']);
  });
});

describe('responding', () => {
  test('goes false on a set that cannot be read after three silent attempts, and true on a refusal', async () => {
    const { send, fail, history, logs } = await oneSet('samsung-dlp');
    fail('lose-request', 'lose-request', 'lose-request', 'garble');
    send({ volume: 1, contrast: 1 });
    await pass(10_000);
    expect(history('responding')).toEqual([null, false, true]);
    expect(logs.problems()).toEqual([expect.stringMatching(/other program reads the port/)]);
  });

  test.each(['lg-tv', 'samsung-exlink'])(
    'of a %s with the wrong cable gets one hint, and goes false after power ON',
    async (model) => {
      const { send, history, logs } = await oneSet(model, {
        prepare: (set) => (set.nextFault = () => ({ kind: 'lose-request' })),
      });
      await pass(120_000);
      expect(logs.at('info').slice(1)).toEqual([expect.stringMatching(/sent nothing yet.*Cable: /)]);
      send({ power: 'ON' });
      await pass(40_000);
      expect([history('responding'), logs.problems().length]).toEqual([[null, false], 1]);
    },
  );

  test('stays unknown for a broadcast', async () => {
    const { send, history } = await oneSet('lg-tv', { set_id: 0 });
    send({ power: 'ON', volume: 1, contrast: 1 });
    await pass(120_000);
    expect(history('responding')).toEqual([null]);
  });

  test('stays as it was where silence means standby, until power ON has failed too', async () => {
    const { set, send, history } = await oneSet('lg-tv');
    await pass(5000);
    set.nextFault = () => ({ kind: 'lose-request' });
    send({ volume: 1 });
    await pass(120_000);
    expect(history('responding')).toEqual([null, true]);
    send({ power: 'ON' });
    await pass(40_000);
    expect(history('responding')).toEqual([null, true, false]);
  });
});

test('a step starts from what the device says, not from the last poll', async () => {
  const { set, send, state } = await oneSet('lg-tv');
  await pass(5000);
  set.firmware.values.set('volume', 30);
  send({ volume: 'up' });
  await pass(500);
  expect([set.firmware.values.get('volume'), state().volume]).toEqual([31, 31]);
});

test('power ON that a cooling set confirms and ignores is sent until it comes on', async () => {
  const { set, send, statuses, state } = await oneSet('samsung-mdc', {
    prepare: ({ firmware: model }) => (model.powerChangeMs = { on: 0, off: 0 }),
  });
  await pass(5000);
  const handle = set.firmware.handle.bind(set.firmware);
  set.firmware.handle = (code) => (code === '11 01' ? { kind: 'done' } : handle(code));
  send({ power: 'OFF' });
  send({ power: 'ON' });
  await pass(8000);
  set.firmware.handle = handle;
  await pass(5000);
  expect([statuses(), set.firmware.power, state().power]).toEqual([['ok', 'ok'], 'on', 'ON']);
});

test('a key waits until a set that reads as on has told a setting', async () => {
  const { set, send, codes, statuses } = await oneSet('lg-tv', { isOn: false });
  await pass(1000);
  set.firmware.powerChangeMs = { on: 0, off: 0 };
  set.nextFault = (code) => (code?.startsWith('ka') ? undefined : { kind: 'lose-request' });
  send({ power: 'ON', key: 'OK' });
  await pass(8000);
  expect(codes).not.toContain('mc 44');
  set.nextFault = () => undefined;
  await pass(5000);
  expect(statuses()).toEqual(['ok', 'ok']);
});

test('settings stay after our own power OFF, and are forgotten after that of the remote', async () => {
  const { set, send, history } = await oneSet('epson-projector');
  await pass(5000);
  send({ power: 'OFF' });
  await pass(60_000);
  send({ power: 'ON' });
  await pass(60_000);
  expect(history('input')).toEqual([null, 'HDMI 1']);
  set.firmware.switchPower('off');
  await pass(60_000);
  expect([history('input'), history('lamp_hours')]).toEqual([
    [null, 'HDMI 1', null],
    [null, 1234],
  ]);
});

test('silence never moves on to another code', async () => {
  const { send, fail, codes } = await oneSet('nec-projector', UNPOLLED);
  fail('lose-reply', 'lose-reply', 'lose-reply');
  send({ input: 'HDMI 1' });
  await pass(20_000);
  expect(codes).toEqual(Array(3).fill('02 03 01 A1'));
});
