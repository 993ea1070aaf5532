import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { loadApp } from '../../src/homeassistant/app/load.js';
import { BROKER, errorsOf, load, loadProfile, warningsOf } from '../support/config.js';
import { createTempFolder } from '../support/helpers.js';

const onPort = (port: string) => `${BROKER}devices:\n  tv:\n    model: lg-tv\n    port: ${port}\n`;
const withKey = (line: string) => `${onPort('simulator')}    ${line}\n`;

test.each([
  ['192.168.1.5', 'tcp://192.168.1.5:PORT'],
  ['192.168.1.5:4001', 'tcp://192.168.1.5:4001'],
  ['192.168.1.5/4001', 'tcp://192.168.1.5:4001'],
  ['moxa.local', 'tcp://moxa.local:PORT'],
  ['moxa', 'tcp://moxa:PORT'],
  ['tcp//moxa:4001', 'tcp://moxa:4001'],
  ['4001', 'tcp://HOST:4001'],
  ['ttyUSB9', '/dev/ttyUSB9'],
  ['dev/serial/by-id/usb-X', '/dev/serial/by-id/usb-X'],
  ['/dev/ttyusb9', '/dev/ttyUSB9'],
  ['COM 3', 'COM3'],
  ['simulater', 'simulator'],
])('the port %s loads, with a warning that offers %s', (port, offer) => {
  expect(warningsOf(onPort(port))).toEqual([expect.stringMatching(`^config.yaml:6: .* Write ${offer}$`)]);
});

test('a host with a port number is a TCP port', () => {
  expect(load(onPort('Moxa:4001')).config.devices[0]?.port).toEqual({
    kind: 'tcp',
    host: 'moxa',
    port: 4001,
  });
});

test.each(['/dev/ttyUSB9', '/dev/serial/by-id/usb-X', './tty', 'ports/tv', 'COM3', 'com3', 'config.yaml'])(
  'the port %s gets no warning',
  (port) => {
    expect(warningsOf(onPort(port))).toEqual([]);
  },
);

test('a port from a secret is not shown', () => {
  expect(warningsOf(onPort('!env_var PORT'), {}, { PORT: '10.1.2.3' })).toEqual([
    expect.not.stringContaining('10.1.2.3'),
  ]);
});

test.each([
  ['timeout: 500', 'write 500ms'],
  ['timeout: 500m', 'write 500ms'],
  ['timeout: 2ms', 'write 2s'],
  ['gap: 100', 'write 100ms'],
  ['warm_up: 30000', 'write 30000ms'],
  ['cool_down: 60ms', 'write 60s'],
  ['poll_interval: 5000', 'write 5000ms'],
  ['baud_rate: 960', 'Did you mean 9600?'],
  ['baud_rate: 96000', 'Did you mean 9600?'],
  ['baud_rate: 1920', 'Did you mean 19200?'],
  ['baud_rate: 11520', 'Did you mean 115200?'],
])('%s loads, with a warning that says "%s"', (line, offer) => {
  expect(warningsOf(withKey(line))).toEqual([expect.stringContaining(offer)]);
});

test.each(['timeout: 5', 'timeout: 500s', 'warm_up: 90', 'poll_interval: 10m', 'gap: 0', 'baud_rate: 2400'])(
  '%s gets no warning',
  (line) => {
    expect(warningsOf(withKey(line))).toEqual([]);
  },
);

test('a profile gets the same warnings', () => {
  const profile =
    'extends: lg-tv\nserial: { baud_rate: 960 }\ntiming: { guard: 200 }\ncontrols:\n  power: { timeout: 500 }';
  expect(loadProfile(profile).warnings.sort()).toEqual([
    expect.stringMatching(/:2: .*9600/),
    expect.stringMatching(/:3: .*200ms/),
    expect.stringMatching(/:5: .*500ms/),
  ]);
});

test.each([
  ['localhost:8883', 'mqtts://'],
  ['mqtts://localhost:1883', 'port 8883'],
  ['localhost:8123', 'port 1883'],
])('the broker %s loads, with a warning that offers %s', (url, offer) => {
  expect(warningsOf(`mqtt:\n  url: ${url}\n`)).toEqual([expect.stringContaining(offer)]);
});

test("a warning about the app's form names the field", async () => {
  const options = {
    mqtt: { url: 'localhost' },
    devices: [{ model: 'lg-tv', port: '192.168.1.5', baud_rate: 960 }],
  };
  const folder = createTempFolder({ 'options.json': JSON.stringify(options) });
  const files = { options: join(folder, 'options.json'), config: join(folder, 'absent.yaml') };
  const { warnings } = await loadApp(files, () => Promise.reject(new Error('not needed')));
  expect(warnings.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    expect.stringMatching(/^Configuration > .* > number 1 \(lg-tv\) > .*tcp:\/\/192.168.1.5/),
    expect.stringMatching(/^Configuration > .* > number 1 \(lg-tv\) > .*9600/),
  ]);
});

test.each([
  ['mqtt: { server: mqtt://broker:1884 }', 'Write url: mqtt://broker:1884'],
  ['mqtt: { host: broker, port: 1884 }', 'Write url: mqtt://broker:1884'],
  ['mqtt: { broker: 10.0.0.2, ssl: true }', 'Write url: mqtts://10.0.0.2'],
  ['mqtt: { url: broker, port: 1884 }', 'Write url: mqtt://broker:1884'],
  ['mqtt: { url: broker, user: av }', 'Write username: av'],
  ['mqtt: { url: broker, Topic-Prefix: house/av }', 'Write base_topic: house/av'],
  ['mqtt: { url: broker, pass: x }', 'Rename it to password'],
  ['mqtt: { url: broker, keepalive: 60 }', 'Remove it'],
  ['mqtt: { url: broker, discovery_prefix: ha }', 'Write discovery_prefix: ha, in the section homeassistant'],
  [`${BROKER}homeassistant: { discovery_topic: ha }`, 'Write discovery_prefix: ha'],
  [`${BROKER}advanced: { log_level: debug }`, 'Write log_level at the top'],
  [withKey('friendly_name: Hall TV'), 'Write name: Hall TV'],
  [`${onPort('4001')}    host: moxa\n`, 'Write port: tcp://moxa:4001'],
])("another bridge's key in %j gets: %s", (config, advice) => {
  expect(errorsOf(config)).toContainEqual(expect.stringContaining(advice));
});

test.each([
  'server: mqtt://av:hunter2@broker',
  'server: mqtt://av:hunter/2@broker',
  'server: ws://broker/mqtt?password=hunter2',
  'host: !secret host',
  'user: !env_var USER',
  'user: av:hunter2@broker',
  'pass: hunter2',
  'client_key: hunter2',
])('the advice on mqtt.%s shows no secret', (line) => {
  const errors = errorsOf(`mqtt:\n  ${line}\n`, { 'secrets.yaml': 'host: hunter2' }, { USER: 'hunter2' });
  expect(errors.join()).toMatch(/Write url|Rename it/);
  expect(errors.join()).not.toContain('hunter');
});
