import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { Aedes } from 'aedes';
import { Bridge } from '../../src/bridge/bridge.js';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { loadConfig } from '../../src/config/load.js';
import { createTempFolder, createMemoryLog } from './helpers.js';
import { onTestEnd } from './cleanup.js';

/** A real broker in this process. */
export async function startBroker(port = 0) {
  const aedes = await Aedes.createBroker();
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket);
    aedes.handle(socket);
  });
  const stop = async () => {
    const closed = new Promise((resolve) => server.close(resolve));
    for (const socket of sockets) socket.destroy();
    aedes.close();
    await closed;
  };
  onTestEnd(stop);
  const { persistence } = aedes as unknown as {
    persistence: { createRetainedStream: (filter: string) => Readable };
  };
  const retainedTopics = async () =>
    ((await persistence.createRetainedStream('#').toArray()) as { topic: string }[])
      .map(({ topic }) => topic)
      .sort();
  return { aedes, stop, retainedTopics, port: await listenOnLoopback(server, port) };
}

/** Writes a configuration file for the broker on `port`, as JSON, which is valid YAML. */
export function writeConfig(
  port: number,
  devices: object,
  { mqtt, ...rest }: Record<string, unknown> & { mqtt?: object } = {},
) {
  const config = { mqtt: { url: `mqtt://127.0.0.1:${port}`, ...mqtt }, devices, ...rest };
  return join(createTempFolder({ 'config.yaml': JSON.stringify(config) }), 'config.yaml');
}

/** The real bridge in this process. */
export function startBridge(...parameters: Parameters<typeof writeConfig>) {
  const logs = createMemoryLog();
  const bridge = new Bridge(loadConfig(writeConfig(...parameters)).config, logs.log);
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= bridge.stop());
  onTestEnd(stop);
  bridge.start();
  const reload = (...others: Parameters<typeof writeConfig>) =>
    bridge.reload(loadConfig(writeConfig(...others)).config);
  return { logs, stop, reload };
}
