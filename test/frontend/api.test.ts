import { writeFileSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, test } from '@jest/globals';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import type { Traffic } from '../../src/frontend/api.js';
import { SerialMonitor } from '../../src/frontend/server/monitor.js';
import { simulatorOnPty } from '../support/cable.js';
import { advanceTime, startDevicesOnLine } from '../support/device-harness.js';
import { startBroker, writeConfig } from '../support/embedded.js';
import { ascii, eventually, required } from '../support/helpers.js';
import { observe } from '../support/mqtt-observer.js';
import { pageClient, startPage } from '../support/page-api.js';
import { start } from '../support/program.js';

const frontend = { enabled: true, port: 0 };

async function setUp(devices: object) {
  const { port } = await startBroker();
  const mqtt = await observe(port);
  const page = await startPage(writeConfig(port, devices, { frontend }));
  for (const id of Object.keys(devices)) await mqtt.waitForMessage(`av2mqtt/${id}/state`, {});
  return { ...page, mqtt };
}

test('the monitor says what each frame meant, and whose it is on a shared port', async () => {
  const tv = simulatorOnPty('lg-tv', undefined, 2);
  const settings = { model: 'lg-tv', port: tv.path, poll_interval: 0, timeout: '200ms' };
  const { ask, waitFor, mqtt } = await setUp({
    left: { ...settings, set_id: 1 },
    right: { ...settings, set_id: 2 },
  });
  const { cursor } = await waitFor<Traffic>('api/devices/left/traffic', { frames: [] });
  await mqtt.command('av2mqtt/right/set/volume', '20');
  await ask('api/devices/left/commands', { control: 'key', value: 'Up' });
  await waitFor('api/devices/left', { commands: [{ label: 'Remote', status: 'timeout', isFailure: true }] });
  tv.answer(ascii('<b>\0'));

  const newer = await waitFor<Traffic>(`api/devices/right/traffic?after=${cursor}`, {
    frames: [
      {
        direction: 'sent',
        text: 'kf 02 14\\r',
        hex: '6B 66 20 30 32 20 31 34 0D',
        meaning: 'Right: Volume 20',
      },
      { direction: 'received', text: 'f 02 OK14x', meaning: 'Right: confirmed', isPoll: false },
      { direction: 'sent', meaning: 'Left: Remote Up' },
      { direction: 'received', hex: '', meaning: 'Left: no answer', isFailure: true },
      { direction: 'received', text: '<b>·', meaning: 'not asked for, and changes nothing' },
    ],
  });
  await waitFor(`api/devices/right/traffic?after=${newer.cursor}`, { frames: [] });
});

test('the monitor keeps 500 short frames, and stops a minute after the last page has asked', async () => {
  const { line, devices } = await startDevicesOnLine('samsung-dlp', {});
  const monitor = new SerialMonitor();
  monitor.trafficOf(line, [], '');
  for (let chunk = 0; chunk < 600; chunk++) {
    required(devices[0]).simulator.send(Buffer.alloc(1000, 'x'));
    await advanceTime(50);
  }
  const { frames } = monitor.trafficOf(line, [], '');
  expect([frames.length, Math.max(...frames.map(({ text }) => text.length))]).toEqual([500, 256]);
  await advanceTime(60_000);
  expect(line.trafficListener).toBeUndefined();
});

test('a search borrows a port that is in use, and gives it back when it is cancelled', async () => {
  const tv = simulatorOnPty('samsung-dlp');
  const { ask, waitFor, waitForJob, mqtt } = await setUp({ tv: { model: 'samsung-dlp', port: tv.path } });
  tv.simulator.nextFault = () => ({ kind: 'lose-request' });
  await ask('api/probe', { port: tv.path });
  await waitFor('api/job', {
    status: 'running',
    lines: expect.arrayContaining([expect.stringMatching(/silence/)]),
  });
  expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({
    status: 'offline',
    message: expect.stringMatching(/web page/),
  });
  expect(await ask('api/probe', { port: tv.path })).toMatchObject({
    status: 400,
    text: expect.stringMatching(/still running/),
  });

  await ask('api/job/cancel', {});
  await waitForJob('cancelled');
  tv.simulator.nextFault = () => undefined;
  await mqtt.waitForMessage('av2mqtt/tv/availability', 'online');
  expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
});

test('the page follows a reload, waits for a port that is taken, and is not loaded while it is off', async () => {
  const { port } = await startBroker();
  const config = writeConfig(port, {});
  const bridge = start(['run', '-c', config], { env: { NODE_DEBUG: 'esm' } });
  const reloadWith = (section: object) => {
    writeFileSync(config, readFileSync(writeConfig(port, {}, { frontend: section })));
    bridge.child.kill('SIGHUP');
  };
  // Node 24 writes so much about its modules that it arrives after the log.
  const waitUntilLoaded = (folder: string) =>
    eventually(() => {
      expect(bridge.output.stderr.includes(folder)).toBe(true);
    });
  await bridge.waitForOutput(/connected to the broker/);
  await waitUntilLoaded('/dist/bridge/');
  expect(bridge.output.stderr).not.toMatch(/\/(dist\/frontend|hono|@bufbuild)\//);

  const other = createServer();
  const pagePort = await listenOnLoopback(other, 0);
  reloadWith({ enabled: true, port: pagePort });
  await bridge.waitForOutput(/Another program uses this port/);
  other.close();
  const { ask, waitFor } = pageClient(
    required((await bridge.waitForOutput(/web page is at (http[^"]+)/))[1]),
  );
  await waitFor('api/devices', { totalCount: 0 });
  await waitUntilLoaded('/dist/frontend/');

  reloadWith({ enabled: true, port: pagePort, password: 'hunter2' });
  await waitFor('api/devices', { error: 'log in first' });
  reloadWith({ enabled: false });
  await eventually(() => expect(ask('')).rejects.toThrow(/ECONNREFUSED/));
});
