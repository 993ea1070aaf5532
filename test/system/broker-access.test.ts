import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { eventually, createTempFolder } from '../support/helpers.js';
import { forAllTests } from '../support/cleanup.js';
import { example } from '../support/docs.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { freePort } from '../support/program.js';
import { runBridge, startMosquitto, runOrThrow } from './support/servers.js';

const DEVICES = { tv: { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 } };
const PASSWORD = 'p@ss:w/rd#1';
const DISCOVERY = 'homeassistant/switch/av2mqtt_tv/power/config';

/** Mosquitto with one listener for the bridge, and an open one for the test. */
async function startBrokerWith(settings: string) {
  const port = await freePort();
  const broker = await startMosquitto({
    settings: `allow_anonymous true\nlistener ${port} 127.0.0.1\n${settings}`,
  });
  const mqtt = await observe(broker.port);
  const expectBridgeToWork = async () => {
    await mqtt.waitForMessage(DISCOVERY, { name: 'Power' });
    expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  };
  return { broker, port, mqtt, expectBridgeToWork };
}

const setPassword = (file: string, password: string) =>
  runOrThrow('mosquitto_passwd', ['-c', '-b', file, 'av2mqtt', password]);

describe('a broker', () => {
  test('that refuses the login is tried until it accepts, and the password is never logged', async () => {
    const passwords = join(createTempFolder(), 'passwords');
    await setPassword(passwords, 'another');
    const { broker, port, expectBridgeToWork } = await startBrokerWith(`password_file ${passwords}`);
    const bridge = runBridge(
      writeConfig(port, DEVICES, { log_level: 'debug', mqtt: { username: 'av2mqtt', password: PASSWORD } }),
    );
    await broker.waitForOutput(/(not authorised.*){2}/s);
    await setPassword(passwords, PASSWORD);
    broker.child.kill('SIGHUP');
    await expectBridgeToWork();
    expect(bridge.logs('error')).toEqual([expect.stringContaining('Check mqtt.username and mqtt.password')]);
    expect(JSON.stringify(await bridge.stop())).not.toContain('w/rd');
  });

  const acl = example('docs/brokers.md', '/etc/mosquitto/acl');
  test.each([
    [
      "the manual's access list",
      acl,
      ['ignored a message on av2mqtt/tv/power/set. Publish it to av2mqtt/tv/set/power'],
    ],
    ['that of earlier releases', acl.replace('topic read av2mqtt/+/+/set\n', ''), []],
  ])('with %s allows all that the bridge does', async (_, lines, warnings) => {
    const folder = createTempFolder({ acl: lines });
    await setPassword(join(folder, 'passwords'), PASSWORD);
    const { port, mqtt, expectBridgeToWork } = await startBrokerWith(
      `password_file ${folder}/passwords\nacl_file ${folder}/acl`,
    );
    await mqtt.publish('av2mqtt/tv/state', '{"mute":"ON"}', true);
    await mqtt.publish('av2mqtt/old/state', '{"power_state":null,"last_error":null}', true);
    const bridge = runBridge(
      writeConfig(port, DEVICES, { mqtt: { username: 'av2mqtt', password: PASSWORD } }),
    );
    await expectBridgeToWork();
    await mqtt.waitForMessage('av2mqtt/tv/state', { mute: 'ON', volume: 5 });
    await mqtt.waitForMessage('av2mqtt/old/state', '');
    await mqtt.publish('av2mqtt/tv/power/set', 'ON');
    await mqtt.publish('homeassistant/status', 'online');
    await eventually(() => {
      expect(mqtt.payloads(DISCOVERY)).toHaveLength(2);
    });
    expect(bridge.logs('warn', 'error')).toEqual(warnings);
    expect(mqtt.payloads('av2mqtt/bridge/state')).not.toContain('offline');
  });
});

describe('encryption', () => {
  let folder = '';
  const file = (name: string) => join(folder, name);
  const tls = () =>
    `allow_anonymous true\ncafile ${file('ca.crt')}\ncertfile ${file('broker.crt')}\nkeyfile ${file('broker.key')}`;

  beforeAll(() =>
    forAllTests(async () => {
      folder = createTempFolder();
      const issue = (name: string, ...more: string[]) =>
        runOrThrow(
          'openssl',
          `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`
            .split(' ')
            .concat(more),
          { cwd: folder },
        );
      const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'basicConstraints=CA:FALSE'];
      await issue('ca');
      await issue('broker', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
      await issue('client', ...signed);
    }),
  );

  test('TLS with a private authority and a client certificate', async () => {
    const { port, expectBridgeToWork } = await startBrokerWith(`${tls()}\nrequire_certificate true`);
    const mqtt = {
      url: `mqtts://127.0.0.1:${port}`,
      ca: file('ca.crt'),
      cert: file('client.crt'),
      key: file('client.key'),
    };
    runBridge(writeConfig(port, DEVICES, { mqtt }));
    await expectBridgeToWork();
  });

  test.each(['ws', 'wss'])('WebSockets over %s', async (scheme) => {
    const isSecure = scheme === 'wss';
    const { port, expectBridgeToWork } = await startBrokerWith(
      `protocol websockets\nsocket_domain ipv4\n${isSecure ? tls() : 'allow_anonymous true'}`,
    );
    const mqtt = { url: `${scheme}://127.0.0.1:${port}/mqtt`, ca: isSecure ? file('ca.crt') : undefined };
    runBridge(writeConfig(port, DEVICES, { mqtt }));
    await expectBridgeToWork();
  });

  test.each([
    ['an unknown authority', 'mqtts://127.0.0.1', false, '', /Set mqtt\.ca/],
    [
      'an unknown authority',
      'wss://127.0.0.1',
      false,
      'protocol websockets\nsocket_domain ipv4',
      /Set mqtt\.ca/,
    ],
    ["another host's certificate", 'mqtts://localhost', true, '', /Use the name in the broker's certificate/],
    ['no client certificate', 'mqtts://127.0.0.1', true, 'require_certificate true', /mqtt\.cert/],
    ['no TLS', 'mqtt://127.0.0.1', false, '', /scheme and port/],
  ])('%s, at %s, is refused with the fix', async (_, host, hasCa, settings, fix) => {
    const { port, mqtt } = await startBrokerWith(`${tls()}\n${settings}`);
    const bridge = runBridge(
      writeConfig(port, DEVICES, {
        mqtt: { url: `${host}:${port}`, ca: hasCa ? file('ca.crt') : undefined },
      }),
    );
    await bridge.waitForOutput(fix);
    expect(mqtt.seen).toEqual([]);
  });
});
