import { describe, expect, test } from '@jest/globals';
import type { FirmwareResponse } from '../../../src/simulator/protocol.js';
import type { SimulatedDevice } from '../../../src/simulator/simulated-device.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';

describe.each<[string, string, string, FirmwareResponse | undefined]>([
  ['sharp-aquos', 'refuses', 'POWR?', { kind: 'unknown' }],
  ['sharp-aquos', 'ignores', 'POWR?', undefined],
  ['epson-projector', 'refuses', 'PWR?', { kind: 'unknown' }],
  ['epson-projector', 'ignores', 'PWR?', undefined],
  ['benq-projector', 'refuses', 'pow=?', { kind: 'busy' }],
])('a %s that %s its power query', (model, _, powerQuery, response) => {
  const prepare = answering({ [powerQuery]: () => response });

  test('still has its settings polled, and that is logged once', async () => {
    const { simulator, state, history, logs } = await startDevice(model, { prepare });
    await advanceTime(300_000);
    simulator.firmware.values.set('input', model === 'sharp-aquos' ? 'Input 2' : 'HDMI 2');
    await advanceTime(6000);
    expect(state()).toMatchObject({ power: null, input: simulator.firmware.values.get('input') });
    expect(history('responding')).toEqual([null, true]);
    expect(logs.at('info', 'warn').slice(1)).toEqual([expect.stringContaining('does not report its power')]);
  });

  test('keeps the power that it confirmed', async () => {
    const { send, state } = await startDevice(model, { prepare });
    await advanceTime(60_000);
    send({ power: 'ON' });
    await advanceTime(400_000);
    expect(state()).toMatchObject({ power: 'ON', responding: true });
  });
});

test('a control that has never been reported keeps its confirmed value', async () => {
  const prepare = answering({ 'VOLM?': () => ({ kind: 'unknown' }) });
  const { send, simulator, history } = await startDevice('sharp-aquos', { prepare });
  send({ volume: 12 });
  await advanceTime(60_000);
  simulator.firmware.switchPower('off');
  await advanceTime(60_000);
  expect(history('volume')).toEqual([null, 12]);
});

test('a query that a JVC ignores without a signal is sent again when the signal comes', async () => {
  const prepare = (simulator: SimulatedDevice) => {
    const hasSignal = () => simulator.firmware.values.get('signal') !== 'No signal';
    answering({ PMPM: (usual) => (hasSignal() ? usual() : undefined) })(simulator);
  };
  const { simulator, state, device } = await startDevice('jvc-projector', { prepare });
  await advanceTime(300_000);
  expect(state()).toMatchObject({ signal: 'No signal', picture_mode: null });
  const readings = device.profile.controls.find(({ name }) => name === 'signal')?.query?.meanings;
  simulator.firmware.values.set('signal', readings?.find(([, name]) => name !== 'No signal')?.[1] ?? '');
  await advanceTime(60_000);
  expect(state().picture_mode).toBe('Film');
});

test("an NEC's second code is dropped when it gives a value that is not listed", async () => {
  let refusals = 1;
  const prepare = answering({
    '00 85 02': (usual) => (refusals-- > 0 ? { kind: 'unknown' } : usual()),
    '00 BF 02': () => ({ kind: 'done', data: 'EE '.repeat(16).trim() }),
  });
  const { state, codes } = await startDevice('nec-projector', { prepare });
  await advanceTime(15_000);
  expect(codes).toContain('00 BF 02');
  expect(state().input).toBe('HDMI 1');
});

test('a fault that gives no value in standby is asked again after an hour', async () => {
  const { device, simulator, state, codes } = await startDevice('epson-projector', { isOn: false });
  const code = device.profile.controls.find(({ name }) => name === 'fault')?.query?.code;
  simulator.nextFault = (asked) => (asked === code ? { kind: 'lose-request' } : undefined);
  await advanceTime(120_000);
  simulator.nextFault = () => undefined;
  codes.length = 0;
  await advanceTime(3_400_000);
  expect([state().fault, codes.includes(String(code))]).toEqual([null, false]);
  await advanceTime(300_000);
  expect(state().fault).not.toBeNull();
});
