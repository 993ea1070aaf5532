import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { eventually, createTempFolder } from '../support/helpers.js';
import { writeConfig } from '../support/embedded.js';
import { observe } from '../support/mqtt-observer.js';
import { startSerialServer } from '../support/serial-server.js';
import { runBridge, startMosquitto, runOrThrow } from './support/servers.js';

/** A resolver that hangs on `dead…` names, takes 11 s for `slow…`, and resolves others to loopback. It makes no DNS query. */
const RESOLVER = `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <netdb.h>
#include <string.h>
#include <unistd.h>
int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **found) {
  int (*real)(const char *, const char *, const struct addrinfo *, struct addrinfo **) = dlsym(RTLD_NEXT, "getaddrinfo");
  if (strncmp(name, "dead", 4) == 0) { sleep(600); return EAI_AGAIN; }
  if (strncmp(name, "slow", 4) == 0) sleep(11);
  if (strncmp(name, "unknown", 7) == 0) return EAI_NONAME;
  struct addrinfo plain = { .ai_family = AF_INET, .ai_socktype = SOCK_STREAM };
  return real("127.0.0.1", service, &plain, found);
}`;

async function withResolver() {
  const folder = createTempFolder({ 'resolver.c': RESOLVER });
  await runOrThrow('gcc', ['-shared', '-fPIC', '-o', 'resolver.so', 'resolver.c'], { cwd: folder });
  return { LD_PRELOAD: join(folder, 'resolver.so') };
}

test('look-ups that never end delay no other line, nor the broker, nor stopping', async () => {
  const env = await withResolver();
  const broker = await startMosquitto();
  const server = await startSerialServer('samsung-dlp', { idleMs: 1000 });
  const at = (host: string) => ({ model: 'samsung-dlp', port: `tcp://${host}.local:${server.port}` });
  const devices = Object.fromEntries(
    ['dead1', 'dead2', 'dead3', 'dead4', 'dead5', 'unknown', 'tv'].map((id) => [id, at(id)]),
  );
  const config = writeConfig(broker.port, devices, { mqtt: { url: `mqtt://broker.local:${broker.port}` } });
  const bridge = runBridge(config, [], env);
  await bridge.waitForOutput(/connected to/, 15_000);
  await bridge.waitForOutput(/ENOTFOUND unknown.local/);

  await broker.stop('SIGKILL');
  await startMosquitto({ port: broker.port });
  const mqtt = await observe(broker.port);
  await mqtt.waitForMessage('av2mqtt/tv/state', {}, 15_000);
  await eventually(() => {
    expect(server.connections()).toBeGreaterThan(1);
  });
  expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});

test("a broker's name that takes longer than the connection's timeout to resolve still connects", async () => {
  const env = await withResolver();
  const broker = await startMosquitto();
  const config = writeConfig(broker.port, {}, { mqtt: { url: `mqtt://slow.local:${broker.port}` } });
  const bridge = runBridge(config, [], env);
  await bridge.waitForOutput(/connected to/, 30_000);
  expect(bridge.logs('warn', 'error')).toEqual([]);
});
