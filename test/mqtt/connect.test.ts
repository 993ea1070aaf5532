import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { createWebSocketStream, WebSocketServer } from 'ws';
import { listenOnLoopback } from '../../src/cli/loopback.js';
import { onTestEnd } from '../support/cleanup.js';
import { startBridge, startBroker, writeConfig } from '../support/embedded.js';
import { createTempFolder, eventually, hex } from '../support/helpers.js';
import { av2mqtt, freePort } from '../support/program.js';
import { startProxy } from '../support/proxy.js';

test('a WebSocket message of over 100 MiB ends the connection before any of it is kept', async () => {
  const server = createServer();
  new WebSocketServer({ server }).on('connection', (_, request) => {
    // Only the header of a binary frame, with a length of 100 MiB and one byte.
    request.socket.write(hex('82 7F 00 00 00 00 06 40 00 01'));
  });
  onTestEnd(() => server.close());
  const url = `ws://127.0.0.1:${await listenOnLoopback(server, 0)}`;
  const { logs } = startBridge(0, {}, { mqtt: { url } });
  await eventually(() => {
    expect(logs.problems()).toEqual([expect.stringContaining('Max payload size exceeded')]);
  });
});

describe('the query of a WebSocket URL', () => {
  const PATH = '/mqtt?password=hunter2';

  test('reaches the broker, and not the log', async () => {
    const { aedes } = await startBroker();
    const paths: unknown[] = [];
    const server = createServer();
    new WebSocketServer({ server }).on('connection', (socket, request) => {
      paths.push(request.url);
      aedes.handle(createWebSocketStream(socket));
    });
    onTestEnd(() => server.close());
    const host = `ws://localhost:${await listenOnLoopback(server, 0)}`;
    const { logs } = startBridge(0, {}, { mqtt: { url: host + PATH } });
    await eventually(() => {
      expect(logs.at('info')).toEqual([`connected to the broker at ${host}/mqtt`]);
    });
    expect(paths).toEqual([PATH]);
  });

  test('is not in the error of a failed connection', async () => {
    const { logs } = startBridge(0, {}, { mqtt: { url: `ws://127.0.0.1:${await freePort()}${PATH}` } });
    await eventually(() => {
      expect(logs.problems()[0]).toMatch(/ECONNREFUSED/);
    });
    expect(JSON.stringify(logs.entries)).not.toContain('hunter2');
  });

  test.each([[[]], [['--json']]])('is not shown by check %j', async (flags) => {
    const config = writeConfig(0, {}, { mqtt: { url: `ws://localhost:9001${PATH}` } });
    const { stdout, stderr } = await av2mqtt(['check', '-c', config, ...flags]);
    expect(stdout).toContain('ws://localhost:9001/mqtt');
    expect(stdout + stderr).not.toContain('hunter2');
  });

  test('is saved by init, and not shown', async () => {
    const url = `ws://127.0.0.1:${await freePort()}${PATH}`;
    const config = join(createTempFolder(), 'config.yaml');
    const device = ['--model', 'lg-tv', '--port', 'simulator'];
    const { stdout, stderr } = await av2mqtt(['init', '-c', config, '--broker', url, ...device]);
    expect(stdout + stderr).not.toContain('hunter2');
    expect(readFileSync(config, 'utf8')).toContain(url);
  });
});

// This fails if the library's `sendPing` changes. Its own first ping would come after 30 s.
test('a quiet broker is pinged long before the keep-alive of 30 s', async () => {
  const proxy = await startProxy((await startBroker()).port);
  startBridge(proxy.port, {});
  await eventually(() => {
    expect(proxy.down.map(({ cmd }) => cmd)).toContain('pingresp');
  });
  expect(proxy.up[0]).toMatchObject({ cmd: 'connect', keepalive: 30 });
});
