import { expect, test } from '@jest/globals';
import { entitiesOf } from '../../../src/homeassistant/discovery/control-entities.js';
import { parseCommand } from '../../../src/profile/command.js';
import { controlNamed } from '../../../src/profile/profile.js';
import { advanceTime, startDevice } from '../../support/device-harness.js';
import { answering } from '../../support/firmware.js';
import { catalogue, deviceOf, profileOf } from '../../support/helpers.js';

const WITH_NUMBER = catalogue
  .all()
  .filter((profile) => controlNamed(profile, 'volume')?.type === 'number')
  .map(({ id }) => id);

test.each(WITH_NUMBER)('up stops at max_volume on %s', async (model) => {
  const { send, simulator } = await startDevice(model, { max_volume: 4 });
  send({ volume: 3 });
  for (let press = 0; press < 4; press++) send({ volume: 'up' });
  await advanceTime(15_000);
  expect(simulator.firmware.values.get('volume')).toBe(4);
});

test('a higher value is invalid, and the slider ends at the limit', () => {
  const device = deviceOf('lg-tv', { max_volume: 40 });
  expect(parseCommand(device.profile, 'volume', '41')).toMatchObject({
    message: 'volume takes 0 to 40, not 41, because max_volume is 40',
  });
  expect(entitiesOf(device).find(({ key }) => key === 'volume')?.settings).toMatchObject({ max: 40 });
});

test('a louder reading is published, up does nothing there, and down goes to the limit', async () => {
  const { send, simulator, state, statuses } = await startDevice('lg-tv', { max_volume: 40 });
  simulator.firmware.values.set('volume', 70);
  send({ volume: 'up' });
  await advanceTime(6000);
  expect([state().volume, simulator.firmware.values.get('volume')]).toEqual([70, 70]);
  send({ volume: 'down' });
  await advanceTime(2000);
  expect([statuses(), state().volume]).toEqual([['unchanged', 'ok'], 40]);
});

test("the device's own step code never raises a volume that is unknown or only assumed", async () => {
  const { send, simulator, statuses } = await startDevice('lg-tv', { max_volume: 40, poll_interval: '0' });
  send({ volume: 'up' });
  send({ volume: 'down' });
  send({ volume: 30 });
  await advanceTime(3000);
  simulator.firmware.values.set('volume', 40);
  send({ volume: 'up' });
  await advanceTime(3000);
  expect(statuses()).toEqual(['state_unknown', 'ok', 'ok', 'ok']);
  expect(simulator.firmware.values.get('volume')).toBe(31);
});

test.each([
  ['benq-projector', 'volume_level', { volume: 'up' }],
  ['lg-tv', 'volume', { key: 'Volume up' }],
])('a key of %s is sent only below the limit', async (model, level, message) => {
  const { send, simulator, statuses } = await startDevice(model, { max_volume: 10 });
  for (const volume of [9, 10]) {
    simulator.firmware.values.set(level, volume);
    send(message);
    await advanceTime(6000);
  }
  expect(statuses()).toEqual(['ok', 'unchanged']);
});

test('up is not sent after a reading outside the range', async () => {
  const prepare = answering({ 'VOL?': () => ({ kind: 'done', data: '300' }) });
  const { send, codes, statuses } = await startDevice('epson-projector', { prepare });
  send({ volume: 'up' });
  await advanceTime(6000);
  expect([statuses(), codes.filter((code) => code.startsWith('VOL '))]).toEqual([['state_unknown'], []]);
});

test("a subwoofer's trim keeps its range", () => {
  const trimOf = (file = {}) => controlNamed(profileOf('samsung-dlp', file), 'subwoofer_volume');
  expect(trimOf({ max_volume: 1 })).toEqual(trimOf());
});

test.each([
  ['acer-projector', 10, 'can neither set nor report its volume'],
  ['lg-tv', 0, 'Give a number above 0'],
])('%s refuses max_volume: %s', (model, limit, message) => {
  expect(() => deviceOf(model, { max_volume: limit })).toThrow(message);
});
