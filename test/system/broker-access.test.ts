import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { eventually, folderWith } from '../support/basics.js';
import { forAllTests } from '../support/cleanup.js';
import { example } from '../support/docs.js';
import { configFor } from '../support/embedded.js';
import { observe } from '../support/observer.js';
import { freePort } from '../support/program.js';
import { runBridge, startMosquitto, succeed } from './support/servers.js';

const DEVICES = { tv: { model: 'samsung-hl-t', port: 'simulator', warm_up: 0 } };
const PASSWORD = 'p@ss:w/rd#1';
const DISCOVERY = 'homeassistant/switch/av2mqtt_tv/power/config';

/** Mosquitto with one listener for the bridge, and an open one for the test. */
async function brokerWith(settings: string) {
  const port = await freePort();
  const broker = await startMosquitto({
    settings: `allow_anonymous true\nlistener ${port} 127.0.0.1\n${settings}`,
  });
  const mqtt = await observe(broker.port);
  const works = async () => {
    await mqtt.sees(DISCOVERY, { name: 'Power' });
    expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  };
  return { broker, port, mqtt, works };
}

const setPassword = (file: string, password: string) =>
  succeed('mosquitto_passwd', ['-c', '-b', file, 'av2mqtt', password]);

describe('a broker', () => {
  test('that refuses the login is tried until it accepts, and the password is never logged', async () => {
    const passwords = join(folderWith(), 'passwords');
    await setPassword(passwords, 'another');
    const { broker, port, works } = await brokerWith(`password_file ${passwords}`);
    const bridge = runBridge(
      configFor(port, DEVICES, { log_level: 'debug', mqtt: { username: 'av2mqtt', password: PASSWORD } }),
    );
    await broker.says(/(not authorised.*){2}/s);
    await setPassword(passwords, PASSWORD);
    broker.child.kill('SIGHUP');
    await works();
    expect(bridge.logs('error')).toEqual([expect.stringContaining('Check mqtt.username and mqtt.password')]);
    expect(JSON.stringify(await bridge.stop())).not.toContain('w/rd');
  });

  test("with the manual's access list allows all that the bridge does", async () => {
    const folder = folderWith({ acl: example('docs/brokers.md', '/etc/mosquitto/acl') });
    await setPassword(join(folder, 'passwords'), PASSWORD);
    const { port, mqtt, works } = await brokerWith(
      `password_file ${folder}/passwords\nacl_file ${folder}/acl`,
    );
    await mqtt.publish('av2mqtt/tv/state', '{"mute":"ON"}', true);
    await mqtt.publish('av2mqtt/old/state', '{"power_state":null,"last_error":null}', true);
    const bridge = runBridge(configFor(port, DEVICES, { mqtt: { username: 'av2mqtt', password: PASSWORD } }));
    await works();
    await mqtt.sees('av2mqtt/tv/state', { mute: 'ON', volume: 5 });
    await mqtt.sees('av2mqtt/old/state', '');
    await mqtt.publish('homeassistant/status', 'online');
    await eventually(() => {
      expect(mqtt.payloads(DISCOVERY)).toHaveLength(2);
    });
    expect(bridge.logs('warn', 'error')).toEqual([]);
  });
});

describe('encryption', () => {
  let folder = '';
  const file = (name: string) => join(folder, name);
  const tls = () =>
    `allow_anonymous true\ncafile ${file('ca.crt')}\ncertfile ${file('broker.crt')}\nkeyfile ${file('broker.key')}`;

  beforeAll(() =>
    forAllTests(async () => {
      folder = folderWith();
      const issue = (name: string, ...more: string[]) =>
        succeed(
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
    const { port, works } = await brokerWith(`${tls()}\nrequire_certificate true`);
    const mqtt = {
      url: `mqtts://127.0.0.1:${port}`,
      ca: file('ca.crt'),
      cert: file('client.crt'),
      key: file('client.key'),
    };
    runBridge(configFor(port, DEVICES, { mqtt }));
    await works();
  });

  test.each(['ws', 'wss'])('WebSockets over %s', async (scheme) => {
    const isSecure = scheme === 'wss';
    const { port, works } = await brokerWith(
      `protocol websockets\nsocket_domain ipv4\n${isSecure ? tls() : 'allow_anonymous true'}`,
    );
    const mqtt = { url: `${scheme}://127.0.0.1:${port}/mqtt`, ca: isSecure ? file('ca.crt') : undefined };
    runBridge(configFor(port, DEVICES, { mqtt }));
    await works();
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
    const { port, mqtt } = await brokerWith(`${tls()}\n${settings}`);
    const bridge = runBridge(
      configFor(port, DEVICES, { mqtt: { url: `${host}:${port}`, ca: hasCa ? file('ca.crt') : undefined } }),
    );
    await bridge.says(fix);
    expect(mqtt.seen).toEqual([]);
  });
});
