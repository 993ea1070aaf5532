import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { eventually, folderWith } from '../support/basics.js';
import { configFor, startBroker } from '../support/embedded.js';
import { observe } from '../support/observer.js';
import { av2mqtt, freePort, start } from '../support/program.js';

test('logs JSON, and exits 0 on SIGTERM with no broker and no port', async () => {
  const port = join(folderWith(), 'ttyUSB0');
  const bridge = start(['run', '-c', configFor(await freePort(), { tv: { model: 'lg-tv', port } })]);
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
  const cwd = folderWith({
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
  await mqtt.sees(volume, { max: 50, device: { name: 'Den' } });

  reload({ 'models/mine.yaml': profile('loud'), 'secrets.yaml': 'name: Hall' });
  await bridge.says(/mine.yaml:4: .*\n.*the old configuration stays in use/);
  expect(await mqtt.command('av2mqtt/tv/set/volume', '50')).toMatchObject({ status: 'ok' });
  expect(bridge.logs('debug')).toEqual([]);

  reload({ 'models/mine.yaml': profile('60'), 'config.yaml': `${config}log_level: debug\n` });
  await mqtt.sees(volume, { max: 60, device: { name: 'Hall' } });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '60')).toMatchObject({ status: 'ok' });
  await bridge.says(/reloaded the configuration; changed tv[^]*"debug".*sent 08 22/);
  for (let count = 0; count < 20; count++) reload({});
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('health is good only while the bridge runs, answers and is on its broker', async () => {
  const env = { AV2MQTT_HEALTH_SOCKET: join(folderWith(), 'health') };
  const port = await freePort();
  const devices = { tv: { model: 'lg-tv', port: 'simulator' }, other: { model: 'lg-tv', port: 'missing' } };
  const run = () => start(['run', '-c', configFor(port, devices)], { env });
  const says = (code: number, words: string) =>
    eventually(async () => {
      expect(await av2mqtt(['health'], { env })).toMatchObject({
        code,
        stdout: expect.stringContaining(words),
      });
    });
  await says(1, 'not running');
  const bridge = run();
  await says(1, 'not connected');
  await startBroker(port);
  await says(0, '1 of 2 devices');
  bridge.child.kill('SIGSTOP');
  await says(1, 'no answer');
  await bridge.stop('SIGKILL');
  await says(1, 'not running');
  run();
  await says(0, 'healthy');
});
