import { chmodSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { eventually, createTempFolder, hex } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { writeConfig } from '../support/embedded.js';
import { memoryKiB } from '../support/program.js';
import { runBridge, startBrokerAndBridge, runOrThrow, UNPRIVILEGED } from './support/servers.js';

const TV = { model: 'samsung-dlp', timeout: '20s' };
const AVAILABILITY = 'av2mqtt/tv/availability';
const newLink = () => join(createTempFolder(), 'usb-adapter-if00-port0');

const writes = (pty: { written: () => string }, bytes: string) =>
  eventually(() => {
    expect(pty.written()).toBe(bytes);
  });

test("mosquitto_pub writes the manual's packet, and the device's answer brings the state and an ok", async () => {
  const tv = openTestPty();
  const { broker, mqtt } = await startBrokerAndBridge({ tv: { ...TV, port: tv.path } });
  await runOrThrow('mosquitto_pub', [
    '-h',
    '127.0.0.1',
    '-p',
    `${broker.port}`,
    '-t',
    'av2mqtt/tv/set/contrast',
    '-m',
    '90',
  ]);
  await writes(tv, '08 22 0B 00 01 5A 70');
  expect(await runOrThrow('stty', ['-F', tv.path, 'speed'])).toBe('19200\n');
  tv.answer(hex('03 0C F1'));
  await mqtt.waitForMessage('av2mqtt/tv/ack', { control: 'contrast', value: 90, status: 'ok' });
  expect(mqtt.json('av2mqtt/tv/state').at(-1)).toMatchObject({ contrast: 90 });
});

describe('a port', () => {
  test('that is missing at start is used once it appears, with nothing from before', async () => {
    const link = newLink();
    const { mqtt, bridge } = await startBrokerAndBridge({ tv: { ...TV, port: link } });
    await mqtt.waitForMessage(AVAILABILITY, 'offline');
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({ status: 'offline' });

    const tv = simulatorOnPty('samsung-dlp', link);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
    expect(tv.written()).toBe('08 22 0B 00 01 5A 70');
    expect(bridge.logs('error')).toEqual([expect.stringMatching(/no such port.*\/dev\/serial\/by-id/)]);
  });

  test('that is pulled while idle comes back under the same link', async () => {
    const link = newLink();
    const before = openTestPty(link);
    const { mqtt, bridge } = await startBrokerAndBridge({ tv: { ...TV, port: link } });
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    before.unplug();
    await mqtt.waitForMessage(AVAILABILITY, 'offline');
    simulatorOnPty('samsung-dlp', link);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
    expect(bridge.logs('error')).toEqual([expect.stringMatching(/went away.*plug/)]);
  });

  test('that is pulled in the middle of a reply ends every command, and sends none of them later', async () => {
    const link = newLink();
    const before = openTestPty(link);
    // The line stays quiet for as long as the rest of that reply could still come.
    const { mqtt } = await startBrokerAndBridge({ tv: { ...TV, port: link, timeout: '4s' } });
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    await mqtt.publish('av2mqtt/tv/set', '{"contrast":90,"mute":"TOGGLE"}');
    await writes(before, '08 22 0B 00 01 5A 70');
    before.deviceEnd.write(hex('03 0C'), before.unplug);
    await mqtt.waitForMessage('av2mqtt/tv/error', { control: 'mute' });
    expect(mqtt.results('av2mqtt/tv')).toMatchObject([{ status: 'timeout' }, { status: 'offline' }]);

    const after = simulatorOnPty('samsung-dlp', link);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
    expect(after.codes).toEqual(['01 00 00 05']);
  });

  test('that another program holds is taken over once it lets go', async () => {
    const tv = simulatorOnPty('samsung-dlp');
    const devices = { tv: { ...TV, port: tv.path } };
    const { broker, mqtt, bridge: holder } = await startBrokerAndBridge(devices);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    const second = runBridge(writeConfig(broker.port, devices, { mqtt: { base_topic: 'second' } }));
    await mqtt.waitForMessage('second/tv/availability', 'offline');
    await holder.stop();
    await mqtt.waitForMessage('second/tv/availability', 'online');
    expect(second.logs('error')).toEqual([expect.stringContaining('another program has the port open')]);
  });

  test('that the user may not open names the dialout group, and opens once it may', async () => {
    const tv = openTestPty();
    chmodSync(realpathSync(tv.path), 0o000);
    const { mqtt, bridge } = await startBrokerAndBridge({ tv: { ...TV, port: tv.path } }, {}, UNPRIVILEGED);
    await mqtt.waitForMessage(AVAILABILITY, 'offline');
    chmodSync(realpathSync(tv.path), 0o666);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(bridge.logs('error')).toEqual([expect.stringContaining('dialout group')]);
  });
});

test('SIGTERM lets the exchange in flight finish, answers what waits, says offline and exits 0', async () => {
  const tv = openTestPty();
  const { mqtt, bridge } = await startBrokerAndBridge({ tv: { ...TV, port: tv.path } });
  await mqtt.waitForMessage(AVAILABILITY, 'online');
  await mqtt.publish('av2mqtt/tv/set', '{"contrast":90,"mute":"TOGGLE"}');
  await writes(tv, '08 22 0B 00 01 5A 70');
  const exited = bridge.stop();
  await mqtt.waitForMessage('av2mqtt/tv/error', { control: 'mute', status: 'shutdown' });
  tv.answer(hex('03 0C F1'));

  expect(await exited).toMatchObject({ code: 0, stderr: '' });
  await mqtt.waitForMessage('av2mqtt/bridge/state', 'offline');
  expect(mqtt.json('av2mqtt/tv/ack')).toMatchObject([{ control: 'contrast', status: 'ok' }]);
  expect(tv.written()).toBe('08 22 0B 00 01 5A 70');
});

test('a 50 MB payload is refused without being held in memory, and the next command runs', async () => {
  const { mqtt, bridge } = await startBrokerAndBridge({ tv: { ...TV, port: 'simulator' } });
  const peakKiB = () => memoryKiB(bridge, 'VmHWM');
  const before = peakKiB();
  // The observer gets its own message too, and only the answer is wanted.
  await mqtt.client.unsubscribeAsync('#');
  await mqtt.client.subscribeAsync(['av2mqtt/tv/ack', 'av2mqtt/tv/error']);
  expect(await mqtt.command('av2mqtt/tv/set', Buffer.alloc(50_000_000, '['))).toMatchObject({
    status: 'invalid',
    message: expect.stringContaining('16 KiB'),
  });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  expect(peakKiB() - before).toBeLessThan(50_000);
});
