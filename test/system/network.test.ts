import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { eventually, createTempFolder, hex } from '../support/helpers.js';
import { openTestPty, simulatorOnPty } from '../support/cable.js';
import { example } from '../support/docs.js';
import { writeConfig } from '../support/embedded.js';
import { freePort } from '../support/program.js';
import { startPrivateNetwork } from './support/network-namespace.js';
import { runBridge, startSer2net, startBrokerAndBridge, runOrThrow } from './support/servers.js';

type Scheme = 'tcp' | 'rfc2217';
const AVAILABILITY = 'av2mqtt/tv/availability';

/** The manual's ser2net configuration, moved to loopback and to this serial port. */
function ser2netFor(scheme: Scheme, port: number, device: string) {
  return example('docs/network.md', `/etc/ser2net.yaml, for ${scheme}://`)
    .replace('tcp,4001', `tcp,127.0.0.1,${port}`)
    .replace(/\/dev\/serial\/by-id\/[^,]+/, device);
}

describe.each<Scheme>(['tcp', 'rfc2217'])('ser2net over %s', (scheme) => {
  async function setUp(device: string, settings: object = {}) {
    const port = await freePort();
    const serve = () => startSer2net(ser2netFor(scheme, port, device), port);
    const server = await serve();
    const site = await startBrokerAndBridge({
      tv: { model: 'samsung-dlp', port: `${scheme}://127.0.0.1:${port}`, ...settings },
    });
    return { ...site, server, serve };
  }

  test("passes FF both ways, at the model's speed", async () => {
    const tv = openTestPty();
    const { mqtt } = await setUp(tv.path, { allow_raw: true, timeout: '20s' });
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    await mqtt.publish('av2mqtt/tv/set/raw', 'FF 0D 00 FF FF FA 0A');
    await eventually(() => {
      expect(tv.written()).toBe('FF 0D 00 FF FF FA 0A');
    });
    tv.answer(hex('FF FB 0D 00 FF FF 0D 0A'));
    await mqtt.waitForMessage('av2mqtt/tv/ack', { status: 'ok', reply: 'FF FB 0D 00 FF FF 0D 0A' });
    expect(await runOrThrow('stty', ['-F', tv.path, 'speed'])).toBe('19200\n');
  });

  test('with a plain Telnet accepter gets an error that names the right one', async () => {
    const port = await freePort();
    const accepter = /accepter: (.*),127/;
    const working = ser2netFor(scheme, port, openTestPty().path);
    await startSer2net(working.replace(accepter, 'accepter: telnet,tcp,127'), port);
    const { bridge } = await startBrokerAndBridge({
      tv: { model: 'samsung-dlp', port: `${scheme}://127.0.0.1:${port}` },
    });
    await bridge.waitForOutput(/cannot open the port/);
    expect(bridge.logs('error')).toEqual([
      expect.stringContaining(`accepter: ${String(accepter.exec(working)?.[1])},PORT`),
    ]);
  });

  test('is used again after its restart, with nothing from the outage', async () => {
    const tv = simulatorOnPty('samsung-dlp');
    const { mqtt, server, serve } = await setUp(tv.path);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    await server.stop('SIGKILL');
    await mqtt.waitForMessage(AVAILABILITY, 'offline');
    expect(await mqtt.command('av2mqtt/tv/set/power', 'ON')).toMatchObject({ status: 'offline' });
    await serve();
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(await mqtt.command('av2mqtt/tv/set/contrast', '90')).toMatchObject({ status: 'ok' });
    expect(tv.written()).toBe('08 22 0B 00 01 5A 70');
  });

  test('is offline until its own serial port is there', async () => {
    const link = join(createTempFolder(), 'adapter');
    const { mqtt, bridge } = await setUp(link);
    await bridge.waitForOutput(/Check that its serial port exists/);
    expect(mqtt.payloads(AVAILABILITY)).not.toContain('online');
    simulatorOnPty('samsung-dlp', link);
    await mqtt.waitForMessage(AVAILABILITY, 'online');
    expect(await mqtt.command('av2mqtt/tv/set/volume', '5')).toMatchObject({ status: 'ok' });
  });
});

test('a peer that vanishes silently is detected, idle or not, and gets no old toggle when it is back', async () => {
  const { within, cut, reconnect, seen, publish } = await startPrivateNetwork();
  const busy = simulatorOnPty('samsung-dlp');
  const idle = simulatorOnPty('samsung-dlp');
  await startSer2net(ser2netFor('tcp', 4001, busy.path), 4001, within);
  await startSer2net(ser2netFor('rfc2217', 4002, idle.path), 4002, within);
  const devices = {
    busy: { model: 'samsung-dlp', port: 'tcp://127.0.0.1:4001' },
    idle: { model: 'samsung-dlp', port: 'rfc2217://127.0.0.1:4002' },
  };
  runBridge(writeConfig(1883, devices), within);
  for (const pattern of [/busy\/availability online/, /idle\/availability online/, /busy\/state/])
    await seen.waitForOutput(pattern);

  await cut('4001-4002');
  await publish('av2mqtt/busy/set/mute', 'TOGGLE');
  await seen.waitForOutput(/busy\/error .*timeout.*busy\/availability offline/s);
  await seen.waitForOutput(/idle\/availability offline/, 40_000);

  await reconnect('4001-4002');
  await seen.waitForOutput(/busy\/availability offline.*busy\/availability online/s);
  await seen.waitForOutput(/idle\/availability offline.*idle\/availability online/s);
  await publish('av2mqtt/busy/set/contrast', '90');
  await seen.waitForOutput(/busy\/ack .*"ok"/);
  expect(busy.written()).toBe('08 22 0B 00 01 5A 70');
}, 120_000);
