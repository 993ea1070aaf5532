import { describe, expect, test } from '@jest/globals';
import { advanceTime, startDevice, startDevicesOnLine } from '../support/device-harness.js';
import { answering } from '../support/firmware.js';
import { ascii, hex, required } from '../support/helpers.js';

const UNPOLLED = { poll_interval: '0' };

describe('an answer with another Set ID', () => {
  test.each([
    ['c 00 OK0ax', /Set ID 0, not 1.*a port of its own/],
    ['c 07 OK0ax', /Set ID 7, not 1.*give set_id: 7/],
  ])('such as %s is rejected on a shared line, and the error names the id', async (answer, message) => {
    const { devices, injectBytes } = await startDevicesOnLine(
      'lg-tv',
      { ...UNPOLLED, set_id: 1 },
      { ...UNPOLLED, set_id: 2 },
    );
    const { send, injectFaults, results } = required(devices[0]);
    injectFaults('lose-request');
    send({ key: 'up' });
    injectBytes(ascii(answer));
    await advanceTime(2000);
    expect(results).toMatchObject([{ status: 'timeout', message: expect.stringMatching(message) }]);
  });

  test('of 0 is accepted from a device that is alone on its line', async () => {
    const { send, injectFaults, injectBytes, statuses } = await startDevice('samsung-mdc', UNPOLLED);
    injectFaults('lose-request');
    send({ volume: 24 });
    injectBytes(hex('AA FF 00 03 41 12 18 6D'));
    expect(statuses()).toEqual(['ok']);
  });
});

describe('responding', () => {
  test('goes false after three silent attempts on a device with no queries, and true on a refusal', async () => {
    const { send, injectFaults, history, logs } = await startDevice('samsung-dlp');
    injectFaults('lose-request', 'lose-request', 'lose-request', 'garble');
    send({ volume: 1, contrast: 1 });
    await advanceTime(10_000);
    expect(history('responding')).toEqual([null, false, true]);
    expect(logs.problems()).toEqual([expect.stringMatching(/no other program.* uses the port/)]);
  });

  test.each(['lg-tv', 'samsung-exlink'])(
    'of a %s with the wrong cable gets one hint, and goes false after power ON',
    async (model) => {
      const { send, history, logs } = await startDevice(model, {
        prepare: (simulator) => (simulator.nextFault = () => ({ kind: 'lose-request' })),
      });
      await advanceTime(120_000);
      expect(logs.at('info').slice(1)).toEqual([expect.stringMatching(/sent nothing yet.*Cable: /)]);
      send({ power: 'ON' });
      await advanceTime(40_000);
      expect([history('responding'), logs.problems().length]).toEqual([[null, false], 1]);
    },
  );

  test('stays unknown for a broadcast', async () => {
    const { send, history } = await startDevice('lg-tv', { set_id: 0 });
    send({ power: 'ON', volume: 1, contrast: 1 });
    await advanceTime(120_000);
    expect(history('responding')).toEqual([null]);
  });

  test('stays as it was where silence means standby, until power ON has failed too', async () => {
    const { simulator, send, history } = await startDevice('lg-tv');
    await advanceTime(5000);
    simulator.nextFault = () => ({ kind: 'lose-request' });
    send({ volume: 1 });
    await advanceTime(120_000);
    expect(history('responding')).toEqual([null, true]);
    send({ power: 'ON' });
    await advanceTime(40_000);
    expect(history('responding')).toEqual([null, true, false]);
  });
});

test('a step starts from what the device says, not from the last poll', async () => {
  const { simulator, send, state } = await startDevice('lg-tv');
  await advanceTime(5000);
  simulator.firmware.values.set('volume', 30);
  send({ volume: 'up' });
  await advanceTime(500);
  expect([simulator.firmware.values.get('volume'), state().volume]).toEqual([31, 31]);
});

