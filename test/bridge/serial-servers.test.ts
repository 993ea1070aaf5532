import { expect, jest, test } from '@jest/globals';
import { SilenceDetector } from '../../src/line/silence-detector.js';
import { eventually } from '../support/helpers.js';
import { onTestEnd } from '../support/cleanup.js';
import { startBridge, startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { startSerialServer } from '../support/serial-server.js';

const AVAILABILITY = 'av2mqtt/tv/availability';

async function setUp(options?: { idleMs: number }) {
  const server = await startSerialServer('samsung-dlp', options);
  const { port } = await startBroker();
  const mqtt = await observe(port);
  const { logs } = startBridge(port, { tv: { model: 'samsung-dlp', port: server.address } });
  await mqtt.waitForMessage(AVAILABILITY, 'online');
  await mqtt.waitForMessage('av2mqtt/tv/state', {});
  return { server, mqtt, logs };
}

test('a server that closes idle connections is reconnected quietly, and a toggle in the gap runs once', async () => {
  const { server, mqtt, logs } = await setUp({ idleMs: 1000 });
  await eventually(() => {
    expect(server.connections()).toBe(3);
  });
  expect(await mqtt.command('av2mqtt/tv/set/mute', 'TOGGLE')).toMatchObject({ status: 'ok', attempts: 1 });
  expect(server.codes).toEqual(['02 00 00 00']);
  expect([new Set(mqtt.payloads(AVAILABILITY)), logs.problems()]).toEqual([new Set(['online']), []]);
});

test('a server that closes and stays away is offline, with one error', async () => {
  const { server, mqtt, logs } = await setUp({ idleMs: 1000 });
  await eventually(() => {
    expect(server.connections()).toBe(2);
  });
  await mqtt.command('av2mqtt/tv/set/volume', '1');
  server.stop();
  await mqtt.waitForMessage(AVAILABILITY, 'offline');
  expect(logs.at('error')).toEqual([expect.stringContaining('Check that the serial server runs')]);
});

test("a connection that has stopped forwarding is replaced for a command's last attempt", async () => {
  const { server, mqtt, logs } = await setUp();
  server.stopForwarding();
  expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok', attempts: 3 });
  expect([server.connections(), new Set(mqtt.payloads(AVAILABILITY)), logs.problems()]).toEqual([
    2,
    new Set(['online']),
    [],
  ]);
});

test('a device that is silent in standby causes a reconnection every ten minutes, and a dead neighbour causes none', () => {
  jest.useFakeTimers();
  onTestEnd(() => jest.useRealTimers());
  const alone = new SilenceDetector();
  const shared = new SilenceDetector();
  const renewals = { alone: [] as number[], shared: 0 };
  for (let seconds = 10; seconds <= 1800; seconds += 10) {
    jest.advanceTimersByTime(10_000);
    if (alone.noteSilence('poll')) renewals.alone.push(seconds);
    shared.noteByte();
    for (let dead = 0; dead < 4; dead++) renewals.shared += Number(shared.noteSilence('poll'));
  }
  expect(renewals).toEqual({ alone: [30, 630, 1230], shared: 0 });
});
