import { expect, test } from '@jest/globals';
import { advanceTime, startDevice, startDevicesOnLine } from '../support/device-harness.js';
import { required } from '../support/helpers.js';

const LOCKED = 'another program has the port open';

test.each([0, 20_000])('a port that is back after %i ms, but locked, is reported as locked', async (ms) => {
  const { unplug, plugIn, send, results, logs, availability } = await startDevice('samsung-dlp');
  unplug();
  await advanceTime(ms);
  plugIn(new Error(LOCKED));
  await advanceTime(20_000);
  send({ volume: 5 });
  expect(results).toMatchObject([{ status: 'offline', message: expect.stringContaining(LOCKED) }]);
  unplug();
  await advanceTime(20_000);
  expect(logs.problems()).toEqual([
    'the port went away',
    `cannot open the port: ${LOCKED}`,
    'cannot open the port: there is no such port',
  ]);
  expect(availability).toEqual([true, false]);
});

test('detaching a device twice leaves the other one on the serial line', async () => {
  const { line, devices } = await startDevicesOnLine('lg-tv', { set_id: 1 }, { set_id: 2 });
  const { device } = required(devices[0]);
  const detached = Promise.all([line.detach(device), line.detach(device)]);
  await advanceTime(3000);
  await detached;
  expect(line.clientCount).toBe(1);
});
