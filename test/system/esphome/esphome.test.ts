import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { packagePath } from '../../../src/common/package.js';
import { simulatorOnPty } from '../../support/cable.js';
import { example } from '../../support/docs.js';
import { writeConfig } from '../../support/embedded.js';
import { KEY } from '../../support/esphome-board.js';
import { createTempFolder, eventually, hex } from '../../support/helpers.js';
import { MAIN } from '../../support/program.js';
import { startPrivateNetwork } from '../support/network-namespace.js';
import { CACHE, launchWithin, runBridge, runOrThrow } from '../support/servers.js';

const ESPHOME = join(CACHE, 'esphome');
const PROJECTOR = 'esphome://127.0.0.1/Projector';
const HALL = 'esphome://127.0.0.1/Hall TVs';
const CONTRAST_90 = '08 22 0B 00 01 5A 70';

/** The firmware of `board.yaml`. It listens on every address, so it runs in a network of its own. */
async function setUp(model: string) {
  const network = await startPrivateNetwork();
  const { within, seen } = network;
  const folder = createTempFolder();
  const device = simulatorOnPty(model, join(folder, 'first'));
  const hall = simulatorOnPty('lg-tv', join(folder, 'second'), 2);
  async function boot() {
    const script = 'mount --bind "$ESPHOME_PREFDIR" /run && exec stdbuf -oL "$0"';
    const firmware = launchWithin(
      within,
      'unshare',
      ['--mount', 'sh', '-c', script, join(ESPHOME, 'firmware')],
      {
        env: { ...process.env, ESPHOME_PREFDIR: folder },
      },
    );
    await firmware.waitForOutput(/setup\(\) finished/);
    return firmware;
  }
  /** Waits for a message on the broker that comes after this call. */
  const next = (pattern: RegExp, limitMs?: number) => {
    const { length } = seen.output.stdout;
    return eventually(() => {
      expect(seen.output.stdout.slice(length)).toMatch(pattern);
    }, limitMs);
  };
  return {
    ...network,
    device,
    hall,
    boot,
    next,
    firmware: await boot(),
    run: (devices: object, settings?: Record<string, unknown>) =>
      runBridge(writeConfig(1883, devices, settings), within),
    command: (topic: string, payload: string, result = /\/ack .*"ok"/) =>
      Promise.all([next(result), network.publish(`av2mqtt/${topic}`, payload)]),
    av2mqtt: (...parameters: string[]) =>
      launchWithin(within, process.execPath, [MAIN, ...parameters]).exited,
  };
}

test('two ports of one board run commands, follow the remote, and are used again after a reboot', async () => {
  const { device, hall, firmware, boot, run, seen, next, command } = await setUp('sony-projector');
  const bridge = run({
    cinema: { model: 'sony-projector', port: PROJECTOR },
    absent: { model: 'lg-tv', port: HALL, set_id: 1, poll_interval: 0 },
    hall: { model: 'lg-tv', port: HALL, set_id: 2 },
  });
  await seen.waitForOutput(/cinema\/state .*"power":"ON"/);
  await firmware.waitForOutput(/\[0\]: baud=38400, flow_ctrl=NO, parity=1, stop=1, data=8/);
  await firmware.waitForOutput(/\[1\]: baud=9600, flow_ctrl=NO, parity=0, stop=1, data=8/);

  await command('cinema/set/input', 'HDMI 2');
  expect(device.simulator.firmware.values.get('input')).toBe('HDMI 2');
  hall.simulator.firmware.values.set('volume', 17);
  await next(/hall\/state .*"volume":17/);
  expect(bridge.logs('error')).toEqual([]);

  await Promise.all([next(/hall\/availability offline/), firmware.stop()]);
  await command('hall/set/volume', '99', /hall\/error .*"offline"/);
  await Promise.all([next(/hall\/availability online/), boot()]);
  await command('hall/set/mute', 'ON');
  expect(hall.simulator.firmware.values.get('volume')).toBe(17);
});

test('a second client is told who may hold the port, and gets it when the first lets go', async () => {
  const { device, run, seen, next, command } = await setUp('samsung-dlp');
  const tv = { model: 'samsung-dlp', port: PROJECTOR };
  const first = run({ tv }, { mqtt: { base_topic: 'first' } });
  await seen.waitForOutput(/first\/tv\/availability online/);
  const second = run({ tv });
  await second.waitForOutput(/another client holds this port.*Home Assistant/);
  await command('tv/set/mute', 'TOGGLE', /tv\/error .*"offline"/);

  await Promise.all([next(/av2mqtt\/tv\/availability online/), first.stop()]);
  await command('tv/set/contrast', '90');
  expect(device.written()).toBe(CONTRAST_90);
});

