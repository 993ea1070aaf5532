import { writeFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect } from 'expect';
import { connectAsync } from 'mqtt';
import { eventually, createTempFolder } from '../../support/helpers.js';
import { writeConfig } from '../../support/embedded.js';
import { observe } from '../../support/mqtt-observer.js';
import { freePort, launch, MAIN } from '../../support/program.js';

/** Where the install scripts in `.ci/` put what they fetch. */
export const CACHE = process.env.AV2MQTT_TEST_CACHE || join(homedir(), '.cache', 'av2mqtt');

/** A command that runs another one, such as `nsenter …`, or nothing. */
export type Wrapper = readonly string[];

export function launchWithin(wrapper: Wrapper, ...[command, parameters, options]: Parameters<typeof launch>) {
  const [first = command, ...rest] = [...wrapper, command, ...parameters];
  return launch(first, rest, options);
}

/** Runs a command to its end, and fails unless it succeeds. */
export async function runOrThrow(...parameters: Parameters<typeof launch>) {
  const result = await launch(...parameters).exited;
  expect(result).toMatchObject({ code: 0 });
  return result.stdout;
}

/** Runs as `nobody`, who may still read the checkout and Node wherever they are. */
export const UNPRIVILEGED: Wrapper =
  process.getuid?.() === 0
    ? [
        'setpriv',
        ...['--reuid=65534', '--regid=65534', '--clear-groups'],
        ...['--inh-caps=+dac_read_search', '--ambient-caps=+dac_read_search'],
      ]
    : [];

interface MosquittoOptions {
  port?: number;
  /** The listener's settings. Default: anyone may connect. */
  settings?: string;
  within?: Wrapper;
  /** Where Mosquitto stores retained messages. Default: a new temporary folder. */
  folder?: string;
  /** Sets `set_tcp_nodelay`, as the manual recommends. The benchmarks measure its effect. */
  noDelay?: boolean;
}

/** Mosquitto as Debian ships it, on loopback. */
export async function startMosquitto({
  port,
  settings = 'allow_anonymous true',
  within = [],
  folder = createTempFolder(),
  noDelay = false,
}: MosquittoOptions = {}) {
  port ??= await freePort();
  const file = join(folder, 'mosquitto.conf');
  const common = [
    'per_listener_settings true',
    `user ${userInfo().username}`,
    'persistence true',
    `persistence_location ${folder}/`,
    noDelay ? 'set_tcp_nodelay true' : '',
  ].join('\n');
  writeFileSync(file, `${common}\nlistener ${port} 127.0.0.1\n${settings}\n`);
  const server = launchWithin(within, '/usr/sbin/mosquitto', ['-c', file]);
  await server.waitForOutput(/ running/);
  return { ...server, port };
}

/** Publishes retained discovery configs of other integrations, as in a large installation. */
export async function fillWithForeignConfigs(port: number, count: number) {
  const client = await connectAsync({ host: '127.0.0.1', port });
  const payload = JSON.stringify({ name: 'x'.repeat(890) });
  for (let at = 0; at < count; at++)
    await client.publishAsync(`homeassistant/sensor/lamp${at >> 3}/value${at % 8}/config`, payload, {
      retain: true,
      qos: at % 1000 === 999 ? 1 : 0,
    });
  await client.endAsync();
}

/** ser2net with this configuration, once it listens on `port`. */
export async function startSer2net(configuration: string, port: number, within: Wrapper = []) {
  const file = join(createTempFolder({ 'ser2net.yaml': configuration }), 'ser2net.yaml');
  const server = launchWithin(within, '/usr/sbin/ser2net', ['-n', '-u', '-c', file]);
  await eventually(async () => {
    expect((await launchWithin(within, 'ss', ['-Hltn', `sport = ${port}`]).exited).stdout).not.toBe('');
  });
  return server;
}

/** The built program as a service. */
export function runBridge(config: string, within: Wrapper = [], env: NodeJS.ProcessEnv = {}) {
  return launchWithin(within, process.execPath, [MAIN, 'run', '-c', config], {
    env: { ...process.env, ...env },
  });
}

/** Mosquitto, a client that records it, and the built program with these devices. */
export async function startBrokerAndBridge(
  devices: object,
  settings?: Parameters<typeof writeConfig>[2],
  within?: Wrapper,
) {
  const broker = await startMosquitto();
  const mqtt = await observe(broker.port);
  const config = writeConfig(broker.port, devices, settings);
  const bridge = runBridge(config, within);
  for (const id of Object.keys(devices)) await mqtt.waitForMessage(`av2mqtt/${id}/state`, {});
  return { broker, mqtt, config, bridge };
}
