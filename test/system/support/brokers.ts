import { join } from 'node:path';
import { expect } from 'expect';
import { connectAsync } from 'mqtt';
import { packagePath } from '../../../src/common/package.js';
import { eventually, createTempFolder } from '../../support/helpers.js';
import { freePort, launch, type Program } from '../../support/program.js';
import { startMosquitto } from './servers.js';

type Start = (options?: { port?: number }) => Promise<Program & { port: number }>;

const startAedes: Start = async ({ port } = {}) => {
  port ??= await freePort();
  const script = `
    import { createServer } from 'node:net';
    import { Aedes } from 'aedes';
    createServer((await Aedes.createBroker()).handle).listen(${port}, '127.0.0.1', () => console.log('running'));`;
  const server = launch(process.execPath, ['--input-type=module', '-e', script], { cwd: packagePath('.') });
  await server.waitForOutput(/running/);
  return { ...server, port };
};

/** With its MQTT plugin, and its own files and port mapper, so that a system's RabbitMQ is left alone. */
const startRabbitMq: Start = async ({ port } = {}) => {
  port ??= await freePort();
  const mapperPort = await freePort();
  const nodePort = await freePort();
  const folder = createTempFolder({
    'rabbitmq.conf': `listeners.tcp = none\nmqtt.listeners.tcp.1 = 127.0.0.1:${port}\n`,
    enabled_plugins: '[rabbitmq_mqtt].',
  });
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    LANG: 'C.UTF-8',
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: String(mapperPort),
    RABBITMQ_NODENAME: 'rabbit@localhost',
    RABBITMQ_DIST_PORT: String(nodePort),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '-kernel inet_dist_use_interface {127,0,0,1}',
    RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'enabled_plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: join(folder, 'log'),
    // Makes the start script exec the server, so that our signals reach it.
    RUNNING_UNDER_SYSTEMD: 'true',
  };
  await launch('epmd', ['-d'], { env }).waitForOutput(/epmd running/);
  const server = launch('/usr/lib/rabbitmq/bin/rabbitmq-server', [], { env, cwd: folder });
  await server.waitForOutput(/completed with 1 plugins/, 60_000);
  await eventually(async () => {
    const client = await connectAsync(`mqtt://127.0.0.1:${port}`, { reconnectPeriod: 0 }, false);
    expect(client.connected).toBe(true);
    await client.endAsync();
  });
  return { ...server, port };
};

/** Each broker runs with its defaults, except for a listener on loopback. */
export const BROKERS: { name: string; start: Start; servesWildcards: boolean }[] = [
  { name: 'Mosquitto', start: startMosquitto, servesWildcards: true },
  { name: 'Aedes', start: startAedes, servesWildcards: true },
  // RabbitMQ sends retained messages only to a filter with no wildcard.
  { name: 'RabbitMQ', start: startRabbitMq, servesWildcards: false },
];