test('acknowledgements that the board had kept confirm nothing', async () => {
  const { device, av2mqtt } = await setUp('samsung-dlp');
  device.simulator.nextFault = () => ({ kind: 'lose-request' });
  device.answer(hex('03 0C F1 '.repeat(1000)));
  const { stdout, stderr } = await av2mqtt(
    'send',
    '--model',
    'samsung-dlp',
    '--port',
    PROJECTOR,
    'mute',
    'TOGGLE',
  );
  expect([stdout.includes('received'), stderr]).toEqual([false, expect.stringMatching(/^timeout/)]);
});

test('a toggle does not run when a stalled firmware goes on', async () => {
  const { device, firmware, run, seen, next, command } = await setUp('samsung-dlp');
  run({ tv: { model: 'samsung-dlp', port: PROJECTOR } });
  await seen.waitForOutput(/tv\/availability online/);
  firmware.child.kill('SIGSTOP');
  await command('tv/set/mute', 'TOGGLE', /(?=[^]*tv\/error .*timeout)[^]*tv\/availability offline/);

  const isBack = next(/tv\/availability online/);
  firmware.child.kill('SIGCONT');
  await isBack;
  await command('tv/set/contrast', '90');
  expect(device.written()).toBe(CONTRAST_90);
});

test('after a network outage, our own lost connection is named, and no old toggle runs', async () => {
  const { device, run, seen, next, command, cut, reconnect } = await setUp('samsung-dlp');
  const bridge = run({ tv: { model: 'samsung-dlp', port: PROJECTOR } });
  await seen.waitForOutput(/tv\/availability online/);
  await cut('6053');
  await command('tv/set/mute', 'TOGGLE', /(?=[^]*tv\/error .*timeout)[^]*tv\/availability offline/);

  await reconnect('6053');
  await bridge.waitForOutput(/still holds this port for the bridge's lost connection/);
  // Anything that the board sends on the old connection ends it, long before its own time limit.
  const isBack = next(/tv\/availability online/);
  device.answer(hex('00'));
  await isBack;
  await command('tv/set/contrast', '90');
  expect(device.written()).toBe(CONTRAST_90);
  expect(bridge.output.stdout).not.toContain('another client');
});

test('probe and report work through the board, and a wrong name gets the list of ports', async () => {
  const { av2mqtt } = await setUp('epson-projector');
  expect((await av2mqtt('probe', PROJECTOR)).stdout).toMatch(/Sure[^]*model: epson-projector/);
  expect((await av2mqtt('report', '--model', 'epson-projector', '--port', PROJECTOR)).stdout).toContain(
    'PWR=01',
  );
  expect((await av2mqtt('probe', 'esphome://127.0.0.1/TV')).stderr).toMatch(
    /no port TV.*Projector or Hall TVs/,
  );
  expect((await av2mqtt('probe', `${PROJECTOR}?key=${KEY}`)).stderr).toMatch(/uses no encryption key/);
});

test('an encrypted board takes its key, names a wrong or a missing one, and the key stays secret', async () => {
  const { within, run, seen, command } = await setUp('epson-projector');
  const proxy = packagePath('test/system/esphome/noise-proxy.py');
  await launchWithin(within, join(ESPHOME, 'venv/bin/python'), [proxy, '6054', '6053', KEY]).waitForOutput(
    /listening/,
  );
  const model = 'epson-projector';
  const bridge = run(
    { cinema: { model, port: `esphome://127.0.0.1:6054/?port_name=Projector&key=${KEY}` } },
    { log_level: 'debug' },
  );
  await seen.waitForOutput(/cinema\/state .*"power":"ON"/);
  await command('cinema/set/input', 'HDMI 2');

  const port = 'esphome://127.0.0.1:6054/Projector';
  const wrong = run(
    { cinema: { model, port, encryption_key: `B${KEY.slice(1)}` } },
    { mqtt: { base_topic: 'b' } },
  );
  const missing = run({ cinema: { model, port } }, { mqtt: { base_topic: 'c' } });
  await wrong.waitForOutput(/the encryption key is wrong/);
  await missing.waitForOutput(/the board needs its encryption key/);
  expect(bridge.output.stdout + wrong.output.stdout + seen.output.stdout).not.toContain(KEY.slice(4, 12));
});

test("ESPHome accepts the manual's configuration for a board", async () => {
  const folder = createTempFolder({
    'board.yaml': example('docs/network.md', 'ESPHome'),
    'secrets.yaml': `{ wifi_ssid: home, wifi_password: made-up-password, api_key: '${KEY}' }`,
  });
  const resolved = await runOrThrow(join(ESPHOME, 'venv/bin/esphome'), ['config', 'board.yaml'], {
    cwd: folder,
  });
  expect(resolved).toContain('serial_proxy');
});