test('power ON that a cooling device confirms and ignores is sent until it comes on', async () => {
  const { simulator, send, statuses, state } = await startDevice('samsung-mdc', {
    prepare: ({ firmware }) => (firmware.powerChangeMs = { on: 0, off: 0 }),
  });
  await advanceTime(5000);
  const handle = simulator.firmware.handle.bind(simulator.firmware);
  simulator.firmware.handle = (code) => (code === '11 01' ? { kind: 'done' } : handle(code));
  send({ power: 'OFF' });
  send({ power: 'ON' });
  await advanceTime(8000);
  simulator.firmware.handle = handle;
  await advanceTime(5000);
  expect([statuses(), simulator.firmware.power, state().power]).toEqual([['ok', 'ok'], 'on', 'ON']);
});

test('a key waits until a device that reports on has also reported a setting', async () => {
  const { simulator, send, codes, statuses } = await startDevice('lg-tv', { isOn: false });
  await advanceTime(1000);
  simulator.firmware.powerChangeMs = { on: 0, off: 0 };
  simulator.nextFault = (code) => (code?.startsWith('ka') ? undefined : { kind: 'lose-request' });
  send({ power: 'ON', key: 'OK' });
  await advanceTime(8000);
  expect(codes).not.toContain('mc 44');
  simulator.nextFault = () => undefined;
  await advanceTime(5000);
  expect(statuses()).toEqual(['ok', 'ok']);
});

test('settings stay after our own power OFF, and are forgotten after that of the remote', async () => {
  const { simulator, send, history } = await startDevice('epson-projector');
  await advanceTime(5000);
  send({ power: 'OFF' });
  await advanceTime(60_000);
  send({ power: 'ON' });
  await advanceTime(60_000);
  expect(history('input')).toEqual([null, 'HDMI 1']);
  simulator.firmware.switchPower('off');
  await advanceTime(60_000);
  expect([history('input'), history('lamp_hours')]).toEqual([
    [null, 'HDMI 1', null],
    [null, 1234],
  ]);
});

test('silence never moves on to another code', async () => {
  const { send, injectFaults, codes } = await startDevice('nec-projector', UNPOLLED);
  injectFaults('lose-reply', 'lose-reply', 'lose-reply');
  send({ input: 'HDMI 1' });
  await advanceTime(20_000);
  expect(codes).toEqual(Array(3).fill('02 03 01 A1'));
});

describe.each([
  ['lg-tv', 'xb 91', /ignores this command.*try the control input_legacy$/],
  ['epson-projector', 'SOURCE A0', /ignores this command.*menu/],
])('a %s that answers its polls and ignores %s', (model, code, message) => {
  test('is not blamed on the cable, and keeps responding', async () => {
    const { send, results, history } = await startDevice(model, {
      prepare: answering({ [code]: () => undefined }),
    });
    await advanceTime(10_000);
    send({ input: 'HDMI 2' });
    await advanceTime(30_000);
    expect(results).toMatchObject([
      { status: 'timeout', attempts: 3, message: expect.stringMatching(message) },
    ]);
    expect(history('responding')).toEqual([null, true]);
  });
});

test.each(['samsung-exlink', 'nec-projector', 'sharp-aquos'])(
  "log text from a %s is shown as text, and points to the port's mode",
  async (model) => {
    const { send, simulator, injectBytes, results } = await startDevice(model, UNPOLLED);
    simulator.nextFault = () => void setTimeout(injectBytes, 5, ascii('[TD] tuner lock lost\r\n'));
    simulator.send = () => undefined;
    send({ volume: 5 });
    await advanceTime(20_000);
    expect(results[0]?.message).toMatch(/only this text: "\[TD\] tuner lock lost".*port's mode/);
  },
);

test('a serial server that hangs up on every request counts as silence', async () => {
  const { simulator, hangUp, state, logs, availability } = await startDevice('nec-projector');
  await advanceTime(10_000);
  simulator.nextFault = () => {
    setTimeout(hangUp, 5);
    return { kind: 'lose-request' };
  };
  await advanceTime(40_000);
  expect(state()).toMatchObject({ power: null, responding: false });
  expect([availability, logs.problems()]).toEqual([[true], [expect.stringContaining('not responding')]]);
});
