import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { eventually, createTempFolder } from '../support/helpers.js';
import { writeConfig, startBroker } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { av2mqtt, freePort, start } from '../support/program.js';

test('logs JSON, and exits 0 on SIGTERM with no broker and no port', async () => {
  const port = join(createTempFolder(), 'ttyUSB0');
  const bridge = start(['run', '-c', writeConfig(await freePort(), { tv: { model: 'lg-tv', port } })]);
  await eventually(() => {
    expect(bridge.logs('error')).toHaveLength(2);
  });
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('SIGHUP reads the configuration, the secrets and the profiles again, and keeps the old ones if one is bad', async () => {
  const { port } = await startBroker();
  const mqtt = await observe(port);
  const config = `mqtt:\n  url: 127.0.0.1:${port}\nprofiles_dir: models\ndevices:\n  tv: { model: mine, port: simulator, name: !secret name }\n`;
  const profile = (max: string) => `extends: samsung-dlp\ncontrols:\n  volume:\n    max: ${max}\n`;
  const cwd = createTempFolder({
    'config.yaml': config,
    'secrets.yaml': 'name: Den',
    'models/mine.yaml': profile('50'),
  });
  const bridge = start(['run'], { cwd });
  const reload = (files: Record<string, string>) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    bridge.child.kill('SIGHUP');
  };
  const volume = 'homeassistant/number/av2mqtt_tv/volume/config';
  await mqtt.waitForMessage(volume, { max: 50, device: { name: 'Den' } });

  reload({ 'models/mine.yaml': profile('loud'), 'secrets.yaml': 'name: Hall' });
  await bridge.waitForOutput(/mine.yaml:4: .*\n.*the old configuration stays in use/);
  expect(await mqtt.command('av2mqtt/tv/set/volume', '50')).toMatchObject({ status: 'ok' });
  expect(bridge.logs('debug')).toEqual([]);

  reload({ 'models/mine.yaml': profile('60'), 'config.yaml': `${config}log_level: debug\n` });
  await mqtt.waitForMessage(volume, { max: 60, device: { name: 'Hall' } });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '60')).toMatchObject({ status: 'ok' });
  await bridge.waitForOutput(/reloaded the configuration; changed tv[^]*"debug".*sent 08 22/);
  for (let count = 0; count < 20; count++) reload({});
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('health is good only while the bridge runs, answers and is on its broker', async () => {
  const env = { AV2MQTT_HEALTH_SOCKET: join(createTempFolder(), 'health') };
  const port = await freePort();
  const devices = { tv: { model: 'lg-tv', port: 'simulator' }, other: { model: 'lg-tv', port: 'missing' } };
  const run = () => start(['run', '-c', writeConfig(port, devices)], { env });
  const waitForOutput = (code: number, words: string) =>
    eventually(async () => {
      expect(await av2mqtt(['health'], { env })).toMatchObject({
        code,
        stdout: expect.stringContaining(words),
      });
    });
  await waitForOutput(1, 'not running');
  const bridge = run();
  await waitForOutput(1, 'not connected');
  await startBroker(port);
  await waitForOutput(0, '1 of 2 devices');
  bridge.child.kill('SIGSTOP');
  await waitForOutput(1, 'no answer');
  await bridge.stop('SIGKILL');
  await waitForOutput(1, 'not running');
  run();
  await waitForOutput(0, 'healthy');
});
