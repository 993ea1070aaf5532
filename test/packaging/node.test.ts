import { join } from 'node:path';
import { beforeAll, expect, jest, test } from '@jest/globals';
import { createTempFolder } from '../support/helpers.js';
import { simulatorOnPty } from '../support/cable.js';
import { forAllTests } from '../support/cleanup.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { launch } from '../support/program.js';
import { launchWithin, startMosquitto, runOrThrow } from '../system/support/servers.js';
import { buildDeb, guestFile, SLOW_MS } from './support/guests.js';

jest.setTimeout(SLOW_MS);

let main: string;

beforeAll(() =>
  forAllTests(async () => {
    const root = createTempFolder();
    await runOrThrow('dpkg-deb', ['--extract', (await buildDeb()).deb, root]);
    main = join(root, 'usr/lib/av2mqtt/dist/cli/main.js');
  }),
);

test("the package's program passes a command to a serial port on Debian's arm64 Node", async () => {
  const { port } = await startMosquitto();
  const mqtt = await observe(port);
  const tv = simulatorOnPty('samsung-dlp');
  const emulator = [guestFile('qemu-aarch64-static'), '-L', guestFile('arm64')];
  const config = writeConfig(port, { tv: { model: 'samsung-dlp', port: tv.path } });
  const bridge = launchWithin(emulator, guestFile('arm64/usr/bin/node'), [main, 'run', '-c', config]);
  await mqtt.waitForMessage('av2mqtt/tv/availability', 'online', SLOW_MS);
  expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
  expect(tv.codes).toHaveLength(1);
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('Node 18 gets one sentence, and the exit code on which the unit stays down', async () => {
  const { code, stdout, stderr } = await launch(guestFile('node18/node_modules/.bin/node'), [main, 'run'])
    .exited;
  expect([code, stdout]).toEqual([78, '']);
  expect(stderr).toMatch(/^av2mqtt needs Node 20\.19 or newer, .* Node 18\.[\d.]+\n$/);
});
