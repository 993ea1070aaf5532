import { expect, test } from '@jest/globals';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';

const countIn = (codes: string[]) => codes.filter((code) => code === 'RSPW1').length;

test.each([{}, { power: 'ON' }])(
  'a Sharp that is off and not polled is not sent RSPW1, with %j saved',
  async (saved) => {
    const { send, codes } = await startDevice('sharp-aquos', { isOn: false, poll_interval: '0', saved });
    await advanceTime(10_000);
    send({ power: 'OFF' });
    await advanceTime(30_000);
    expect([countIn(codes), codes.includes('POWR0')]).toEqual([0, true]);
  },
);

test('a Sharp that refuses its power query gets RSPW1 once it reports a setting', async () => {
  const { codes } = await startDevice('sharp-aquos', {
    prepare: answering({ 'POWR?': () => ({ kind: 'unknown' }) }),
  });
  await advanceTime(120_000);
  expect(countIn(codes)).toBe(1);
});

test('it is sent again after a mains cut that only one poll notices, and after a lost port', async () => {
  const { codes, simulator, unplug, plugIn } = await startDevice('sharp-aquos');
  await advanceTime(62_000);
  simulator.nextFault = () => ({ kind: 'lose-request' });
  await advanceTime(4000);
  simulator.nextFault = () => undefined;
  await advanceTime(30_000);
  expect(countIn(codes)).toBe(2);
  unplug();
  plugIn();
  await advanceTime(30_000);
  expect(countIn(codes)).toBe(3);
});

test('its refusal is logged once, and named when power ON fails', async () => {
  const prepare = answering({ RSPW1: () => ({ kind: 'unknown' }) });
  const { send, simulator, results, logs, state } = await startDevice('sharp-aquos', { prepare });
  await advanceTime(1_300_000);
  const named = expect.stringMatching(/^(?!.*cable).*refused RSPW1/i);
  expect(logs.problems()).toEqual([named]);

  simulator.firmware.power = 'off';
  simulator.nextFault = () => ({ kind: 'lose-request' });
  await advanceTime(60_000);
  send({ power: 'ON' });
  await advanceTime(60_000);
  expect(results).toMatchObject([{ status: 'timeout', message: named }]);
  expect(state()).toMatchObject({ responding: false, last_error: named });
});

test('it is not sent for ever to a device that answers only garbage', async () => {
  const { send, codes, simulator, state } = await startDevice('sharp-aquos');
  await advanceTime(62_000);
  simulator.alterReply = () => Buffer.from([0xf8, 0x80]);
  send({ volume: 5 });
  await advanceTime(300_000);
  expect([countIn(codes), state()]).toMatchObject([1, { responding: false, power: null }]);
  simulator.alterReply = (reply) => reply;
  await advanceTime(60_000);
  expect([countIn(codes), state()]).toMatchObject([2, { responding: true, power: 'ON' }]);
});
