import { describe, expect, test } from '@jest/globals';
import type { FirmwareResponse } from '../../../src/simulator/protocol.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';

const refuse = (): FirmwareResponse => ({ kind: 'unknown' });

describe.each([
  ['viewsonic-projector', '06 11 00 00', { power: 'ON' }],
  ['acer-projector', 'IR 001', { power: 'ON' }],
  ['optoma-projector', '~0012 5', { input: 'VGA 1' }],
  ['benq-projector', 'mute=off', { mute: 'OFF' }],
])('a %s that refuses %s', (model, code, message) => {
  test.each(['5s', '0'])(
    'when it has that value ends as unchanged, with poll_interval %s',
    async (poll_interval) => {
      const { send, results, state } = await startDevice(model, {
        poll_interval,
        prepare: answering({ [code]: refuse }),
      });
      await advanceTime(10_000);
      send(message);
      await advanceTime(10_000);
      expect(results).toMatchObject([{ status: 'unchanged', attempts: 1 }]);
      expect(state()).toMatchObject({ ...message, last_error: null });
    },
  );
});

test('a refused value that the device does not have is rejected, whatever the last poll said', async () => {
  const { send, simulator, statuses } = await startDevice('benq-projector', {
    prepare: answering({ 'mute=off': refuse }),
  });
  await advanceTime(12_000);
  simulator.firmware.values.set('mute', 'ON');
  send({ mute: 'OFF' });
  await advanceTime(5000);
  expect(statuses()).toEqual(['rejected']);
});

describe.each([
  ['sharp-aquos', 'POWR1', false],
  ['sharp-aquos', 'POWR1', true],
  ['nec-projector', '02 00', false],
])('a %s that confirms %s and stays off (silent in standby: %s)', (model, on, isSilent) => {
  async function ignoring(times: number) {
    const harness = await startDevice(model, {
      prepare: answering({ [on]: (usual) => (times-- > 0 ? { kind: 'done' } : usual()) }),
    });
    await advanceTime(10_000);
    harness.simulator.firmware.isSilentInStandby = isSilent;
    harness.simulator.firmware.switchPower('off');
    await advanceTime(120_000);
    return { ...harness, sends: () => harness.codes.filter((code) => code === on).length };
  }

  test('gets it once more, before the commands that wait', async () => {
    const { send, sends, statuses, state, logs } = await ignoring(1);
    send({ power: 'ON', volume: 7 });
    await advanceTime(120_000);
    expect([sends(), statuses(), logs.problems()]).toEqual([2, ['ok', 'ok'], []]);
    expect(state()).toMatchObject({ power: 'ON', volume: 7 });
  });

  test('is reported if that has no effect either', async () => {
    const { send, sends, state, logs } = await ignoring(Infinity);
    send({ power: 'ON' });
    await advanceTime(600_000);
    const report = expect.stringContaining('did not turn on');
    expect([sends(), logs.problems()]).toEqual([2, [report]]);
    expect(state()).toMatchObject({ power: 'OFF', last_error: report });
  });

  test('does not get it again after the remote has turned it off', async () => {
    const { send, sends, simulator } = await ignoring(0);
    send({ power: 'ON' });
    await advanceTime(8000);
    simulator.firmware.switchPower('off');
    await advanceTime(300_000);
    expect(sends()).toBe(1);
  });
});
