import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { writeConfig, startBroker } from '../support/embedded.js';
import { createTempFolder, eventually } from '../support/helpers.js';
import { start } from '../support/program.js';
import { startSerialServer } from '../support/serial-server.js';

/**
 * Loaded into the bridge. `fork` fails while the file `no-memory` exists. Node's own look-up gives loopback for
 * tv.test, and never ends for another name, so no DNS query is made.
 */
const HOOK = `
import { ChildProcess } from 'node:child_process';
import dns from 'node:dns';
import { existsSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const { spawn } = ChildProcess.prototype;
ChildProcess.prototype.spawn = function (options) {
  if (existsSync('no-memory')) throw Object.assign(new Error('spawn ENOMEM'), { code: 'ENOMEM' });
  return spawn.call(this, options);
};
const { lookup } = dns;
dns.lookup = (host, ...rest) => {
  console.error('looked up in process:', host);
  if (host === 'tv.test') lookup('127.0.0.1', ...rest);
};
syncBuiltinESMExports();`;

/** `programs` are shell scripts that take the place of the system's. */
async function startWith(host: string, programs: Record<string, string>, files: Record<string, string> = {}) {
  const cwd = createTempFolder({ 'hook.mjs': HOOK, ...files });
  for (const [name, script] of Object.entries(programs)) {
    writeFileSync(join(cwd, name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(cwd, name), 0o755);
  }
  const broker = await startBroker();
  const server = await startSerialServer('samsung-dlp');
  const config = writeConfig(broker.port, {
    tv: { model: 'samsung-dlp', port: `tcp://${host}:${server.port}` },
  });
  const env = {
    PATH: `${cwd}:${String(process.env.PATH)}`,
    NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'hook.mjs')).href}`,
    NOTIFY_SOCKET: join(cwd, 'notify'),
    WATCHDOG_USEC: '600000',
  };
  const waitForFile = (name: string, text: string) =>
    eventually(() => {
      expect(existsSync(join(cwd, name)) && readFileSync(join(cwd, name), 'utf8')).toContain(text);
      return readFileSync(join(cwd, name), 'utf8');
    });
  return { cwd, waitForFile, bridge: start(['run', '-c', config], { cwd, env }) };
}

const NOTIFY = { 'systemd-notify': 'echo "$@" >> notified' };

test('the bridge carries on when it cannot start a process, and tells systemd once it can', async () => {
  const programs = { ...NOTIFY, getent: 'exit 2' };
  const { bridge, cwd, waitForFile } = await startWith('tv.test', programs, { 'no-memory': '' });
  await bridge.waitForOutput(/the port is open/);
  rmSync(join(cwd, 'no-memory'));
  await waitForFile('notified', 'WATCHDOG=1');
  await waitForFile('notified', 'READY=1');
  expect(bridge.logs('warn')).toEqual([expect.stringContaining('cannot notify systemd: spawn ENOMEM')]);
  expect(await bridge.stop()).toMatchObject({ code: 0 });
});

test('a look-up that SIGTERM ends is not made again in the process, where it would block the exit', async () => {
  const getent = 'echo $$ > pid; exec sleep 60';
  const { bridge, waitForFile } = await startWith('slow.test', { ...NOTIFY, getent });
  process.kill(Number(await waitForFile('pid', '\n')), 'SIGTERM');
  await bridge.waitForOutput(/cannot open the port/);
  expect(await bridge.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('a stop does not wait for a look-up in the process', async () => {
  const { bridge } = await startWith('slow.test', { ...NOTIFY, getent: 'exit 1' });
  await bridge.waitForOutput(/looked up in process/);
  await bridge.stop();
  expect([bridge.child.signalCode, bridge.logs('info')]).toEqual([
    'SIGTERM',
    expect.arrayContaining(['stopping on SIGTERM']),
  ]);
});

test('a stop does not wait for a reload', async () => {
  const notify = 'echo "$@" >> notified; case $1 in RELOADING*) exec sleep 60; esac';
  const { bridge, waitForFile } = await startWith('127.0.0.1', { 'systemd-notify': notify });
  await waitForFile('notified', 'READY=1');
  bridge.child.kill('SIGHUP');
  await waitForFile('notified', 'RELOADING=1');
  expect(await bridge.stop()).toMatchObject({
    code: 0,
    stdout: expect.not.stringMatching(/reloaded|"warn"/),
  });
});
